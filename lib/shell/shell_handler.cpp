#include "shell/shell_handler.hpp"

#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <system_error>

#include "base/os/process.hpp"

namespace hsh::shell {
namespace {

// Keys that follow a command wait this long for the next prompt, where they mean the most.
constexpr terminal::Milliseconds hold_for_command{100};
constexpr terminal::Milliseconds hold_for_prompt{500};
constexpr terminal::Milliseconds check_interval{40};
// By then even a busy shell would have asked for the rest of a command.
constexpr terminal::Milliseconds continuation_wait{1000};

// hsh follows the shell from one directory to the next, and opens these files later.
wrap::Options with_absolute_paths(wrap::Options options) {
  std::error_code ignored;
  if (options.history.file) {
    options.history.file = std::filesystem::absolute(*options.history.file, ignored);
  }
  for (wrap::WordFile& file : options.completion.word_files) {
    file.path = file.path == "." ? "." : std::filesystem::absolute(file.path, ignored).string();
  }
  return options;
}

}  // namespace

ShellHandler::ShellHandler(wrap::Parts& parts)
    : LineHandler(parts),
      program_options_(with_absolute_paths(parts.options)),
      shell_options_(program_options_),
      bash_completion_(mailbox_, facts_, {parts.loop, parts.display}),
      completer_(facts_, bash_completion_),
      hold_(parts.loop, [this] { end_hold(); }),
      check_(parts.loop, [this] { check_shell(); }),
      put_off_timer_(parts.loop, [this] { take_put_off_output(); }) {
  shell_options_.blinks_by_default = false;
  shell_options_.name = parts.options.name.empty() ? shell_.name : parts.options.name;
  if (shell_.notice) {
    warn(*shell_.notice);
  }
  answers_ = make_profile(parts.options, shell_options_.name, {});
  hold_.start(hold_for_prompt);
}

wrap::Invocation ShellHandler::invocation() {
  wrap::Invocation invocation = shell_.prepare(mailbox_.directory(), marks_.start());
  // They name the terminal, so that they mean nothing in another that inherits them, as tmux's do.
  invocation.environment["HSH_SHELL"] = parts().pty.name();
  invocation.environment["HSH_STARTING"] = parts().pty.name();
  return invocation;
}

wrap::Profile& ShellHandler::profile(wrap::Profile* typing) {
  if (state_ != State::running && commands_) {
    return *commands_;
  }
  if (typing != nullptr) {
    return *typing;
  }
  wrap::Profile& program = running_program();
  // Unless the program asks, or has read lines before, the keys are probably the next command.
  const bool reads = parts().pty.has_waiting_reader() || parts().display.tracker().has_text() ||
                     program.history.newest();
  return reads || !commands_ ? program : *commands_;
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

void ShellHandler::submit(const wrap::Line& line) {
  if (state_ == State::running) {
    wrap::Profile& program = running_program();
    deliver(program, line, &program != answers_.get() && facts_.writes_history());
  } else {
    entries_.push_back(line);
    if (is_asking()) {
      arrive_at(state_);
    }
  }
}

bool ShellHandler::take_output(std::string_view output) {
  bool has_marks = false;
  const auto on_text = [&](std::string_view text) {
    put_off_.empty() ? take_text(text) : put_off_.push_back(std::string(text));
  };
  marks_.read(output, on_text, [&](Mark mark) {
    if (put_off_.empty() && !parts().filter.is_busy()) {
      has_marks = true;
      handle(mark);
    } else {
      put_off_.emplace_back(mark);
      put_off_timer_.start(terminal::Milliseconds(0));
    }
  });
  return has_marks;
}

void ShellHandler::take_put_off_output() {
  for (; !put_off_.empty(); put_off_.pop_front()) {
    const auto* text = std::get_if<std::string>(&put_off_.front());
    text != nullptr ? take_text(*text) : handle(std::get<Mark>(put_off_.front()));
  }
  parts().wake_keyboard();
}

void ShellHandler::take_text(std::string_view text) {
  if (state_ == State::prompting && prompt_output_.size() < 8192) {
    prompt_output_ += text;
  }
  parts().output.take(text);
}

void ShellHandler::handle(Mark mark) {
  if (mark == Mark::ready) {
    prepare_for_prompt();
  } else if (mark == Mark::history) {
    list_history();
  } else if (mark == Mark::prompt && state_ == State::prompting) {
    parts().display.set_prompt_head(prompt_output_.substr(0, prompt_output_.rfind('\n') + 1));
    arrive_at(State::at_prompt);
  } else if (mark == Mark::prompt && state_ == State::running && commands_) {
    note_unannounced_prompt();
  } else if (mark == Mark::continuation && state_ == State::running && commands_) {
    arrive_at(State::at_continuation);
  }
}

void ShellHandler::prepare_for_prompt() {
  wrap::Unread unread = parts().input_queue.take_back();
  parts().display.reports().disown();
  parts().pty.make_canonical();  // As zsh's editor does. Without one, not even Enter would work.
  facts_.read(mailbox_.directory().path("facts"));
  mailbox_.allow_prompt();
  facts_.adopt();
  parts().display.external_editor = wrap::external_editor(parts().options);
  returned_.keys += unread.keys;
  std::ranges::move(unread.lines, std::back_inserter(entries_));
  if (!commands_) {
    open_commands();
  }
  store_entry();
  follow_editing_mode();
  state_ = State::prompting;
  may_have_lost_marks_ = false;
  has_asked_for_marks_ = false;
  prompt_output_.clear();
  hold_.start(hold_for_prompt);
  check_.start(check_interval);
}

void ShellHandler::arrive_at(State prompt) {
  if (!is_asking()) {
    prompt_ = parts().display.tracker().prompt();
  }
  if (prompt == State::at_prompt && lines_.size() == 1 && lines_.front().empty()) {
    lines_.clear();  // A paste has ended with a newline.
  }
  state_ = prompt;
  interrupted_at_.reset();
  hold_.stop();
  check_.stop();
  bash_completion_.idle_bash = shell_.kind == Shell::Kind::bash ? parts().command : 0;
  while (is_asking() && (!lines_.empty() || !entries_.empty())) {
    wrap::Line line;
    if (!lines_.empty()) {
      line.text = std::move(lines_.front());
      lines_.pop_front();
      send_to_shell(line);
    } else {
      line = std::move(entries_.front());
      entries_.pop_front();
      line.ends_input ? send_to_shell(line) : start_entry(line);
    }
  }
}

void ShellHandler::send_to_shell(const wrap::Line& line) {
  parts().input_queue.send(line);
  leave_prompt();
}

void ShellHandler::leave_prompt() {
  state_ = State::running;
  bash_completion_.idle_bash = 0;
  parts().display.set_prompt_head({});
  sent_at_ = parts().loop.now();
  hold_.start(may_have_lost_marks_ ? hold_for_prompt : hold_for_command);
  check_.start(check_interval);
}

void ShellHandler::end_hold() {
  if (state_ == State::running) {
    pass_entries_on();
  }
  parts().wake_keyboard();
}

void ShellHandler::check_shell() {
  parts().wake_keyboard();
  parts().input_queue.catch_up();
  const bool shell_has_terminal = parts().pty.foreground_group() == parts().command;
  const bool shell_reads =
      shell_has_terminal && parts().input_queue.is_idle() && parts().pty.has_waiting_reader();
  const bool is_late = parts().loop.now() - sent_at_ > continuation_wait;
  if (state_ == State::prompting) {
    // A hook that ran after the snippet's has built the prompt without its mark.
    shell_reads ? arrive_at(State::at_prompt)
                : check_.start(is_late ? hold_for_prompt : check_interval);
  } else if (interrupted_at_ && shell_reads) {
    parts().display.restart(prompt_);  // The shell has a trap, and shows no new prompt.
    arrive_at(*interrupted_at_);
  } else if (may_have_lost_marks_ && shell_reads) {
    mark_prompts_again();
  } else if (!shell_has_terminal || is_late) {
    store_entry();
  } else {
    check_.start(check_interval);
  }
}

// What was typed after a command that is still running is for that command, should it read.
void ShellHandler::pass_entries_on() {
  for (wrap::Line& line : std::exchange(entries_, {})) {
    line.is_echoed = true;
    submit(line);
  }
}

void ShellHandler::note_keys_passed(std::string_view keys) {
  if (is_asking() && keys.find_first_of("\r\n") != std::string_view::npos) {
    leave_prompt();
    hold_.stop();
  }
}

bool ShellHandler::renew_mailbox() {
  try {
    return mailbox_.renew();
  } catch (const std::system_error& error) {
    warn(error.what());
    return false;
  }
}

// Either the snippet has lost its directory, or bash its hook. In zsh, the mark may just be the
// output of `echo $PS1`.
void ShellHandler::note_unannounced_prompt() {
  if (renew_mailbox() || (shell_.kind == Shell::Kind::bash && !has_asked_for_marks_)) {
    may_have_lost_marks_ = true;
    sent_at_ = parts().loop.now();
    hold_.start(hold_for_prompt);
    check_.start(check_interval);
  } else if (has_asked_for_marks_) {
    warn("the shell has lost hsh's hook, so commands are neither expanded nor stored");
  }
}

// A hidden command mends the prompt or the hook, and the prompt after it is announced. zsh's hook
// mends itself.
void ShellHandler::mark_prompts_again() {
  const std::string command = shell_.kind == Shell::Kind::zsh ? "" : "_hsh_mark_prompts";
  has_asked_for_marks_ = true;
  may_have_lost_marks_ = false;
  parts().display.erase_prompt();
  parts().output.hide_echo(command + "\r\n");
  send_to_shell({command});
}

bool ShellHandler::allows(int signal) const { return signal == SIGINT || !is_asking(); }

void ShellHandler::after_signal_key(int signal) {
  if (signal != SIGINT) {
    return;
  }
  lines_.clear();
  entries_.clear();
  if (is_asking()) {
    interrupted_at_ = state_;
    if (shell_.kind == Shell::Kind::zsh && !facts_.traps_interrupt()) {
      // Without its editor, zsh shows no new prompt and throws the next line away.
      parts().input_queue.send({});
    }
    leave_prompt();
  }
}

void ShellHandler::close() {
  if (commands_) {
    store_entry();
    commands_->history.close();
  }
  for (const auto& [name, program] : programs_) {
    program->history.close();
  }
}

}  // namespace hsh::shell
