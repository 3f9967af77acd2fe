// What the editor shows: the prompt, the text with its faces, and the suggestion.

#include <algorithm>
#include <cassert>

#include "base/limits.hpp"
#include "base/pen.hpp"
#include "base/strings.hpp"
#include "editor/editor.hpp"

namespace hsh::editor {

bool Editor::may_suggest() const {
  // Each key costs a comparison with the whole line.
  constexpr std::size_t longest_line = std::size_t{16} * 1024;
  // An entry that was just recalled is what the user wants: End must not add to it.
  const bool is_recalled =
      (history_cursor_.position() != history::present && !buffer_.is_modified()) ||
      history_cursor_.copied_entry == text();
  return settings().autosuggest && !is_secret_ && outcome_ == Outcome::editing &&
         buffer_.at_end() && buffer_.size() <= longest_line && !in_vi_command_mode() &&
         !is_recalled;
}

void Editor::update_suggestion() {
  const bool suggests = may_suggest();
  hint_ = suggests && advisers_.hinter ? advisers_.hinter(text()) : "";
  const bool searches = suggests && hint_.empty() && history_cursor_.source() != nullptr;
  suggester_.ask(searches ? std::string_view(text()) : std::string_view());
  if (suggester_.has_work()) {
    work_on_suggestion();
  }
}

void Editor::work_on_suggestion() {
  history::Source* preferred =
      advisers_.preferred_entries ? advisers_.preferred_entries() : nullptr;
  suggester_.work(*history_cursor_.source(), preferred, advisers_.is_unfit, charset());
}

void Editor::reconsider_suggestion(bool is_from_start) {
  if (is_from_start && suggester_.is_for(text())) {
    suggester_.ask({});
    update_suggestion();
  } else if (advisers_.is_unfit) {
    suggester_.recheck(advisers_.is_unfit);
  }
}

std::string Editor::suggestion() {
  // A macro that goes to the end of the line must do the same whatever the history holds.
  if (input_.in_macro() || field() != nullptr) {
    return {};
  }
  update_suggestion();
  return std::string(shown_suggestion());
}

std::string_view Editor::shown_suggestion() const {
  return hint_.empty() && suggester_.is_for(text()) ? suggester_.rest() : hint_;
}

std::vector<FaceSpan> Editor::faces() const {
  if (!settings().syntax_highlighting || is_secret_ || text().empty() ||
      text().size() > limits::colored_bytes) {
    return {};
  }
  if (advisers_.highlighter) {
    return advisers_.highlighter(text());
  }
  const syntax::Language* language = config_.language();
  if (language == nullptr) {
    return {};
  }
  highlighter_.read(preceding_, text(), *language);
  return highlighter_.faces(settings().theme, advisers_);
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
  return std::string(prompt_).insert(start_of_last_line(prompt_), prefix);
}

View Editor::view() const {
  View view;
  view.prompt = decorated_prompt();
  view.text = text();
  view.faces = faces();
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
  if (modes_.empty() && may_suggest()) {
    view.suggestion = shown_suggestion();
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

}  // namespace hsh::editor
