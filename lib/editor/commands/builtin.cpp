#include "editor/commands/builtin.hpp"

namespace hsh::editor {

void add_builtin_commands(CommandTable& table) {
  add_moving_commands(table);
  add_changing_commands(table);
  add_killing_commands(table);
  add_argument_commands(table);
  add_macro_commands(table);
  add_control_commands(table);
  add_scripting_commands(table);
  add_browsing_commands(table);
  add_expansion_commands(table);
  add_search_commands(table);
  add_incremental_search_commands(table);
  add_fuzzy_commands(table);
  add_completion_commands(table);
  add_vi_insertion_commands(table);
  add_vi_motion_commands(table);
  add_vi_operator_commands(table);
  add_vi_change_commands(table);
}

}  // namespace hsh::editor
