#pragma once

#include "editor/command.hpp"
#include "wrap/filter/filter.hpp"
#include "wrap/profile.hpp"

// What a filter may do to the editor.
namespace hsh::wrap {

// Shows the filter the line, and the history if asked, and takes back what it makes of them.
// Returns its message for the user, if it has one.
std::string press_hotkey(Filter& filter, Profile& profile, editor::Context& context,
                         bool with_history);

// Obeys a message that changes the words or a setting.
void apply_message(const Message& message, Profile& profile);

}  // namespace hsh::wrap
