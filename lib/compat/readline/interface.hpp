#pragma once

#include <readline/history.h>
#include <readline/readline.h>

// Private to GNU readline, but gdb and rlwrap import them.
// NOLINTBEGIN(bugprone-reserved-identifier)
extern "C" {
extern int _rl_echoing_p;
extern int _rl_complete_mark_directories;
extern int _rl_completion_prefix_display_length;
extern int _rl_horizontal_scroll_mode;
extern int _rl_print_completions_horizontally;
void _rl_erase_entire_line();
int _rl_qsort_string_compare(char** one, char** other);
}
// NOLINTEND(bugprone-reserved-identifier)
