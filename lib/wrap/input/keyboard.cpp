#include "wrap/input/keyboard.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <utility>

#include "terminal/tty.hpp"
#include "wrap/process/system.hpp"

namespace hsh::wrap {
namespace {

using editor::Outcome;
using editor::paste_end;
using editor::paste_start;
using terminal::special_key;

constexpr Milliseconds echo_wait{50};

struct SignalKey {
  int index;
  int number;
  Outcome outcome;
};
constexpr std::array<SignalKey, 3> signal_keys{{{VINTR, SIGINT, Outcome::interrupt},
                                                {VQUIT, SIGQUIT, Outcome::quit},
                                                {VSUSP, SIGTSTP, Outcome::suspend}}};

bool makes_signals(const termios& settings) { return (settings.c_lflag & ISIG) != 0; }

}  // namespace

Keyboard::Keyboard(Parts& parts, LineHandler& handler)
    : parts_(parts), handler_(handler), profile_(&handler.profile(nullptr)) {
  profile_->editor.begin_line(parts.options.first_text);
  profile_->refresh();
}

void Keyboard::type(std::string_view keys) {
  keys_ += keys;
  parts_.display.take_answer(keys_);
  proceed();
}

void Keyboard::proceed() {
  follow();
  while (!handler_.holds_keys()) {
    if (!is_editing_) {
      pass_through();
      return;
    }
    const bool has_keys = !keys_.empty() || (profile_->editor.has_unread() && !key_timer_.is_set());
    if (!has_keys || edit() == Outcome::editing) {
      return;
    }
    follow();
  }
}

void Keyboard::follow() {
  settings_ = parts_.pty.settings();
  editor::Editor& current = profile_->editor;
  if (const auto [line, keys] = handler_.take_returned(); !line.empty() || !keys.empty()) {
    keys_.insert(0, keys + current.text() + current.take_unread());
    current.begin_line(line);
  }
  const bool edits = should_edit();
  if (is_editing_ && !edits) {
    stop_editing();
  }
  is_editing_ = edits;
  if (edits) {
    const bool is_typing =
        !current.text().empty() || (current.is_waiting() && !current.has_unread());
    switch_to(handler_.profile(is_typing ? profile_ : nullptr));
    is_secret_ = (is_secret_ && is_typing) || parts_.output.asks_for_password();
    // A command that reads single keys gets C-c as one, and does with it what it will.
    termios for_keys = settings_;
    for_keys.c_lflag |= is_canonical(settings_) ? 0 : tcflag_t{ISIG};
    for (const SignalKey& key : signal_keys) {
      for_keys.c_cc[key.index] =
          handler_.allows(key.number) ? settings_.c_cc[key.index] : _POSIX_VDISABLE;
    }
    profile_->editor.set_tty_keys(terminal::tty_keys(for_keys));
  }
  parts_.display.use(edits ? &profile_->editor : nullptr, is_secret_);
  parts_.output.set_editing(edits, profile_->editor.settings().show_mode_in_prompt);
}

bool Keyboard::should_edit() const {
  const Options& options = parts_.options;
  if (is_done_) {
    return false;
  }
  if (is_canonical(settings_)) {
    return echoes_lines(settings_) || options.always_echo;
  }
  return options.always_edit && !parts_.display.tracker().is_on_alternate_screen() &&
         !(options.spare_children && system::has_children(parts_.command));
}

void Keyboard::switch_to(Profile& next) {
  if (&next == profile_) {
    return;
  }
  editor::Editor& old = profile_->editor;
  keys_.insert(0, old.take_unread());
  next.refresh();
  next.editor.begin_line();
  next.editor.replace_line(old.text(), old.point());
  old.begin_line();
  profile_ = &next;
  key_timer_.stop();
}

// What was typed so far goes where it would be without hsh: into the command's terminal.
void Keyboard::stop_editing() {
  editor::Editor& editor = profile_->editor;
  parts_.input_queue.catch_up();
  parts_.display.give_back();
  if (!editor.text().empty() && !parts_.input_queue.was_just_flushed()) {
    parts_.input_queue.send_text(editor.text());
  }
  keys_.insert(0, editor.take_unread());
  editor.begin_line();
  key_timer_.stop();
}

// C-s searches once there is something on the line. Before that it stops the output, if the
// command's terminal does so.
bool Keyboard::is_flow_control(std::string_view keys) {
  if (keys.size() != 1 || (settings_.c_iflag & IXON) == 0) {
    return false;
  }
  if (output_is_stopped_ && keys.front() == special_key(settings_, VSTART)) {
    output_is_stopped_ = false;
    return true;
  }
  const editor::Editor& editor = profile_->editor;
  const bool stops = keys.front() == special_key(settings_, VSTOP) && editor.text().empty() &&
                     !editor.is_waiting() && !editor.config().keymap->find(keys).by_user;
  output_is_stopped_ = output_is_stopped_ || stops;
  return stops;
}

Outcome Keyboard::edit() {
  editor::Editor& editor = profile_->editor;
  const std::string keys = std::exchange(keys_, {});
  if (is_flow_control(keys)) {
    parts_.pty.write(keys);
    return Outcome::editing;
  }
  if (!keys.empty() && editor.text().empty() && !editor.is_waiting()) {
    profile_->refresh();
    if (!awaits_echo()) {
      parts_.output.settle();
    }
  }
  const Outcome outcome = editor.feed(keys);
  finish(outcome);
  return outcome;
}

void Keyboard::finish(Outcome outcome) {
  editor::Editor& editor = profile_->editor;
  key_timer_.stop();
  if (outcome == Outcome::editing) {
    if (const auto timeout = editor.timeout()) {
      key_timer_.start(*timeout);
    }
    return;
  }
  echo_timer_.start(echo_wait);
  parts_.output.release();
  const auto* key = std::ranges::find(signal_keys, outcome, &SignalKey::outcome);
  const bool line_waits = outcome == Outcome::suspend && handler_.stops_with_command();
  if (outcome == Outcome::accepted) {
    accept();
  } else if (key == signal_keys.end()) {
    parts_.display.give_back();
    handler_.submit({.text = "", .ends_input = true});
  } else {
    if (line_waits) {
      parts_.display.give_back();
      suspended_at_ = parts_.display.tracker().prompt();
    } else if (is_canonical(settings_)) {
      parts_.display.keep_line();
    } else {
      parts_.display.keep_prompt();  // A command with its own editor redraws only what it has seen.
    }
    const char byte = special_key(settings_, key->index).value_or('\0');
    if (!editor.settings().echo_control_characters) {
      parts_.output.hide_echo(Charset::escape({&byte, 1}));
    }
    make_signal(key->number, byte);
  }
  if (line_waits) {
    keys_.insert(0, editor.take_unread());
    editor.feed({});
  } else {
    editor.begin_line();
    if (std::exchange(is_secret_, false)) {
      editor.kills() = {};
    }
  }
}

void Keyboard::accept() {
  const Line line{profile_->editor.text(),
                  !std::exchange(profile_->setup.forgets_line, false) && !is_secret_};
  if (is_secret_) {
    parts_.display.keep_line();
    parts_.output.hide_echo((settings_.c_lflag & ECHO) != 0 ? line.text : "");
    parts_.input_queue.send(line);
  } else {
    if (is_canonical(settings_) && !echoes_lines(settings_)) {
      parts_.display.keep_line();  // With -E there will be no echo to draw it.
      parts_.display.relay("\r\n");
    } else {
      parts_.display.keep_prompt();
    }
    handler_.submit(line);
  }
  if (parts_.options.one_shot) {
    handler_.submit({.text = "", .ends_input = true});
    is_done_ = true;
  }
}

void Keyboard::make_signal(int number, char key) {
  output_is_stopped_ = false;
  if (!makes_signals(settings_)) {
    parts_.input_queue.send_keys({&key, 1});
    return;
  }
  int instead = number == SIGTSTP ? number : parts_.filter.ask_about_signal(number);
  instead = instead == SIGINT && parts_.options.interrupt_as_terminate ? SIGTERM : instead;
  if (instead == number) {
    on_signal_key(number);
    parts_.input_queue.send_signal_key(key);
    handler_.after_signal_key(number);
  } else if (const pid_t group = parts_.pty.foreground_group(); instead != 0 && group > 0) {
    kill(-group, instead);
  }
}

void Keyboard::pass_through() {
  std::string keys = std::exchange(keys_, {});
  if (!parts_.display.tracker().wants_bracketed_paste()) {
    remove_paste_markers(keys);
  }
  handler_.note_keys_passed(keys);
  std::size_t sent = 0;
  for (std::size_t at = 0; at < keys.size() && makes_signals(settings_); ++at) {
    const auto is_this = [&](int index) { return keys[at] == special_key(settings_, index); };
    const auto* key = std::ranges::find_if(signal_keys, is_this, &SignalKey::index);
    if (is_canonical(settings_) && is_this(VLNEXT)) {
      ++at;
    } else if (key != signal_keys.end()) {
      parts_.input_queue.send_keys(std::string_view(keys).substr(sent, at - sent));
      make_signal(key->number, keys[at]);
      sent = at + 1;
    }
  }
  if (sent < keys.size()) {
    parts_.input_queue.send_keys(std::string_view(keys).substr(sent));
  }
}

// A paste may have begun before the terminal was told that the command wants no markers.
void Keyboard::remove_paste_markers(std::string& keys) {
  for (std::size_t at = 0;
       (at = keys.find(is_inside_paste_ ? paste_end : paste_start, at)) != std::string::npos;) {
    keys.erase(at, paste_start.size());
    is_inside_paste_ = !is_inside_paste_;
  }
  const std::size_t last = keys.rfind('\033');
  if (is_inside_paste_ && last != std::string::npos && paste_end.starts_with(keys.substr(last))) {
    keys_ = keys.substr(last);
    keys.resize(last);
  }
}

void Keyboard::wake() {
  echo_timer_.rings();
  if (key_timer_.rings()) {
    finish(profile_->editor.time_out());
    proceed();
  }
}

bool Keyboard::has_work() const {
  return is_editing_ && !key_timer_.is_set() && !awaits_echo() && profile_->editor.has_work();
}

void Keyboard::work() {
  profile_->editor.work();
  finish(profile_->editor.feed({}));
  if (profile_->editor.has_unread() || !keys_.empty()) {
    proceed();
  }
}

}  // namespace hsh::wrap
