// Which editor and history the programs get that the shell runs.

#include <algorithm>
#include <system_error>

#include "base/os/process.hpp"
#include "shell/shell_handler.hpp"

namespace hsh::shell {

wrap::Profile& ShellHandler::profile(wrap::Profile* typing) {
  if (!commands_) {
    return *answers_;
  }
  if (state_ != State::running) {
    return *commands_;
  }
  if (typing != nullptr) {
    return *typing;
  }
  if (holds_keys()) {
    return *commands_;  // A quick command ends before anyone needs to know what it is.
  }
  wrap::Profile& program = running_program();
  // Unless the program asks, or has read lines before, the keys are probably the next command.
  const bool reads = parts().pty.has_waiting_reader() || parts().display.tracker().has_text() ||
                     program.history.newest();
  return reads ? program : *commands_;
}

wrap::Profile& ShellHandler::running_program() {
  const pid_t group = parts().pty.foreground_group();
  std::string name = os::name_of(group).value_or("");
  // The answers to a script must not get into the history of a shell's commands.
  if (!commands_ || name.empty() || name == shell_.name || name == shell_options_.name ||
      runs_script(name, os::arguments_of(group).value_or(""))) {
    return *answers_;
  }
  std::ranges::replace(name, '/', '_');
  std::unique_ptr<wrap::Profile>& program = programs_[name];
  try {
    program = program ? std::move(program)
                      : make_profile(program_options_, name, history::default_location(name));
  } catch (const std::system_error& error) {
    warn(error.what());
    programs_.erase(name);
    return *answers_;
  }
  return *program;
}

// Lines for a program that shows no prompt may be data, as for `cat >key`.
void ShellHandler::send_to_program(const wrap::Line& line) {
  wrap::Profile& program = running_program();
  const bool has_history = &program != answers_.get();
  program_prompts_ = program_prompts_ || parts().display.tracker().has_text();
  const bool may_store = has_history && program_prompts_ && !log_->is_private();
  if (has_history && !may_store && line.remember && parts().pty.has_waiting_reader()) {
    program.history.hold(line.text);  // It can be recalled, and is never written.
  }
  deliver(program, line, may_store);
}

}  // namespace hsh::shell
