#pragma once

#include <string>

#include "editor/completion/completer.hpp"
#include "editor/editor.hpp"

namespace hsh::editor {

// Lists the candidates under the line, asking first if they are many, and a page at a time.
void list_completions(Editor& editor, Completions completions, const std::string& common);

}  // namespace hsh::editor
