#include "editor/commands/field.hpp"

namespace hsh::editor {

void FieldMode::append(std::string_view more) {
  check_line_size(text_.size() + more.size());
  text_ += more;
}

void FieldMode::press(Editor& editor, const Keystroke& key) {
  const motion::Text text{text_, editor.charset()};
  const auto is = [&](char byte) { return key.keys.size() == 1 && key.keys.front() == byte; };
  const bool rubs_out = is(rubout_key) || is(control('h'));
  const auto add = [this](const std::string& more) { append(more); };
  if (is('\r') || is('\n')) {
    editor.pop_mode();
    enter(editor);
  } else if (is(control('g')) || is(escape_key) || (rubs_out && text_.empty())) {
    editor.pop_mode();
  } else if (rubs_out) {
    text_.resize(text.previous(text_.size()));
  } else if (is(control('w'))) {
    text_.resize(motion::field_start(text, text_.size()));
  } else if (is(control('u'))) {
    text_.clear();
  } else if (key.binding.runs("bracketed-paste-begin")) {
    read_paste(editor, add);
  } else if (key.binding.runs("quoted-insert")) {
    read_quoted_character(editor, add);
  } else if (key.keys.front() == escape_key) {
    editor.ding();
  } else {
    append(key.keys);
  }
}

void FieldMode::show(const Editor& /*editor*/, View& view) const {
  view.prompt += label_;
  view.text = text_;
  view.cursor = text_.size();
  view.region = {};
}

}  // namespace hsh::editor
