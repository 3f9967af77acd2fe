#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "editor/config.hpp"

// The names of editline(7), mapped onto the editor's commands.
namespace hsh::compat::el {

// Adds those that the editor has no match for.
void add_editline_commands(editor::CommandTable& table);

// What a key sequence is to be bound to for a name, which may be one of the editor's own too. Null
// if there is no such command.
const editor::Command* find_command(const editor::Config& config, std::string_view name,
                                    std::string_view keys = {});

// editline's name for a command, if it has one.
std::string_view name_of(const editor::Command& command);

// editline's names and the program's, in order.
std::vector<std::string_view> command_names(const editor::Config& config);

}  // namespace hsh::compat::el
