#pragma once

#include <functional>
#include <string>

#include "editor/config.hpp"

namespace hsh::editor {

// Each of these stands at the end of the file that holds its commands.
void add_fuzzy_commands(CommandTable& table);

// Starts from the text of the line. Without `on_choice`, the chosen entry takes the line's place.
// With it, the line is accepted unchanged when the search ends.
void open_fuzzy_search(Editor& editor, std::function<void(const std::string&)> on_choice);

}  // namespace hsh::editor
