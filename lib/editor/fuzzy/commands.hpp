#pragma once

#include "editor/config.hpp"

namespace hsh::editor {

// Each of these stands at the end of the file that holds its commands.
void add_fuzzy_commands(CommandTable& table);

}  // namespace hsh::editor
