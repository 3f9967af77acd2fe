#pragma once

#include "editor/command.hpp"

namespace hsh::editor {

void add_builtin_commands(CommandTable& table);

// Each of these stands at the end of the file that holds its commands.
void add_moving_commands(CommandTable& table);
void add_changing_commands(CommandTable& table);
void add_killing_commands(CommandTable& table);
void add_argument_commands(CommandTable& table);
void add_macro_commands(CommandTable& table);
void add_control_commands(CommandTable& table);
void add_scripting_commands(CommandTable& table);
void add_browsing_commands(CommandTable& table);
void add_expansion_commands(CommandTable& table);
void add_search_commands(CommandTable& table);
void add_incremental_search_commands(CommandTable& table);
void add_fuzzy_commands(CommandTable& table);
void add_completion_commands(CommandTable& table);
void add_vi_insertion_commands(CommandTable& table);
void add_vi_motion_commands(CommandTable& table);
void add_vi_operator_commands(CommandTable& table);
void add_vi_change_commands(CommandTable& table);

// Puts the entry that operate-and-get-next has chosen on a new line.
void fetch_next_line(Editor& editor);

// In a line that holds newlines: moves up, or down if `count` is negative. False at the edge.
bool move_between_lines(Buffer& buffer, int count);

}  // namespace hsh::editor
