#pragma once

#include <string_view>

#include "editor/editor.hpp"
#include "terminal/console.hpp"

namespace hsh::terminal {

// Lets the user edit one line, which is then the editor's text. Ends as `accepted`, `end_of_input`,
// `interrupt` or `quit`; C-z is dealt with here. The terminal is raw only meanwhile, and keys typed
// after Enter stay in it, or in the editor if they came before an answer to a question. A signal
// that ends or stops the process finds the terminal restored.
editor::Outcome read_line(editor::Editor& editor, Console& console, std::string_view initial = {});

}  // namespace hsh::terminal
