#include "shell/shell_handler.hpp"

#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <system_error>

#include "base/strings.hpp"

namespace hsh::shell {
namespace {

// Keys that follow a command wait this long for the next prompt, where they mean the most.
constexpr terminal::Milliseconds hold_for_command{100};
constexpr terminal::Milliseconds hold_for_prompt{500};
constexpr terminal::Milliseconds check_interval{40};
constexpr terminal::Milliseconds notice_wait{10};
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

ShellHandler::ShellHandler(wrap::Parts& parts, Shell shell)
    : LineHandler(parts),
      shell_(std::move(shell)),
      program_options_(with_absolute_paths(parts.options)),
      shell_options_(program_options_),
      link_(parts, mailbox_, shell_.kind),
      foreground_(parts),
      index_(parts.loop, [this] { link_.ask_for_names(); }),
      hold_(parts.loop, [this] { end_hold(); }),
      check_(parts.loop, [this] { check_shell(); }),
      notice_timer_(parts.loop, [this] { show_prompt_again(); }),
      put_off_timer_(parts.loop, [this] { take_put_off_output(); }) {
  shell_options_.blinks_by_default = false;
  shell_options_.name = parts.options.name.empty() ? shell_.name : parts.options.name;
  if (shell_.notice) {
    warn(*shell_.notice);
  }
  answers_ = make_profile(parts.options, shell_options_.name, {});
  link_.on_names = [this](const Report& names) { index_.set_names(names); };
  link_.on_deaf = [this] {
    warn("the shell has lost hsh's trap on SIGURG, so Tab does less");
    if (awaits_lists_) {
      send_hidden("");  // The report for the next prompt has them.
    }
  };
  link_.puts_off_key = [this] { return put_off_key(); };
  link_.on_abandoned = [this] { leave_prompt(); };
  hold_.start(hold_for_prompt);
}

wrap::Invocation ShellHandler::invocation() {
  const editor::ShellEditor choice = answers_->setup.config.settings.shell_editor;
  return shell_.prepare(mailbox_.directory(), marks_.start(), choice, parts().pty.name(),
                        shell_options_);
}

void ShellHandler::submit(wrap::Line line) {
  if (state_ == State::running) {
    resume_snippet();
    send_to_program(line);
  } else {
    entries_.push_back(std::move(line));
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
    if (link_.take(mark)) {
      return;
    }
    if (put_off_.empty() && !parts().filter.is_busy() && !link_.is_asking()) {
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
  if (state_ == State::running) {
    foreground_.note_activity();
  }
  if (is(Shell::Kind::zsh) && is_asking() && !link_.is_asking() &&
      text.find('[') < text.rfind('\n') && text.ends_with('\n')) {
    notice_timer_.start(notice_wait);
  }
  parts().output.take(link_.filter(text));
}

void ShellHandler::show_prompt_again() {
  if (is_asking() && !parts().display.tracker().has_text()) {
    parts().display.give_back();
    parts().display.restart(prompt_);
  }
}

void ShellHandler::handle(Mark mark) {
  if (mark == Mark::ready) {
    std::optional<Report> lists = mailbox_.take("lists");
    lists ? take_lists(std::move(*lists)) : take_prompt_report();
  } else if ((mark == Mark::start || mark == Mark::unlisted_start) && commands_) {
    note_start(mark);
  } else if (mark == Mark::history) {
    list_history();
  } else if (mark == Mark::prompt && state_ == State::prompting) {
    prompt_output_.resize(start_of_last_line(prompt_output_));
    parts().display.set_prompt_head(prompt_output_);
    arrive_at(State::at_prompt);
  } else if (mark == Mark::prompt && state_ == State::running && !facts_.edits_itself() &&
             (commands_ || is(Shell::Kind::bash))) {
    note_unannounced_prompt();
  } else if (mark == Mark::continuation && state_ == State::running && commands_ &&
             !facts_.edits_itself()) {
    arrive_at(State::at_continuation);
  }
}

void ShellHandler::prepare_for_prompt() {
  program_prompts_ = false;
  may_have_lost_marks_ = false;
  has_asked_for_marks_ = false;
  was_interrupted_ = false;
  if (facts_.edits_itself()) {
    // The shell reads what was typed ahead as it would without hsh.
    state_ = State::running;
    retypes_ = false;
    mailbox_.reply();
    for (const wrap::Line& line : std::exchange(lines_, {})) {
      parts().input_queue.send(line);
    }
    check_.stop();
    hold_.start(terminal::Milliseconds(0));
    return;
  }
  wrap::Unread unread = parts().input_queue.take_back();
  parts().display.reports().disown();
  parts().pty.make_canonical();  // As zsh's editor does. Without one, not even Enter would work.
  mailbox_.reply();
  returned_.keys += unread.keys;
  std::ranges::move(unread.lines, std::back_inserter(entries_));
  state_ = State::prompting;
  prompt_output_.clear();
  hold_.start(hold_for_prompt);
  check_.start(check_interval);
}

void ShellHandler::arrive_at(State prompt) {
  if (awaits_lists_) {
    ask_for_lists("");
    return;
  }
  // Reading the shell's own file takes milliseconds, so the first prompt is shown before.
  if (log_) {
    log_->take_in_once();
  }
  if (!is_asking()) {
    prompt_ = parts().display.tracker().prompt();
  }
  if (prompt == State::at_prompt && lines_.size() == 1 && lines_.front().text.empty()) {
    lines_.clear();  // A paste has ended with a newline.
  }
  state_ = prompt;
  interrupted_at_.reset();
  hold_.stop();
  check_.stop();
  // In the middle of a command, bash would parse its trap as a part of that.
  if (is(Shell::Kind::zsh) || (is(Shell::Kind::bash) && prompt == State::at_prompt)) {
    link_.open(prompt_output_);
  }
  if (std::exchange(retypes_, false)) {
    return_typed_ahead();
  }
  while (is_asking() && (!lines_.empty() || !entries_.empty())) {
    if (!lines_.empty()) {
      send_next_line();
    } else {
      const wrap::Line line = std::move(entries_.front());
      entries_.pop_front();
      line.ends_input ? end_input(line) : start_entry(line);
    }
  }
}

// The editors of bash and zsh leave the prompt's row before the shell says "exit", or why it stays.
void ShellHandler::end_input(const wrap::Line& line) {
  if (!is(Shell::Kind::posix)) {
    parts().display.relay("\r\n");
  }
  send_to_shell(line);
}

void ShellHandler::send_to_shell(const wrap::Line& line) {
  link_.settle();
  parts().input_queue.send(line);
  leave_prompt();
}

void ShellHandler::leave_prompt() {
  state_ = State::running;
  link_.close();
  foreground_.note_activity();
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
  const bool is_late = parts().loop.now() - sent_at_ > continuation_wait;
  const bool shell_reads = shell_has_terminal && parts().input_queue.is_idle() &&
                           parts().pty.has_waiting_reader(parts().display.tracker().has_text());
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
    if (log_) {
      log_->store_running();
    }
  } else {
    check_.start(check_interval);
  }
}

void ShellHandler::note_keys_passed(std::string_view keys) {
  if (keys.find_first_of("\r\n") == std::string_view::npos) {
    return;
  }
  resume_snippet();
  if (is_asking()) {
    leave_prompt();
    hold_.stop();
  }
}

// C-c in a start-up file ends the snippet that has sourced it too. Its trap then does the rest.
void ShellHandler::resume_snippet() {
  if (was_interrupted_ && !commands_ && (is(Shell::Kind::bash) || is(Shell::Kind::posix))) {
    kill(parts().command, SIGURG);
  }
}

bool ShellHandler::renew_mailbox() {
  try {
    const bool was_lost = mailbox_.renew();
    if (was_lost) {
      link_.reset();
    }
    return was_lost;
  } catch (const std::system_error& error) {
    warn(error.what());
    return false;
  }
}

// Either the snippet has lost its directory, or bash has lost its hook or has not run it, as after
// a failed `!` expansion. C-c ends zsh's hooks. Else its mark may be the output of `echo $PS1`.
void ShellHandler::note_unannounced_prompt() {
  if (renew_mailbox() || is(Shell::Kind::bash) || (is(Shell::Kind::zsh) && was_interrupted_)) {
    may_have_lost_marks_ = true;
    sent_at_ = parts().loop.now();
    hold_.start(hold_for_prompt);
    check_.start(check_interval);
  } else if (has_asked_for_marks_) {
    warn("the shell has lost hsh's hook, so commands are neither expanded nor stored");
  }
}

// bash is asked for the report, and so is zsh if the user has stopped its hooks, which may hang.
// Else those mend themselves at a hidden empty line. In sh a hidden command mends the prompt.
void ShellHandler::mark_prompts_again() {
  has_asked_for_marks_ = true;
  may_have_lost_marks_ = false;
  if (is(Shell::Kind::bash)) {
    link_.post("_hsh_announce");
  } else if (is(Shell::Kind::zsh) && was_interrupted_) {
    link_.post("_hsh_hook 130");
  } else {
    send_hidden(is(Shell::Kind::zsh) ? "" : "_hsh_mark_prompts");
  }
}

void ShellHandler::send_hidden(const std::string& command) {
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
  was_interrupted_ = true;
  // Without its editor, zsh shows no new prompt and throws the next line away.
  const bool needs_line =
      is(Shell::Kind::zsh) && state_ != State::running && !facts_.traps_interrupt();
  if (needs_line) {
    parts().input_queue.send({});
  }
  if (is_asking()) {
    interrupted_at_ = state_;
  }
  if (is_asking() || needs_line) {
    leave_prompt();
  }
}

void ShellHandler::close() {
  for (const wrap::Line& line : std::exchange(entries_, {})) {
    returned_.keys += line.as_left_over();
  }
  if (commands_) {
    log_->close();
    commands_->history.close();
  }
  for (const auto& [name, program] : programs_) {
    program->history.close();
  }
}

}  // namespace hsh::shell
