#pragma once

#include <string>
#include <string_view>

#include "editor/completion/completer.hpp"
#include "editor/editor.hpp"

namespace hsh::editor {

// The words, paths and URLs in a program's output that complete the word at the point.
Completions completions_from(std::string_view output, const Editor& editor);

}  // namespace hsh::editor
