#pragma once

#include "editor/config.hpp"

namespace hsh::editor {

// Each of these stands at the end of the file that holds its commands.
void add_vi_insertion_commands(CommandTable& table);
void add_vi_motion_commands(CommandTable& table);
void add_vi_operator_commands(CommandTable& table);
void add_vi_change_commands(CommandTable& table);
void add_vi_visual_commands(CommandTable& table);

void add_vi_hooks(Hooks& hooks);

}  // namespace hsh::editor
