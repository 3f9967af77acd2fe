#pragma once

namespace hsh::compat {

// Through rl_prep_term_function and rl_deprep_term_function.
void prepare_terminal();
void restore_terminal();
// Brings a prepared terminal's modes into line with the editor's state.
void update_terminal();

}  // namespace hsh::compat
