#pragma once

#include "editor/completion/candidates.hpp"

namespace hsh::editor {

// What the command `complete` does next, by the settings and by what the last key did.
CompletionAction usual_completion_action(const Editor& editor, bool may_be_repeat = true);

// Any action but `menu`.
void complete(Editor& editor, CompletionAction action);

}  // namespace hsh::editor
