#pragma once

#include <sys/types.h>

#include <array>
#include <cstddef>
#include <functional>

#include "base/descriptor.hpp"

// What POSIX does not tell about a pseudo-terminal.
namespace hsh::os {

// What it holds in canonical mode, with the byte that ends a line.
extern const std::size_t terminal_capacity;

// Whether a process would take a line from the terminal at once.
enum class Reader { waiting, absent, unknown };

// A reader waits in read(2), poll(2), select(2) or epoll_wait(2). `slave` must not block. The last
// three are looked for in the process group `foreground`, among `root` and its descendants.
Reader reader_of(int slave, pid_t root, const std::function<pid_t()>& foreground);

// Becomes readable on events of a pseudo-terminal that poll(2) does not report.
class EdgeWatcher {
 public:
  // Misses no call of tcsetattr(3), however late it is asked.
  static EdgeWatcher of_tcsetattr(int slave);
  static EdgeWatcher of_input_taken(int master);

  // Negative where there are no such events, so that the caller must look for itself.
  int descriptor() const { return queue_.get(); }
  // Whether there has been an event since the last call.
  bool take();

 private:
  Descriptor queue_;
  // What `queue_` watches, besides the terminal.
  std::array<Descriptor, 2> sources_;
};

}  // namespace hsh::os
