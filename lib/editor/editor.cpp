#include "editor/editor.hpp"

#include <algorithm>
#include <utility>

#include <cassert>
#include "base/pen.hpp"
#include "editor/text/command_error.hpp"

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
  return mode() != nullptr ? mode()->has_work() : suggester_.has_work();
}

void Editor::work() {
  if (mode() != nullptr) {
    mode()->work(*this);
  } else if (suggester_.has_work()) {
    suggester_.work(*history_cursor_.source(), charset());
  }
}

bool Editor::may_suggest() const {
  // Each key costs a comparison with the whole line.
  constexpr std::size_t longest_line = std::size_t{16} * 1024;
  // An entry that was just recalled is what the user wants: End must not add to it.
  const bool is_recalled =
      (history_cursor_.position() != history::present && !buffer_.is_modified()) ||
      history_cursor_.copied_entry == text();
  return settings().autosuggest && history_cursor_.source() != nullptr &&
         outcome_ == Outcome::editing && buffer_.at_end() && buffer_.size() <= longest_line &&
         !in_vi_command_mode() && !is_recalled;
}

void Editor::update_suggestion() {
  suggester_.ask(may_suggest() ? std::string_view(text()) : std::string_view());
  if (suggester_.has_work()) {
    suggester_.work(*history_cursor_.source(), charset());
  }
}

std::string Editor::suggestion() {
  // A macro that goes to the end of the line must do the same whatever the history holds.
  if (input_.in_macro() || field() != nullptr) {
    return {};
  }
  update_suggestion();
  return std::string(suggester_.rest());
}

std::string Editor::decorated_prompt() const {
  std::string prefix;
  if (settings().mark_modified_lines && history_cursor_.position() != history::present &&
      buffer_.is_modified()) {
    prefix = "*";
  }
  if (settings().show_mode_in_prompt) {
    prefix += !in_vi_mode()          ? settings().emacs_mode_string
              : in_vi_command_mode() ? settings().vi_cmd_mode_string
                                     : settings().vi_ins_mode_string;
  }
  // With no newline, npos + 1 is the start.
  return std::string(prompt_).insert(prompt_.rfind('\n') + 1, prefix);
}

View Editor::view() const {
  View view;
  view.prompt = decorated_prompt();
  view.text = text();
  view.cursor = blink_ ? std::min(*blink_, text().size()) : point();
  view.scroll_horizontally = settings().horizontal_scroll_mode;
  view.escape_eighth_bit = !settings().output_meta;
  if (const Face face = face_of_sequences(settings().active_region_start_color); face != Face{}) {
    view.region_face = face;
  }
  if (outcome_ != Outcome::editing) {
    return view;
  }
  if (is_region_active()) {
    view.region = buffer_.region();
  }
  if (modes_.empty() && may_suggest() && suggester_.is_for(text())) {
    view.suggestion = suggester_.rest();
  }
  for (const auto& each : modes_) {
    each->show(*this, view);
  }
  assert(view.cursor <= view.text.size());
  if (!settings().enable_active_region) {
    view.region = {};
  }
  return view;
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
  host_.leave_line();
  if (!lines.empty()) {
    host_.print(lines);
  }
}

void Editor::show_message(std::string_view message) {
  print("hsh: " + config_.charset.printable(message) + "\n");
}

void Editor::keep_point_on_text() {
  if (in_vi_command_mode() && buffer_.at_end()) {
    buffer_.move_to(buffer_.step(point(), -1));
  }
}

void Editor::blink_bracket() {
  if (point() > 0 && input_.empty() && !input_.in_macro()) {
    blink_ = motion::matching_bracket(buffer_.text({0, point()}), point() - 1, quotes_);
  }
}

}  // namespace hsh::editor
