// Functions that no header declares, and that old programs still import.

#include <cctype>

#include "compat/readline/interface.hpp"

// The names from before version 4.2. They are weak, since a program may have its own.
extern "C" {
[[gnu::weak]] int alphabetic(int character) { return rl_alphabetic(character); }
[[gnu::weak]] int crlf() { return rl_crlf(); }
[[gnu::weak]] int ding() { return rl_ding(); }
[[gnu::weak]] void free_undo_list() { rl_free_undo_list(); }
[[gnu::weak]] int maybe_replace_line() { return rl_maybe_replace_line(); }
[[gnu::weak]] int maybe_save_line() { return rl_maybe_save_line(); }
[[gnu::weak]] int maybe_unsave_line() { return rl_maybe_unsave_line(); }

// The macros of <readline/chardefs.h> as functions.
// NOLINTBEGIN(bugprone-reserved-identifier)
int(_rl_digit_p)(int key) { return _rl_digit_p(key) ? 1 : 0; }
int(_rl_digit_value)(int key) { return _rl_digit_p(key) ? _rl_digit_value(key) : key; }
int(_rl_lowercase_p)(int key) { return _rl_lowercase_p(key) ? 1 : 0; }
int(_rl_uppercase_p)(int key) { return _rl_uppercase_p(key) ? 1 : 0; }
int(_rl_pure_alphabetic)(int key) { return _rl_pure_alphabetic(key) ? 1 : 0; }
int(_rl_to_lower)(int key) { return _rl_to_lower(key); }
int(_rl_to_upper)(int key) { return _rl_to_upper(key); }
// NOLINTEND(bugprone-reserved-identifier)
}
