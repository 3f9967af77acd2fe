#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "editor/completion/completer.hpp"
#include "editor/editor.hpp"

namespace hsh::editor {

// The words, paths and URLs in a program's output, the last first, and with duplicates. A path
// loses the line number after it, and anything loses the punctuation around it.
std::vector<std::string_view> words_in_output(std::string_view output);

// Those of them that complete the word at the point.
Completions completions_from(std::string_view output, const Editor& editor);

}  // namespace hsh::editor
