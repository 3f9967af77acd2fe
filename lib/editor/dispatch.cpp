// How the editor hands keystrokes to modes and commands.

#include <cassert>
#include <utility>
#include <variant>
#include "editor/edit_state.hpp"
#include "editor/editor.hpp"
#include "editor/text/command_error.hpp"

namespace hsh::editor {

Outcome Editor::use_keys(bool timed_out) {
  if (outcome_ == Outcome::suspend) {
    outcome_ = Outcome::editing;
  }
  key_reader_.stop_waiting();
  if (scan_) {
    interrupt_scan();
  }
  for (bool used = true; used && outcome_ == Outcome::editing && !input_.empty() && !scan_;) {
    buffer_.set_charset(settings().byte_oriented ? Charset::single_byte() : config_.charset);
    try {
      used = use_next_key(timed_out);
      last_error_.clear();
    } catch (const CommandError& error) {
      report_error(error.what());
    }
    ended_modes_.clear();
    assert(buffer_.point() <= buffer_.size() && buffer_.mark() <= buffer_.size());
    assert(outcome_ == Outcome::editing || outcome_ == Outcome::suspend || !is_pasting());
  }
  update_suggestion();
  return outcome_;
}

void Editor::report_error(std::string_view message) {
  abort();
  end_turn();
  // A flood of keys into a full line gets one message.
  if (message != last_error_) {
    last_error_ = message;
    show_message(message);
  }
}

// False if the waiting keys are not yet enough.
bool Editor::use_next_key(bool timed_out) {
  if (mode() != nullptr && mode()->kind() == Mode::Kind::paste) {
    const bool is_whole = mode()->absorb(*this);
    end_turn();
    return is_whole;
  }
  const KeyReader::Result result = key_reader_.read(timed_out);
  if (const auto* key = std::get_if<Keystroke>(&result)) {
    deliver(*key);
  } else if (const auto* outcome = std::get_if<Outcome>(&result)) {
    finish(*outcome);
  }
  return !std::holds_alternative<KeyReader::Waiting>(result);
}

void Editor::deliver(const Keystroke& key) {
  assert(!key.keys.empty() && key.binding.kind != Binding::Kind::prefix);
  blink_.reset();
  if (mode() != nullptr) {
    mode()->press(*this, key);
  } else {
    execute(key);
  }
  // A macro is no command: its first key follows whatever came before it.
  if (key.binding.kind != Binding::Kind::macro && !scan_) {
    end_turn();
  }
}

void Editor::after_slices(std::function<bool()> slice, std::function<void()> then) {
  while (!slice()) {
    if (host_.lets_keys_wait()) {
      scan_ = Scan{std::move(slice), std::move(then)};
      return;
    }
  }
  then();
}

void Editor::go_on_with_scan() {
  try {
    if (!scan_ || !scan_->slice()) {
      return;
    }
    const std::function<void()> then = std::move(scan_->then);
    scan_.reset();
    then();
    if (!scan_) {
      end_turn();
    }
  } catch (const CommandError& error) {
    report_error(error.what());
  }
  ended_modes_.clear();
}

// The keys before C-c are dropped, as a terminal drops them.
void Editor::interrupt_scan() {
  const std::optional<char> key = tty_keys().interrupt;
  if (const auto at = key ? input_.find({&*key, 1}) : std::nullopt) {
    input_.take(*at + 1);
    finish(Outcome::interrupt);
  }
}

void Editor::end_turn() {
  if (modes_.empty() || mode()->field() != nullptr) {
    ++turn_;
  }
  if (modes_.empty() && !std::exchange(is_aborted_, false)) {
    keep_point_on_text();
  }
}

void Editor::execute(const Keystroke& key, Argument argument) {
  if (key.binding.kind == Binding::Kind::macro) {
    state<LastKill>() = {};
    input_.play(key.binding.text);
    return;
  }
  const Command* command = key.binding.command;
  Buffer* const field_text = field();
  if (field_text != nullptr && (command == nullptr || !command->works_in_fields)) {
    ding();
    return;
  }
  if (command == nullptr) {
    last_command_ = nullptr;
    abort();
    return;
  }
  Buffer& text = field_text != nullptr ? *field_text : buffer_;
  Context context{*this, text, argument.count, argument.given, key.keys, key.binding.text, command};
  command->run(context);
  if (!is_in(Mode::Kind::argument)) {
    last_command_ = command;
  }
}

void Editor::run(std::string_view command, Argument argument, std::string_view keys) {
  const Command* found = config_.commands.find(command);
  if (found == nullptr) {
    ding();
    return;
  }
  Context context{*this, buffer_, argument.count, argument.given, std::string(keys), {}};
  found->run(context);
}

}  // namespace hsh::editor
