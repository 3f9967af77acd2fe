#include "wrap/keyboard.hpp"

#include <unistd.h>

#include <algorithm>
#include <cassert>
#include <utility>

#include "base/ascii.hpp"
#include "base/os/process.hpp"
#include "wrap/input/key_owner.hpp"

namespace hsh::wrap {
namespace {

using editor::Outcome;

constexpr Milliseconds echo_wait{50};

}  // namespace

Keyboard::Keyboard(Parts& parts, LineHandler& handler)
    : parts_(parts),
      handler_(handler),
      profile_(&handler.profile(nullptr)),
      editor_timer_(parts.loop, [this] { time_out(); }),
      echo_timer_(parts.loop),
      report_timer_(parts.loop, [this] { release_held_input(); }) {
  profile_->editor.begin_line(parts.options.first_text);
  profile_->refresh();
}

void Keyboard::type(std::string input) {
  report_timer_.stop();
  reports_ += parts_.display.reports().route(input, is_editing_);
  parts_.display.take_report(input);
  keys_ += input;
  proceed();
}

void Keyboard::proceed(Keys keys) {
  assert(!parts_.loop.is_waiting());
  follow();
  if (keys == Keys::later && is_editing_ && !handler_.holds_keys() &&
      (!keys_.empty() || profile_->editor.has_unread())) {
    parts_.wake_keyboard();
    return;
  }
  while (!handler_.holds_keys()) {
    if (!is_editing_) {
      pass_through();
      return;
    }
    const editor::Editor& editor = profile_->editor;
    const bool has_keys = !keys_.empty() || (editor.has_unread() && !editor.timeout());
    if (!has_keys && !editor_timer_.is_set() && editor.has_work()) {
      editor_timer_.start(Milliseconds(0));  // An adviser has had news.
    }
    if (!has_keys || (edit() == Outcome::editing && keys_.empty())) {
      return;
    }
    follow();
  }
}

void Keyboard::take_returned() {
  const auto [line, keys, retypes] = handler_.take_returned();
  if (retypes && can_retype() && line_keys_ != "") {
    keys_.insert(0, keys + without_erased(line_keys_.value_or(""), settings_));
    profile_->editor.take_unread();
  } else if (!line.empty() || !keys.empty()) {
    keys_.insert(0, keys + keys_for(profile_->editor.text()) + take_unread());
  } else {
    return;
  }
  profile_->editor.begin_line(line);
  line_keys_ = line.empty() ? std::optional<std::string>("") : std::nullopt;
}

void Keyboard::follow() {
  settings_ = parts_.pty.settings();
  take_returned();
  const editor::Editor& current = profile_->editor;
  const CommandState command{settings_, parts_.display.tracker().is_on_alternate_screen(),
                             parts_.options.spare_children && !is_canonical(settings_) &&
                                 !os::children_of(parts_.command).empty()};
  const bool edits = !is_done_ && owner_of_keys(command, parts_.options) == KeyOwner::editor;
  if (is_editing_ && !edits) {
    stop_editing();
  }
  is_editing_ = edits;
  if (edits) {
    const bool is_typing =
        !current.text().empty() || (current.is_waiting() && !current.has_unread());
    switch_to(handler_.profile(is_typing ? profile_ : nullptr));
    parts_.display.set_secret((parts_.display.is_secret() && is_typing) ||
                              parts_.output.asks_for_password());
    // A command that reads single keys gets C-c as one, and does with it what it will.
    termios for_keys = settings_;
    for_keys.c_lflag |= is_canonical(settings_) ? 0 : tcflag_t{ISIG};
    for (const SignalKey& key : signal_keys) {
      for_keys.c_cc[key.index] =
          handler_.allows(key.number) ? settings_.c_cc[key.index] : _POSIX_VDISABLE;
    }
    profile_->editor.set_tty_keys(terminal::tty_keys(for_keys));
  }
  parts_.display.use(edits ? &profile_->editor : nullptr);
  parts_.output.set_editing(edits, profile_->editor.settings().show_mode_in_prompt);
  pass_reports();
}

std::string Keyboard::take_unread() {
  std::string unread = profile_->editor.take_unread();
  if (line_keys_ && line_keys_->ends_with(unread)) {
    line_keys_->resize(line_keys_->size() - unread.size());
  } else {
    line_keys_.reset();
  }
  return unread;
}

std::string Keyboard::take_held() {
  return handler_.holds_keys() ? take_unread() + std::exchange(keys_, {}) : "";
}

void Keyboard::switch_to(Profile& next) {
  if (&next == profile_) {
    return;
  }
  editor::Editor& old = profile_->editor;
  keys_.insert(0, take_unread());
  next.refresh();
  next.editor.begin_line();
  next.editor.replace_line(old.text(), old.point());
  old.begin_line();
  profile_ = &next;
  editor_timer_.stop();
}

// What was typed so far goes where it would be without hsh: into the command's terminal.
void Keyboard::stop_editing() {
  editor::Editor& editor = profile_->editor;
  parts_.input_queue.catch_up();
  parts_.display.give_back();
  parts_.display.end_flash();
  keys_.insert(0, take_unread());
  if (!parts_.input_queue.was_just_flushed()) {
    const std::string keys =
        is_canonical(settings_) ? "" : keys_typed_ahead(line_keys_.value_or(""));
    if (!keys.empty()) {
      parts_.input_queue.send_keys(keys);
    } else if (!editor.text().empty()) {
      parts_.input_queue.send_text(editor.text());
    }
  }
  keys_ += parts_.display.reports().take_held();
  editor.begin_line();
  line_keys_ = "";
  editor_timer_.stop();
}

std::string Keyboard::keys_typed_ahead(std::string_view keys) const {
  if (parts_.options.always_edit) {
    return {};
  }
  return handler_.will_retype() &&
                 ascii::has_control(keys.substr(0, keys.find_last_not_of("\r\n") + 1))
             ? as_cooked(keys, settings_)
             : wrap::keys_typed_ahead(keys, profile_->editor.text(), settings_);
}

// Feeds the editor the waiting keys, up to one that may end the line in the terminal's own way.
Outcome Keyboard::edit() {
  editor::Editor& editor = profile_->editor;
  if (is_flow_control(keys_)) {
    parts_.pty.write(std::exchange(keys_, {}));
    return Outcome::editing;
  }
  const bool has_prompt = parts_.output.has_prompt() && !has_sent_part_;
  if (!keys_.empty() && editor.text().empty() && !editor.is_waiting()) {
    profile_->refresh();
    editor.set_preceding(profile_->statements.preceding(parts_.input_queue.request()));
    if (!awaits_echo()) {
      parts_.output.settle();
    }
  }
  const std::string terminators =
      handler_.is_at_shell_prompt()
          ? ""
          : line_terminators(settings_, has_prompt || parts_.display.is_shared());
  std::size_t size = std::min(keys_.find_first_of(terminators), keys_.size());
  if (size == 0 && !keys_.empty()) {
    if (const Outcome earlier = parts_.display.feed({}); earlier != Outcome::editing) {
      finish(earlier);
      return earlier;
    }
    if (const char key = keys_.front(); is_terminator(key)) {
      keys_.erase(0, 1);
      editor.finish(Outcome::accepted);
      finish(Outcome::accepted, key);
      return Outcome::accepted;
    }
    size = 1;
  }
  const std::string keys = keys_.substr(0, size);
  keys_.erase(0, size);
  if (line_keys_ && line_keys_->size() + keys.size() <= terminal_capacity &&
      (!has_prompt || handler_.takes_as_typed_ahead(keys))) {
    *line_keys_ += keys;
  } else {
    line_keys_.reset();
  }
  const Outcome outcome = parts_.display.feed(keys);
  finish(outcome);
  return outcome;
}

// C-d deletes inside a line, and ends the input on an empty one.
bool Keyboard::is_terminator(char key) const {
  const editor::Editor& editor = profile_->editor;
  if (editor.is_waiting()) {
    return false;
  }
  return key != terminal::special_key(settings_, VEOF) ||
         (!editor.text().empty() && editor.point() == editor.text().size() &&
          !editor.in_vi_command_mode());
}

void Keyboard::time_out() {
  const Outcome outcome = parts_.display.time_out();
  finish(outcome);
  if (outcome != Outcome::editing || profile_->editor.has_unread() || !keys_.empty()) {
    proceed();
  }
}

void Keyboard::finish(Outcome outcome, std::optional<char> terminator) {
  editor::Editor& editor = profile_->editor;
  if (outcome == Outcome::editing) {
    editor_timer_.start(parts_.display.timeout());
    return;
  }
  editor_timer_.stop();
  parts_.display.end_flash();
  echo_timer_.start(echo_wait);
  parts_.output.release();
  reports_.clear();
  const auto* key = std::ranges::find(signal_keys, outcome, &SignalKey::outcome);
  const bool line_waits = outcome == Outcome::suspend && handler_.stops_with_command();
  if (outcome == Outcome::accepted) {
    accept(terminator);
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
    const char byte = terminal::special_key(settings_, key->index).value_or('\0');
    if (!editor.settings().echo_control_characters) {
      parts_.output.hide_echo(Charset::escape({&byte, 1}));
    }
    make_signal(key->number, byte);
  }
  if (line_waits) {
    keys_.insert(0, take_unread());
    if (line_keys_ && !line_keys_->empty()) {
      line_keys_->pop_back();  // C-z has had its effect.
    }
    editor.feed({});
    return;
  }
  // What is left of the keys belongs to the next line.
  const std::size_t left = editor.input().size();
  if (line_keys_ && left <= line_keys_->size()) {
    line_keys_->erase(0, line_keys_->size() - left);
  } else if (left == 0 || (handler_.holds_keys() && left <= terminal_capacity)) {
    line_keys_ = editor.input().window(0, left);
  } else {
    line_keys_.reset();
  }
  has_sent_part_ = terminator && terminator == terminal::special_key(settings_, VEOF);
  editor.begin_line();
  parts_.display.set_secret(false);
}

void Keyboard::accept(std::optional<char> terminator) {
  editor::Editor& editor = profile_->editor;
  const bool is_secret = parts_.display.is_secret();
  Line line{.text = editor.text(),
            .remember = !std::exchange(profile_->setup.skips_history, false) && !is_secret,
            .terminator = terminator};
  has_accepted_ = true;
  if (is_secret) {
    parts_.display.keep_line();
    parts_.output.hide_echo((settings_.c_lflag & ECHO) != 0 ? line.text : "");
    parts_.input_queue.send(line);
  } else {
    if (terminal::hides_lines(settings_)) {
      // With -E the terminal will not draw it, but a peer at the other end may.
      parts_.display.keep_line();
      parts_.display.relay("\r\n");
      parts_.output.hide_possible_echo(line.text + "\r\n");
    } else {
      parts_.output.color_echo(line.text, editor.view().faces);
      parts_.display.keep_prompt();
    }
    if (const std::size_t left = editor.input().size();
        line_keys_ && left <= line_keys_->size() && !terminator) {
      line.keys =
          keys_typed_ahead(std::string_view(*line_keys_).substr(0, line_keys_->size() - left));
    }
    handler_.submit(std::move(line));
  }
  if (parts_.options.one_shot) {
    handler_.submit({.text = "", .ends_input = true});
    is_done_ = true;
  }
}

}  // namespace hsh::wrap
