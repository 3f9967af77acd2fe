// How a session reads keys and lines, and what it does to the terminal meanwhile.

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

#include "base/descriptor.hpp"
#include "base/os/calls.hpp"
#include "compat/editline/session.hpp"
#include "compat/editline/signal_relay.hpp"
#include "compat/editline/strings/wide.hpp"
#include "compat/readline/inside.hpp"

namespace hsh::compat::el {
namespace {

using editor::Outcome;
using Phase = TtyModes::Phase;

int poll_input(int descriptor, int milliseconds) {
  pollfd wait{descriptor, POLLIN, 0};
  return os::wait_for_events({&wait, 1}, std::chrono::milliseconds(milliseconds));
}

}  // namespace

bool Session::read_line(bool& failed) {
  lent_wide_info_.reset();
  inside::Inside* inside = inside_hsh();
  if (inside != nullptr) {
    inside->stop_watching();
  }
  const Input input = has_terminal() && setup_.edits ? edit_line() : read_plain_line();
  if (inside != nullptr) {
    inside->watch_for_interrupt();
  }
  failed = input == Input::error;
  return input == Input::keys && !editor_.text().empty();
}

int Session::read_character(wchar_t& character) {
  const bool borrows_terminal = phase_ == Phase::execute && has_terminal();
  if (borrows_terminal) {
    take_terminal();
  }
  flush();
  std::string bytes;
  Input input = Input::keys;
  while (input == Input::keys && (bytes.empty() || config_.charset.is_incomplete(bytes))) {
    if (editor_.has_unread()) {
      bytes += editor_.input().take(1);
    } else {
      input = read_keys(bytes);
    }
  }
  if (borrows_terminal) {
    release_terminal();
  }
  character = input == Input::keys ? widened(bytes).back() : L'\0';
  return input == Input::keys ? 1 : input == Input::end ? 0 : -1;
}

void Session::set_unbuffered(bool on) {
  if (std::exchange(is_unbuffered_, on) == on || !has_terminal() || !setup_.edits) {
    return;
  }
  if (on) {
    begin_line();
    driver_.update();
  } else {
    is_editing_ = false;
    stop_relaying();
    release_terminal();
  }
}

void Session::take_terminal() { enter_phase(Phase::edit); }

void Session::release_terminal() { enter_phase(Phase::execute); }

void Session::enter_phase(Phase phase) {
  const int cause = errno;
  if (phase == Phase::execute) {
    driver_.release();
  } else {
    const bool quotes = phase == Phase::quote;
    const terminal::RawOptions options{.signals = !quotes, .flow_control = !quotes};
    driver_.acquire(options);
    // A signal's handler may have restored the terminal behind the driver's back.
    driver_.tty().make_raw(options);
  }
  setup_.tty_modes.apply(phase, streams_[0].descriptor);
  phase_ = phase;
  errno = cause;
}

void Session::reset() {
  lent_wide_info_.reset();
  editor_.begin_line();
  is_editing_ = false;
  stop_relaying();
  release_terminal();
}

// Programs call this from a signal's handler, so the screen is left to the next update.
void Session::resize() { setup_.termcap.set_size(driver_.tty().size()); }

void Session::refresh() {
  terminal::Screen& screen = driver_.screen();
  screen.send('\r' + screen.capabilities().erase_to_end_of_row);
  screen.reset();
  has_prompts_ = false;
  driver_.update();
}

bool Session::has_terminal() const {
  return isatty(streams_[0].descriptor) == 1 && isatty(streams_[1].descriptor) == 1;
}

void Session::update_terminal() {
  if (!setup_.has_new_capabilities) {
    return;
  }
  const Phase phase = phase_;
  if (phase != Phase::execute) {
    driver_.screen().erase();
    release_terminal();
  }
  connect_driver();
  if (phase != Phase::execute) {
    enter_phase(phase);
  }
}

void Session::begin_line() {
  update_terminal();
  resize();
  driver_.screen().reset(setup_.termcap.size());
  take_terminal();
  const termios cooked = driver_.tty().cooked();
  relays_signals_ = parameters.handles_signals;
  if (relays_signals_) {
    signal_relay::start(
        streams_[0].descriptor, streams_[1].descriptor, cooked,
        config_.settings.enable_bracketed_paste && driver_.screen().capabilities().is_ansi);
  }
  editor::TtyKeys keys = terminal::without_signals(terminal::tty_keys(cooked));
  setup_.events.refresh();
  editor_.begin_line();
  // Even on an empty line, the key for the end of input does what it has been bound to.
  const editor::Binding bound = config_.keymap->find(std::string{keys.end_of_file.value_or('\0')});
  if (bound.by_user && !bound.runs("delete-char-or-list") && !bound.runs("delete-char")) {
    keys.end_of_file.reset();
  }
  editor_.set_tty_keys(keys);
  ended_by_function_ = false;
  is_editing_ = true;
  has_prompts_ = false;
  if (inside::Inside* inside = inside_hsh()) {
    prepare_view();
    inside->begin_line(editor_, setup_.events, (cooked.c_lflag & ECHO) == 0);
  }
}

void Session::prepare_view() {
  update_terminal();
  if (driver_.size() != setup_.termcap.size()) {
    driver_.screen().resize(setup_.termcap.size());
  }
  // lldb paints the line itself whenever it has been asked for its prompt, over a search or a
  // suggestion too.
  if (std::exchange(has_prompts_, true) && (editor_.mode() != nullptr || inside_hsh() != nullptr)) {
    return;
  }
  editor_.set_prompt(parameters.prompt.function != nullptr ? text_of(parameters.prompt) : "? ");
  driver_.right_prompt = text_of(parameters.right_prompt);
}

Session::Input Session::read_plain_line() {
  editor_.begin_line();
  if (has_terminal()) {
    driver_.screen().reset();
    has_prompts_ = false;
    driver_.update();
  }
  std::string line;
  Input input = Input::keys;
  do {
    if (editor_.has_unread()) {
      line += editor_.input().take(1);
    } else {
      input = read_keys(line);
    }
    editor::check_line_size(line.size());
  } while (input == Input::keys && !line.ends_with('\n') && !line.ends_with('\r') &&
           (!is_unbuffered_ || config_.charset.is_incomplete(line)));
  const int cause = errno;
  editor_.buffer().overwrite(input == Input::error ? "" : line);
  editor_.buffer().move_to(editor_.buffer().size());
  errno = cause;
  return input == Input::end && !line.empty() ? Input::keys : input;
}

Session::Input Session::edit_line() {
  if (!is_unbuffered_ || !is_editing_) {
    begin_line();
    driver_.update();
  }
  if (inside::Inside* inside = inside_hsh()) {
    inside->accept_queued_line(editor_);
  }
  // Without buffering, one whole key is taken in each call.
  bool has_key = editor_.has_unread();
  Outcome outcome = driver_.feed({});
  Input input = Input::keys;
  while (outcome == Outcome::editing && !(is_unbuffered_ && has_key && !editor_.has_unread())) {
    std::string keys;
    input = await_keys(keys);
    if (input == Input::end || input == Input::error) {
      break;
    }
    outcome = input == Input::timeout ? driver_.time_out() : driver_.feed(keys);
    has_key = true;
  }
  const int cause = errno;
  if (input == Input::end || input == Input::error) {
    editor_.take_unread();
    editor_.finish(Outcome::end_of_input);
  }
  end_line(editor_.outcome());
  errno = cause;
  if (input == Input::end || input == Input::error) {
    return input;
  }
  return outcome == Outcome::end_of_input && !is_unbuffered_ ? Input::end : Input::keys;
}

void Session::end_line(Outcome outcome) {
  if (outcome == Outcome::editing) {
    driver_.update();
    return;
  }
  is_editing_ = false;
  if (inside::Inside* inside = inside_hsh()) {
    inside->end_line(editor_, !is_unbuffered_ && !ended_by_function_);
  }
  if (ended_by_function_) {
    driver_.screen().reset();
  } else if (outcome == Outcome::accepted) {
    driver_.leave_line();
  } else {
    driver_.screen().hand_over(driver_.view());
  }
  // Without buffering, the end of input is a character at the end of the line.
  const bool is_end = outcome == Outcome::end_of_input;
  if (is_end ? is_unbuffered_ : !ended_by_function_) {
    editor_.buffer().overwrite(editor_.text() + (is_end ? '\004' : '\n'));
  }
  flush();
  if (!is_unbuffered_) {
    stop_relaying();
    release_terminal();
  }
}

// Brings the screen up to date, and does the editor's work, unless a key is there already.
Session::Input Session::await_keys(std::string& keys) {
  const editor::Command* last = editor_.last_command();
  const bool quotes = editor_.is_waiting() && last != nullptr && last->name == "quoted-insert";
  if (const Phase phase = quotes ? Phase::quote : Phase::edit; phase != phase_) {
    enter_phase(phase);
  }
  if (follow_signals().interruption) {
    errno = EINTR;
    return Input::error;
  }
  const int input = streams_[0].descriptor;
  // The program's own function may have keys that the terminal knows nothing of.
  const bool reads_itself = parameters.read_character != nullptr;
  if (reads_itself || poll_input(input, 0) <= 0) {
    // Only the work is done here. The timeouts are those of read_keys, which signals interrupt.
    driver_.idle(
        [&](terminal::Milliseconds wait) { return wait.count() > 0 || poll_input(input, 0) != 0; });
  }
  if (editor_.outcome() != Outcome::editing) {
    return Input::keys;
  }
  // With the program's own function, a quiet terminal does not show that a key sequence has ended.
  const auto timeout = reads_itself && editor_.has_unread() ? std::nullopt : driver_.timeout();
  return read_keys(keys, timeout ? static_cast<int>(timeout->count()) : -1);
}

// Adds no more than one character to `keys`, so that what follows a line is left for the program.
Session::Input Session::read_keys(std::string& keys, int milliseconds) {
  const int input = streams_[0].descriptor;
  for (bool has_retried = false;;) {
    long result = 1;
    if (relays_signals_ && parameters.read_character == nullptr) {
      result = signal_relay::await_input(milliseconds);
    } else if (milliseconds >= 0) {
      // Otherwise a plain read waits, which a signal interrupts or not as the program has asked.
      result = poll_input(input, milliseconds);
    }
    if (result == 0) {
      return Input::timeout;
    }
    if (wchar_t character = 0; result > 0 && parameters.read_character != nullptr) {
      result = parameters.read_character(self(), &character);
      keys += result > 0 ? bytes_of(std::wstring_view(&character, 1)) : "";
    } else if (char byte = 0; result > 0) {
      result = read(input, &byte, 1);
      keys.append(result > 0 ? 1 : 0, byte);
    }
    if (result >= 0) {
      return result > 0 ? Input::keys : Input::end;
    }
    if (const int error = errno; !recover_from(error, has_retried)) {
      errno = error;
      return Input::error;
    }
  }
}

bool Session::recover_from(int error, bool& has_retried) {
  if (error == EINTR && relays_signals_) {
    if (const signal_relay::Seen seen = follow_signals(); seen.is_any()) {
      return !seen.interruption;
    }
  }
  if (!parameters.reads_safely || std::exchange(has_retried, true)) {
    return false;
  }
  const int input = streams_[0].descriptor;
  return error == EINTR ||
         (error == EAGAIN && fcntl(input, F_SETFL, fcntl(input, F_GETFL) & ~O_NONBLOCK) == 0);
}

void Session::stop_relaying() {
  if (std::exchange(relays_signals_, false)) {
    signal_relay::stop();
  }
}

signal_relay::Seen Session::follow_signals() {
  const auto seen = relays_signals_ ? signal_relay::take() : signal_relay::Seen{};
  if (seen.resumption) {
    take_terminal();
    driver_.screen().start_row(driver_.size());
  }
  if (seen.resize || seen.resumption) {
    resize();
    driver_.update();
  }
  return seen;
}

}  // namespace hsh::compat::el
