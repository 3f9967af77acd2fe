#include "editor/editor.hpp"

#include <algorithm>
#include <utility>

#include "editor/text/command_error.hpp"
#include "syntax/statement.hpp"

namespace hsh::editor {

Editor::Editor(Config& config, Host& host)
    : config_(config), host_(host), buffer_(config.charset) {}

Editor::~Editor() = default;

void Editor::set_history(history::Source* source) {
  if (source != history_cursor_.source()) {
    history_cursor_.set_source(source);
    suggester_.ask({});
    run_hooks(config_.hooks.history_replaced);
  }
}

void Editor::begin_line(std::string_view initial) {
  end_modes();
  outcome_ = Outcome::editing;
  turn_ += 2;
  last_command_ = nullptr;
  blink_.reset();
  key_reader_.stop_waiting();
  last_error_.clear();
  preceding_.clear();
  hint_.clear();
  suggester_.ask({});
  buffer_.exchange({std::string(initial), {}});
  buffer_.move_to(initial.size());
  buffer_.set_mark(0);
  history_cursor_.start_line(settings().revert_all_at_newline);
  run_hooks(config_.hooks.line_begun);
}

Outcome Editor::feed(std::string_view bytes) {
  input_.type(bytes);
  if (!bytes.empty()) {
    blink_.reset();
  }
  return use_keys(false);
}

std::optional<std::chrono::milliseconds> Editor::timeout() const {
  return blink_ ? blink_time_ : key_reader_.timeout();
}

Outcome Editor::time_out() {
  blink_.reset();
  return use_keys(key_reader_.timeout().has_value());
}

bool Editor::has_work() const {
  return scan_ || (mode() != nullptr ? mode()->has_work() : suggester_.has_work());
}

void Editor::work() {
  if (scan_) {
    go_on_with_scan();
  } else if (mode() != nullptr) {
    mode()->work(*this);
  } else if (suggester_.has_work()) {
    work_on_suggestion();
  }
}

void Editor::replace_line(std::string_view text, std::size_t point) {
  try {
    if (text != buffer_.text()) {
      buffer_.replace({0, buffer_.size()}, text);
    }
    buffer_.move_to(point);
    deactivate_region();
    update_suggestion();
  } catch (const CommandError& error) {
    show_message(error.what());
  }
}

std::string Editor::take_unread() {
  std::string bytes;
  if (mode() != nullptr && mode()->kind() == Mode::Kind::paste) {
    bytes = mode()->unused();
    pop_mode();
  }
  key_reader_.stop_waiting();
  return bytes + input_.take(input_.size());
}

bool Editor::is_in(Mode::Kind kind) const {
  return std::ranges::any_of(modes_, [&](const auto& each) { return each->kind() == kind; });
}

Buffer* Editor::field() const {
  for (auto each = modes_.rbegin(); each != modes_.rend(); ++each) {
    if (Buffer* text = (*each)->field()) {
      return text;
    }
  }
  return nullptr;
}

const Keymap& Editor::keymap() const {
  return in_vi_mode() && field() != nullptr ? config_.emacs() : *config_.keymap;
}

void Editor::run_hooks(const Hooks::List& hooks) {
  for (const auto hook : hooks) {
    hook(*this);
  }
}

void Editor::push_mode(std::unique_ptr<Mode> mode) { modes_.push_back(std::move(mode)); }

void Editor::pop_mode() {
  if (!modes_.empty()) {
    ended_modes_.push_back(std::move(modes_.back()));
    modes_.pop_back();
  }
}

void Editor::end_modes() {
  scan_.reset();
  while (!modes_.empty()) {
    pop_mode();
  }
}

void Editor::finish(Outcome outcome) {
  outcome_ = outcome;
  blink_.reset();
  if (outcome == Outcome::suspend) {
    return;
  }
  end_modes();
  run_hooks(config_.hooks.line_finished);
  if (outcome == Outcome::interrupt || outcome == Outcome::quit) {
    input_.cancel_recording();
    input_.drop_macros();
  }
}

void Editor::ding() {
  if (settings().bell_style != BellStyle::none) {
    host_.ring(settings().bell_style == BellStyle::visible ? Bell::visible : Bell::audible);
  }
}

void Editor::abort() {
  ding();
  cancel();
  is_aborted_ = true;
}

void Editor::cancel() {
  end_modes();
  input_.drop_macros();
  input_.cancel_recording();
  run_hooks(config_.hooks.cancelled);
  deactivate_region();
}

void Editor::print(std::string_view lines) {
  // What is left on the screen must not include a suggestion.
  suggester_.ask({});
  hint_.clear();
  host_.leave_line();
  if (!lines.empty()) {
    host_.print(lines);
  }
}

void Editor::show_message(std::string_view message) {
  print("hsh: " + config_.charset.printable(message) + "\n");
}

Span Editor::line_at_point(const Buffer& buffer) const {
  return settings().block_editing ? motion::line_around(buffer.characters(), buffer.point())
                                  : Span{0, buffer.size()};
}

void Editor::keep_point_on_text() {
  if (!in_vi_command_mode()) {
    return;
  }
  if (const Span line = line_at_point(buffer_); point() == line.end && !line.empty()) {
    buffer_.move_to(buffer_.step(point(), -1));
  }
}

bool Editor::is_statement_open() const {
  if (is_secret_) {
    return false;
  }
  if (advisers_.validator) {
    return !advisers_.validator(text());
  }
  const syntax::Language* language = settings().whole_statements ? config_.language() : nullptr;
  return language != nullptr && !text().empty() &&
         syntax::completeness(preceding_ + text(), *language) == syntax::Completeness::open;
}

void Editor::blink_bracket() {
  if (point() > 0 && input_.empty() && !input_.in_macro()) {
    blink_ = motion::matching_bracket(buffer_.text({0, point()}), point() - 1, quotes_);
  }
}

}  // namespace hsh::editor
