#pragma once

#include "editor/completion/completer.hpp"
#include "editor/editor.hpp"

namespace hsh::editor {

// Shows the candidates below the line, for the next keys to choose from. With `steps` it starts
// with a choice, as if Tab had been pressed that often, or Shift-Tab if it is negative.
void open_menu(Editor& editor, Completions completions, int steps = 0);

}  // namespace hsh::editor
