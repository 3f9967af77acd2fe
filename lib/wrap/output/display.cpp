#include "wrap/output/display.hpp"

#include <utility>

#include "base/descriptor.hpp"
#include "wrap/output/shown.hpp"

namespace hsh::wrap {

Display::Display(int input, int output, terminal::Capabilities capabilities, bool is_shared)
    : Driver(input, output, std::move(capabilities)),
      tracker_(charset(), size().columns),
      is_shared_(is_shared) {
  screen().allow_queries();
}

void Display::use(editor::Editor* next) {
  if (next == nullptr) {
    give_back();
  } else if (claimed_) {
    next->set_prompt(decorated_.value_or(claimed_->text));
  }
  attach(next);
}

void Display::set_output_processing(bool on) {
  if (tty().is_raw() && tty().is_foreground()) {
    terminal::RawOptions options = raw_options();
    options.output_processing = on;
    acquire(options);
  }
}

void Display::process_output_while_quiet() {
  if (!raw_options().output_processing) {
    processes_while_quiet_ = true;
    set_output_processing(true);
  }
}

void Display::show_cursor() {
  if (tracker_.hides_cursor() && tracker_.can_interrupt()) {
    constexpr std::string_view visible = "\033[?25h";
    screen().send(visible);
    tracker_.feed(visible);
  }
}

bool Display::relay(std::string_view output) {
  if (std::exchange(processes_while_quiet_, false)) {
    set_output_processing(false);
  }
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
  for (const Report report : tracker_.take_questions()) {
    reports_.expect_for_command(report);
  }
  return is_written;
}

void Display::update() {
  if (!claimed_ && !tracker_.can_interrupt()) {
    return;
  }
  if (editor() != nullptr) {
    wanted_modes_ = terminal::Modes::of(editor()->config());
  } else {
    wanted_modes_.bracketed_paste = tracker_.wants_bracketed_paste();
  }
  set_modes(wanted_modes_);
  if (claimed_ || has_something_to_show()) {
    if (tty().size() != size()) {
      follow_size();  // Keys may overtake SIGWINCH.
    }
    claim_screen();
    // A list may have come since, but it must have no more pages to show.
    if (editor() != nullptr && !editor()->is_waiting() && std::exchange(has_left_head_, false)) {
      print(prompt_head_);
    }
    if (editor() != nullptr) {
      show_cursor();
    }
    const bool had_asked = screen().awaits_report();
    paint();
    if (!had_asked && screen().awaits_report()) {
      reports_.expect_cursor_for_hsh();
    }
  }
}

bool Display::has_something_to_show() const {
  if (editor() == nullptr) {
    return false;
  }
  // With the mode string in it, the view's prompt is not the command's.
  return !editor()->text().empty() || editor()->is_waiting() || decorated_ ||
         (is_decorated_ && editor()->settings().show_mode_in_prompt);
}

void Display::follow_size() {
  if (claimed_) {
    resize();
  } else {
    screen().reset(tty().size());
  }
  tracker_.resize(size().columns);
}

void Display::decorate(std::optional<std::string> text) {
  is_decorated_ = true;
  decorated_ = std::move(text);
  if (claimed_ && editor() != nullptr) {
    editor()->set_prompt(decorated_.value_or(claimed_->text));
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
  if (editor() != nullptr) {
    editor()->set_prompt(decorated_.value_or(claimed_->text));
  }
}

editor::View Display::view() const {
  if (editor() == nullptr) {
    editor::View prompt_only;
    prompt_only.prompt = claimed_ ? claimed_->text : "";
    return prompt_only;
  }
  return Driver::view();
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
  Driver::leave_line();
  has_left_head_ = !prompt_head_.empty();
}

void Display::clear_screen(bool with_scrollback) {
  Driver::clear_screen(with_scrollback);
  screen().send(prompt_head_);
}

}  // namespace hsh::wrap
