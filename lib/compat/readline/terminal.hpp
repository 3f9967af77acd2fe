#pragma once

#include "editor/editor.hpp"

namespace hsh::compat {

// The library leaves it to the terminal to turn keys into signals.
editor::TtyKeys without_signals(editor::TtyKeys keys);

// Through rl_prep_term_function and rl_deprep_term_function.
void prepare_terminal();
void restore_terminal();
// Brings a prepared terminal's modes into line with the editor's state.
void update_terminal();

}  // namespace hsh::compat
