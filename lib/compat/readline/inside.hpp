#pragma once

#include "inside/inside.hpp"

namespace hsh::compat {

// Null unless hsh has gone inside this program.
inside::Inside* inside_hsh();

// A program that waits for input itself would never ask for a line that is queued. The terminal's
// answer to a status query wakes it.
void wake_program();
// Reads that answer, if one is due. The keys before it stay in the editor.
bool take_wake_up();

}  // namespace hsh::compat
