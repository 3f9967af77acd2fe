#include "editor/field.hpp"
#include <utility>

namespace hsh::editor {
namespace {

enum class FieldAction { enter, cancel, rub_out };

constexpr ModeBinding<FieldAction> field_keymap[] = {
    {'\r', FieldAction::enter},           {'\n', FieldAction::enter},
    {control('g'), FieldAction::cancel},  {escape_key, FieldAction::cancel},
    {"abort", FieldAction::cancel},       {rubout_key, FieldAction::rub_out},
    {control('h'), FieldAction::rub_out},
};

}  // namespace

FieldMode::FieldMode(const Editor& editor, std::string label, std::string_view initial)
    : label_(std::move(label)), buffer_(editor.charset()) {
  buffer_.overwrite(initial);
  buffer_.move_to(initial.size());
}

void FieldMode::press(Editor& editor, const Keystroke& key) {
  const std::optional<FieldAction> action = action_of(key, field_keymap);
  const bool edits = key.binding.kind == Binding::Kind::macro ||
                     (key.binding.command != nullptr && key.binding.command->works_in_fields);
  if (action == FieldAction::enter) {
    editor.pop_mode();
    enter(editor);
  } else if (action == FieldAction::cancel || (action == FieldAction::rub_out && buffer_.empty())) {
    editor.pop_mode();
  } else if (action == FieldAction::rub_out && !edits) {
    buffer_.erase({buffer_.step(buffer_.point(), -1), buffer_.point()});
  } else if (!edits && key.key.is_character() && key.key.modifiers == 0) {
    buffer_.insert(key.keys);  // As in GNU readline, a control key with no use here is text.
  } else {
    editor.execute(key);
  }
}

void FieldMode::show(const Editor& editor, View& view) const {
  view.prompt += label_;
  view.show_text(text(), buffer_.point(), editor.is_region_active() ? buffer_.region() : Span{});
}

}  // namespace hsh::editor
