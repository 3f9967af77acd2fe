#pragma once

#include "compat/readline/interface.hpp"
#include "editor/command.hpp"

// To a C program a command is a function, and to the editor an entry of its table.
namespace hsh::compat {

// Gives each of the editor's commands its function.
void link_functions(const editor::CommandTable& commands);
// Makes `funmap` list the commands as they are now.
void publish_funmap(const editor::CommandTable& commands);

// Both turn null into null. A function that is new becomes a command without a name.
rl_command_func_t* function_of(const editor::Command* command);
const editor::Command* command_of(rl_command_func_t* function);

}  // namespace hsh::compat
