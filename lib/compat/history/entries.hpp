#pragma once

#include <readline/history.h>

#include <span>
#include <string_view>

#include "history/source.hpp"

// The list of history(3), for the other adapters.
namespace hsh::compat {

// Valid until the list is next changed.
std::span<HIST_ENTRY*> history_entries();

// Whether clear_history has been called since the last time that this was asked.
bool take_history_cleared();

// Its array is the start of a block from malloc, so that a program may free it.
HISTORY_STATE history_state();

// Adds an entry, which is stamped with the present time if `timestamp` is empty. Throws
// std::bad_alloc.
void add_history_entry(std::string_view line, std::string_view timestamp = {});

// The list as the editor and expansion read it. An entry's position is its number, which is its
// index plus history_base.
history::Source& history_source();

}  // namespace hsh::compat
