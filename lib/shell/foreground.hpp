#pragma once

#include <span>
#include <string>

#include "shell/report.hpp"
#include "wrap/line_handler.hpp"

namespace hsh::shell {

// tmux and terminals look at the process on their terminal, which is hsh, to name a window or to
// open another in the same directory. So hsh takes on the directory of the shell or of the program
// that it runs, and with -U its name.
class ForegroundMirror {
 public:
  explicit ForegroundMirror(wrap::Parts& parts);

  // At a prompt. hsh also takes the shell's variables that its helpers need.
  void follow_shell(const Report& facts, const std::string& name);
  // A program runs, and has been sent a line or has written something. For a few seconds after
  // that, it is looked at now and then.
  void note_activity();

 private:
  void look();
  void show_name(const std::string& name) const;

  wrap::Parts& parts_;
  terminal::Timer timer_;
  terminal::Milliseconds pause_{0};
  // With -U, the memory that ps(1) shows as hsh's arguments.
  std::span<char> arguments_;
};

}  // namespace hsh::shell
