// The keys and reports that go to the command past the editor.

#include <algorithm>

#include "wrap/keyboard.hpp"

namespace hsh::wrap {
namespace {

using editor::paste_end;
using editor::paste_start;
using terminal::special_key;

// How long the rest of a report may take, and how often termios is looked at while one waits.
constexpr Milliseconds report_wait{100};

bool makes_signals(const termios& settings) { return (settings.c_lflag & ISIG) != 0; }

}  // namespace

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
    handler_.before_signal_key();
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
  has_passed_enter_ =
      has_passed_enter_ || (!is_canonical(settings_) && keys.find('\r') != std::string::npos &&
                            !parts_.display.tracker().is_on_alternate_screen());
  std::size_t sent = 0;
  for (std::size_t at = 0; at < keys.size() && makes_signals(settings_); ++at) {
    const auto is_this = [&](int index) { return keys[at] == special_key(settings_, index); };
    const auto* key = std::ranges::find_if(signal_keys, is_this, &SignalKey::index);
    if (is_canonical(settings_) && is_this(VLNEXT)) {
      ++at;
    } else if (key != signal_keys.end()) {
      parts_.input_queue.send_keys(std::string_view(keys).substr(sent, at - sent));
      if (key->number == SIGTSTP && !is_canonical(settings_)) {
        suspended_at_ = Prompt{};  // A command that edits for itself draws its own again.
      }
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

// In canonical mode a report would become a part of the next line, where nobody could erase it.
void Keyboard::pass_reports() {
  if (!reports_.empty() && !echoes_lines(settings_)) {
    parts_.pty.write(std::exchange(reports_, {}));
  } else if (handler_.is_at_shell_prompt()) {
    reports_.clear();
  }
  const bool must_look = !reports_.empty() && !parts_.pty.has_edges();
  if (!report_timer_.is_set() && (must_look || parts_.display.reports().holds_input())) {
    report_timer_.start(report_wait);
  }
}

void Keyboard::release_held_input() {
  std::string held = parts_.display.reports().take_held();
  parts_.display.take_report(held);
  keys_ += held;
  proceed();
}

}  // namespace hsh::wrap
