#pragma once

#include <sys/types.h>

#include <optional>
#include <span>
#include <string>

#include "base/descriptor.hpp"

// All that only Linux offers. Elsewhere these answer that they do not know.
namespace hsh::wrap::system {

std::optional<std::string> own_program();
std::optional<std::string> directory_of(pid_t process);
std::optional<std::string> name_of(pid_t process);
// Each argument with a NUL after it, as ps(1) finds them.
std::optional<std::string> arguments_of(pid_t process);
bool has_children(pid_t process);

// Whether a process is blocked in read(2) on this terminal. The descriptor must not block.
bool has_waiting_reader(int slave);

// Waits for bytes in a pipe and copies them, leaving them there. Returns how many, or 0.
std::size_t peek_in_pipe(int pipe, std::span<char> buffer);

// Becomes readable on events of a pseudo-terminal that poll(2) does not report.
class EdgeWatcher {
 public:
  static EdgeWatcher of_new_settings(int slave);
  static EdgeWatcher of_input_taken(int master);

  // Negative where there are no notices, so that the caller must look for itself.
  int descriptor() const { return queue_.get(); }
  // Whether there has been an event since the last call.
  bool take();

 private:
  Descriptor queue_;
};

}  // namespace hsh::wrap::system
