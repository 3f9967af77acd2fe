#include "wrap/output/display.hpp"

#include <utility>

#include "base/descriptor.hpp"
#include "wrap/output/shown.hpp"

namespace hsh::wrap {

Display::Display(int input, int output, terminal::Capabilities capabilities, bool is_shared)
    : Console(input, output, std::move(capabilities)),
      tracker_(charset(), size().columns),
      is_shared_(is_shared) {}

void Display::use(editor::Editor* editor, bool is_secret) {
  if (editor == nullptr) {
    give_back();
  } else if (claimed_) {
    editor->set_prompt(decorated_.value_or(claimed_->text));
  }
  editor_ = editor;
  is_secret_ = is_secret;
}

bool Display::relay(std::string_view output) {
  give_back();
  is_decorated_ = false;
  decorated_.reset();
  bool is_written = false;
  if (screen().output().empty()) {
    is_written = write_all(this->output(), output);
  } else {
    screen().send(output);
    is_written = flush();
  }
  tracker_.feed(output);
  if (const std::optional<bool> on = tracker_.take_paste_switch()) {
    note_bracketed_paste(*on);
  }
  return is_written;
}

void Display::update() {
  if (!claimed_ && !tracker_.can_interrupt()) {
    return;
  }
  if (editor_ != nullptr) {
    wanted_modes_ = terminal::Modes::of(editor_->config());
  } else {
    wanted_modes_.bracketed_paste = tracker_.wants_bracketed_paste();
  }
  set_modes(wanted_modes_);
  if (claimed_ || has_something_to_show()) {
    claim_screen();
    // A list may have come since, but it must have no more pages to show.
    if (editor_ != nullptr && !editor_->is_waiting() && std::exchange(has_left_head_, false)) {
      print(prompt_head_);
    }
    paint();
  }
}

bool Display::has_something_to_show() const {
  if (editor_ == nullptr) {
    return false;
  }
  // With the mode string in it, the view's prompt is not the command's.
  return !editor_->text().empty() || editor_->is_waiting() || decorated_ ||
         (is_decorated_ && editor_->settings().show_mode_in_prompt);
}

void Display::follow_size() {
  if (claimed_) {
    resize();
  } else {
    screen().forget(tty().size());
  }
  tracker_.resize(size().columns);
}

void Display::decorate(std::optional<std::string> text) {
  is_decorated_ = true;
  decorated_ = std::move(text);
  if (claimed_ && editor_ != nullptr) {
    editor_->set_prompt(decorated_.value_or(claimed_->text));
  }
}

void Display::claim_screen() {
  if (claimed_) {
    return;
  }
  claimed_ = tracker_.prompt();
  screen().adopt(claimed_->text, claimed_->start_column);
  if (!claimed_->column_is_known || is_shared_) {
    screen().doubt_column();
  }
  if (editor_ != nullptr) {
    editor_->set_prompt(decorated_.value_or(claimed_->text));
  }
}

editor::View Display::view() const {
  if (editor_ == nullptr) {
    editor::View prompt_only;
    prompt_only.prompt = claimed_ ? claimed_->text : "";
    return prompt_only;
  }
  return is_secret_ ? masked(editor_->view(), charset(), stars_) : editor_->view();
}

void Display::hand_over(const editor::View& view, const std::string& row) {
  screen().hand_over(view);
  tracker_.set_prompt({row, screen().frame().start_column, screen().column_is_known()});
  claimed_.reset();
  has_left_head_ = false;
}

void Display::give_back() {
  if (claimed_) {
    editor::View prompt_only;
    prompt_only.prompt = claimed_->text;
    hand_over(prompt_only, prompt_only.prompt);
  }
}

void Display::erase_prompt() {
  claim_screen();
  hand_over({}, "");
}

void Display::keep_prompt() {
  if (claimed_ || decorated_) {
    claim_screen();
    editor::View shown = view();
    shown.text = {};
    hand_over(shown, shown.prompt);
  }
  is_decorated_ = false;
  decorated_.reset();
}

void Display::keep_line() {
  claim_screen();
  const editor::View shown = view();
  hand_over(shown, shown.prompt + as_typed(shown.text, charset()));
  is_decorated_ = false;
  decorated_.reset();
}

void Display::interject(std::string_view lines) {
  give_back();
  relay(std::string(lines) + "\r\n" + prompt_head_ + tracker_.prompt().text);
}

void Display::warn(std::string_view message) {
  print("hsh: " + charset().printable(message) + '\n');
}

void Display::restart(const Prompt& prompt) {
  claimed_.reset();
  screen().start_row(tty().size());
  tracker_.resize(size().columns);
  tracker_.set_prompt({});
  relay(prompt_head_ + prompt.text);
}

void Display::leave_line() {
  Console::leave_line();
  has_left_head_ = !prompt_head_.empty();
}

void Display::clear_screen(bool with_scrollback) {
  Console::clear_screen(with_scrollback);
  screen().send(prompt_head_);
}

}  // namespace hsh::wrap
