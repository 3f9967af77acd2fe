#pragma once

#include "editor/config.hpp"

namespace hsh::editor {

// Each of these stands at the end of the file that holds its commands.
void add_moving_commands(CommandTable& table);
void add_changing_commands(CommandTable& table);
void add_killing_commands(CommandTable& table);
void add_argument_commands(CommandTable& table);
void add_macro_commands(CommandTable& table);
void add_control_commands(CommandTable& table);
void add_scripting_commands(CommandTable& table);

void add_changing_hooks(Hooks& hooks);

}  // namespace hsh::editor
