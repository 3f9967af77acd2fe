#pragma once

#include <sys/types.h>

#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "base/descriptor.hpp"
#include "wrap/process/pty.hpp"

namespace hsh::wrap {

// A command that is missing or cannot be executed.
class CannotRun : public std::runtime_error {
 public:
  CannotRun(const std::string& command, int cause);
  // 127 or 126, as from a shell.
  int status() const { return status_; }

 private:
  int status_;
};

struct Invocation {
  std::vector<std::string> arguments;
  // Added to our own environment.
  std::map<std::string, std::string> environment = {};
  // As under a terminal emulator, so that C-z cannot stop what a shell runs in its own group, such
  // as the commands of its start-up files. Nobody would continue those.
  bool leads_session = false;
};

// Runs the command in place of this process, or throws CannotRun.
[[noreturn]] void execute(const Invocation& invocation);

// The command, running on a pseudo-terminal. A command that led the terminal's session would
// ignore C-z, and its exit would hang up its background children. So a small monitor process
// leads, with the command in a foreground group of its own, and reports what becomes of it.
class Child {
 public:
  // The command gets the terminal in place of each of `replaced`. The monitor blanks
  // `our_arguments`, an argv, if there is one. Waits for the exec, and throws CannotRun.
  Child(const Invocation& invocation, Pty& pty, const std::vector<int>& replaced,
        char** our_arguments);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  pid_t pid() const { return pid_; }
  void signal(int number) const;
  void signal_group(int number) const;
  // Continues a stopped command, whichever user it runs as.
  void resume() const;

  // Readable when there is a report.
  int descriptor() const { return reports_.get(); }
  // The command's next change, as a status of waitpid(2).
  std::optional<int> take_report();

 private:
  pid_t monitor_ = 0;
  pid_t pid_ = 0;
  bool has_ended_ = false;
  Descriptor reports_;
};

}  // namespace hsh::wrap
