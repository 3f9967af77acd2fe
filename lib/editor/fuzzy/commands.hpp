#pragma once

#include <functional>
#include <string>

#include "editor/config.hpp"

namespace hsh::editor {

void add_fuzzy_commands(CommandTable& table);

// Starts from the text of the line. Without `on_choice`, the chosen entry takes the line's place.
// With it, the line is accepted unchanged when the search ends.
void open_fuzzy_search(Editor& editor, std::function<void(const std::string&)> on_choice);

}  // namespace hsh::editor
