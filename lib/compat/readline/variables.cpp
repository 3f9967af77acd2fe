// The variables of the interface, as they start.

#include "compat/readline/completion.hpp"
#include "compat/readline/library.hpp"

const char* rl_library_version = "8.2";
int rl_readline_version = RL_READLINE_VERSION;
int rl_gnu_readline_p = 1;
const char* rl_readline_name = "other";
unsigned long rl_readline_state = RL_STATE_NONE;
int rl_editing_mode = 1;
int rl_insert_mode = 1;

char* rl_line_buffer = nullptr;
int rl_line_buffer_len = 0;
int rl_point = 0;
int rl_end = 0;
int rl_mark = 0;
UNDO_LIST* rl_undo_list = nullptr;
int rl_done = 0;
int rl_eof_found = 0;
int rl_num_chars_to_read = 0;

FUNMAP** funmap = nullptr;
int rl_dispatching = 0;
int rl_explicit_arg = 0;
int rl_numeric_arg = 1;
rl_command_func_t* rl_last_func = nullptr;
Keymap rl_executing_keymap = nullptr;
Keymap rl_binding_keymap = nullptr;
char* rl_executing_macro = nullptr;
int rl_executing_key = 0;
char* rl_executing_keyseq = nullptr;
int rl_key_sequence_length = 0;

FILE* rl_instream = nullptr;
FILE* rl_outstream = nullptr;
const char* rl_terminal_name = nullptr;
int rl_prefer_env_winsize = 0;
int rl_pending_input = 0;
char* rl_prompt = nullptr;
char* rl_display_prompt = nullptr;
int rl_already_prompted = 0;
int rl_erase_empty_line = 0;

rl_hook_func_t* rl_startup_hook = nullptr;
rl_hook_func_t* rl_pre_input_hook = nullptr;
rl_hook_func_t* rl_event_hook = nullptr;
rl_hook_func_t* rl_signal_event_hook = nullptr;
rl_hook_func_t* rl_timeout_event_hook = nullptr;
rl_hook_func_t* rl_input_available_hook = nullptr;
rl_getc_func_t* rl_getc_function = rl_getc;
rl_voidfunc_t* rl_redisplay_function = rl_redisplay;
rl_vintfunc_t* rl_prep_term_function = rl_prep_terminal;
rl_voidfunc_t* rl_deprep_term_function = rl_deprep_terminal;
rl_macro_print_func_t* rl_macro_display_hook = nullptr;

int rl_catch_signals = 1;
int rl_catch_sigwinch = 1;
int rl_persistent_signal_handlers = 0;
int rl_change_environment = 1;

const char* rl_basic_word_break_characters = " \t\n\"\\'`@$><=;|&{(";
const char* rl_basic_quote_characters = "\"'";
const char* rl_completer_word_break_characters = nullptr;
const char* rl_completer_quote_characters = nullptr;
const char* rl_special_prefixes = nullptr;
rl_cpvfunc_t* rl_completion_word_break_hook = nullptr;
rl_linebuf_func_t* rl_char_is_quoted_p = nullptr;

rl_completion_func_t* rl_attempted_completion_function = nullptr;
rl_compentry_func_t* rl_completion_entry_function = nullptr;
rl_compentry_func_t* rl_menu_completion_entry_function = nullptr;
rl_compignore_func_t* rl_ignore_some_completions_function = nullptr;
rl_compdisp_func_t* rl_completion_display_matches_hook = nullptr;
int rl_sort_completion_matches = 1;
int rl_ignore_completion_duplicates = 1;
int rl_completion_query_items = 100;
int rl_inhibit_completion = 0;

const char* rl_filename_quote_characters = nullptr;
rl_quote_func_t* rl_filename_quoting_function = hsh::compat::quote_file_name;
rl_dequote_func_t* rl_filename_dequoting_function = nullptr;
rl_icppfunc_t* rl_directory_completion_hook = nullptr;
rl_icppfunc_t* rl_directory_rewrite_hook = nullptr;
rl_icppfunc_t* rl_filename_stat_hook = nullptr;
rl_dequote_func_t* rl_filename_rewrite_hook = nullptr;
rl_dequote_func_t* rl_completion_rewrite_hook = nullptr;

int rl_completion_type = 0;
int rl_completion_invoking_key = 0;
int rl_completion_quote_character = 0;
int rl_completion_found_quote = 0;

int rl_attempted_completion_over = 0;
int rl_completion_append_character = ' ';
int rl_completion_suppress_append = 0;
int rl_completion_suppress_quote = 0;
int rl_completion_mark_symlink_dirs = 0;
int rl_filename_completion_desired = 0;
int rl_filename_quoting_desired = 1;
int rl_full_quoting_desired = 0;

// NOLINTBEGIN(bugprone-reserved-identifier)
int _rl_echoing_p = 0;
int _rl_complete_mark_directories = 1;
int _rl_complete_mark_symlink_dirs = 0;
int _rl_completion_prefix_display_length = 0;
int _rl_horizontal_scroll_mode = 0;
int _rl_mark_modified_lines = 0;
int _rl_print_completions_horizontally = 0;
// NOLINTEND(bugprone-reserved-identifier)
