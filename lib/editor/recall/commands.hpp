#pragma once

#include "editor/config.hpp"

namespace hsh::editor {

// Each of these stands at the end of the file that holds its commands.
void add_browsing_commands(CommandTable& table);
void add_expansion_commands(CommandTable& table);
void add_search_commands(CommandTable& table);
void add_incremental_search_commands(CommandTable& table);

void add_browsing_hooks(Hooks& hooks);
void add_search_hooks(Hooks& hooks);

}  // namespace hsh::editor
