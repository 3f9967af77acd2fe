#pragma once

#include <readline/history.h>
#include <readline/readline.h>

// GNU readline's headers lack these, but programs import them: bash, gdb, lftp and rlwrap the
// private ones, and others the names from before version 4.2.
// NOLINTBEGIN(bugprone-reserved-identifier)
extern "C" {
extern int _rl_echoing_p;
extern int _rl_complete_mark_directories;
extern int _rl_complete_mark_symlink_dirs;
extern int _rl_completion_prefix_display_length;
extern int _rl_horizontal_scroll_mode;
extern int _rl_mark_modified_lines;
extern int _rl_print_completions_horizontally;
void _rl_erase_entire_line();
int _rl_qsort_string_compare(char** one, char** other);
int _rl_find_next_mbchar(char* text, int start, int count, int skips_marks);

char** completion_matches(const char* text, rl_compentry_func_t* generator);
char* filename_completion_function(const char* text, int state);
char* username_completion_function(const char* text, int state);
}
// NOLINTEND(bugprone-reserved-identifier)
