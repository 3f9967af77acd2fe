// How a session behaves as a job of the user's shell: signals, stopping, and its end.

#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <utility>

#include "base/os/calls.hpp"
#include "wrap/input/type_ahead.hpp"
#include "wrap/session.hpp"

namespace hsh::wrap {
namespace {

constexpr Milliseconds foreground_check{200};
constexpr Milliseconds hang_up_check{5};
// Time for the command to end and the terminal to be restored, before a script dies of C-c.
constexpr Milliseconds script_delay{50};

}  // namespace

void Session::take_terminal() {
  has_terminal_ = !terminal_is_gone_ && (has_terminal_ || display_.tty().is_foreground());
  if (has_terminal_) {
    // Those who write past hsh rely on the terminal to turn LF into CRLF.
    const bool has_other_writers = streams_.share_screen || options_.filter;
    if (has_other_writers || !display_.tty().is_raw()) {
      display_.acquire(
          {.output_processing = has_other_writers && (pty_.settings().c_oflag & OPOST) != 0});
    }
  } else if (!terminal_is_gone_) {
    foreground_timer_.start(foreground_check);
  }
}

void Session::handle_signal(int number) {
  if (number == SIGWINCH) {
    display_.follow_size();
    if (filter_.ask_about_signal(number) != 0) {
      pty_.copy_size_from(STDIN_FILENO);
    }
  } else if (number == SIGCONT) {
    // After a SIGSTOP, the shell has set the terminal up for itself.
    if (has_terminal_ && echoes_lines(display_.tty().present())) {
      prompt_to_restore_ = display_.tracker().prompt();
      has_terminal_ = false;
      display_.tty().restore();
    }
    resume();
  } else if (number == SIGHUP && (terminal_is_gone_ || display_.tty().is_hung_up())) {
    lose_terminal();  // A second SIGHUP would end a shell while it saves its history.
  } else if (number == SIGTSTP) {
    child_->signal_group(number);
  } else if (const int instead = filter_.ask_about_signal(number); instead == SIGINT) {
    child_->signal_group(options_.interrupt_as_terminate ? SIGTERM : SIGINT);
  } else if (instead == SIGHUP || instead == SIGQUIT) {
    child_->signal_group(instead);
  } else if (instead != 0) {
    child_->signal(instead);
  }
}

void Session::read_report() {
  if (const std::optional<int> status = child_->take_report()) {
    keys_watch_.stop();
    handle_report(*status);
  }
}

void Session::handle_report(int status) {
  if (WIFSTOPPED(status)) {
    stop_with_command(WSTOPSIG(status));
  } else if (!WIFCONTINUED(status)) {
    status_ = status;
  }
}

void Session::read_last_output() {
  // More than the terminal can hold. Any further output is that of background children.
  int reads_left = 256;
  while (reads_left > 0 && read_output()) {
    --reads_left;
  }
}

void Session::stop_with_command(int number) {
  read_last_output();
  display_.give_back();
  const Prompt prompt = keyboard_.take_suspended_prompt().value_or(display_.tracker().prompt());
  prompt_to_restore_ = keyboard_.is_editing() ? std::optional(prompt) : std::nullopt;
  const bool wanted_paste = display_.tracker().wants_bracketed_paste();
  const std::string keys = has_terminal_ ? display_.await_report() : "";
  display_.release();
  put_back(STDIN_FILENO, keys);
  has_terminal_ = false;
  if (const std::optional<int> later = child_->take_report()) {
    handle_report(*later);  // It has been continued already.
  } else {
    if (number == SIGSTOP) {
      raise(SIGSTOP);
    } else {
      terminal::stop_group(SIGTSTP);
    }
    resume();
    display_.set_modes({.bracketed_paste = wanted_paste && has_terminal_});
    child_->resume();
  }
  resume();
}

void Session::resume() {
  if (has_terminal_) {
    return;
  }
  take_terminal();
  if (has_terminal_) {
    pty_.copy_size_from(STDIN_FILENO);
    if (const std::optional<Prompt> prompt = std::exchange(prompt_to_restore_, {})) {
      display_.restart(*prompt);
    } else {
      display_.follow_size();
    }
  }
}

// Without hsh, a script that started the command would be in its group, and get the signal too.
void Session::note_signal_key(int number) {
  if (number != SIGTSTP && !options_.command.empty() && pty_.foreground_group() == parts_.command) {
    script_signal_ = number;
    script_timer_.start(script_delay);
  }
}

void Session::pass_signal_to_script() {
  // A filter is in our group too, but has its signals blocked.
  if (const int number = std::exchange(script_signal_, 0); number != 0) {
    terminal::signal_rest_of_group(number);
  }
}

void Session::lose_terminal() {
  if (!terminal_is_gone_) {
    terminal_is_gone_ = true;
    has_terminal_ = false;
    input_queue_.take_back();
    keyboard_.take_held();
    hang_up();
  }
}

void Session::hang_up() {
  if (handler_->puts_off_hang_up()) {
    hang_up_timer_.start(hang_up_check);
    return;
  }
  // Hanging up signals the session's leader, unless a filter holds the terminal open. Any other
  // command would see the end of its input first, and take that for the user's wish.
  if (options_.filter || getsid(parts_.command) != parts_.command) {
    child_->signal_group(SIGHUP);
  }
  output_watch_.stop();
  settings_watch_.stop();
  pty_.hang_up();
}

// Options for the editor show that the user expected one.
void Session::explain_bypass() {
  const CompletionOptions& completion = options_.completion;
  const bool wanted_editor = !completion.word_files.empty() || completion.files ||
                             completion.remember || completion.program ||
                             options_.prompt.substitute || options_.prompt.color;
  const bool may_be_inside = !options_.environment.empty();
  if (options_.warnings && wanted_editor && !options_.command.empty() && !may_be_inside &&
      keyboard_.was_bypassed()) {
    display_.warn(options_.name + " reads keys itself, so hsh did not edit; try -a or --inside");
    display_.give_back();
  }
}

void Session::finish(int status) {
  const bool was_at_prompt = display_.tracker().has_text();
  const Unread unread = input_queue_.take_back();
  std::string left_over = unread.keys;
  for (const Line& line : unread.lines) {
    left_over += line.as_left_over();
  }
  pty_.let_go();
  read_last_output();
  output_.note_quiet();
  output_.set_editing(false, false);
  handler_->close();
  left_over += handler_->take_returned().keys;
  left_over += WIFEXITED(status) ? keyboard_.take_held() : "";

  const std::string& text = keyboard_.profile().editor.text();
  if (keyboard_.is_editing() && !text.empty() && text != options_.first_text) {
    display_.keep_line();
    // What was typed at the command's prompt was not meant for the shell.
    left_over += WIFEXITED(status) && !was_at_prompt ? text : "";
  }
  display_.give_back();
  if (has_terminal_ && display_.tty().is_foreground()) {
    left_over += display_.await_report();
    explain_bypass();
  }
  display_.release();
  if (has_terminal_ && display_.tty().is_foreground()) {
    put_back(STDIN_FILENO, left_over);
  }
  pass_signal_to_script();

  pollfd master{pty_.master(), POLLIN, 0};
  if (master.fd >= 0 && (poll(&master, 1, 0) == 0 || (master.revents & POLLHUP) == 0)) {
    relay_in_background();
  }
  child_.reset();
}

// Background children still have the command's terminal, and would lose it along with us.
void Session::relay_in_background() {
  if (fork() != 0) {
    return;
  }
  setsid();
  for (const int number : {SIGHUP, SIGINT, SIGQUIT, SIGTERM}) {
    std::signal(number, SIG_DFL);
  }
  // Whoever waits for the end of a pipe that we inherited must not wait for this process.
  const int master = fcntl(pty_.master(), F_DUPFD, STDERR_FILENO + 1);
  dup2(display_.output(), STDOUT_FILENO);
  dup2(master, STDIN_FILENO);
  os::close_from(STDERR_FILENO);
  dup2(STDIN_FILENO, pty_.master());
  [[maybe_unused]] const int moved = chdir("/");
  for (pollfd wait{STDIN_FILENO, POLLIN, 0}; poll(&wait, 1, -1) != 0;) {
    const std::optional<std::string_view> output = pty_.read(buffer_);
    if (!output || !write_all(STDOUT_FILENO, *output)) {
      break;
    }
  }
  _exit(EXIT_SUCCESS);
}

}  // namespace hsh::wrap
