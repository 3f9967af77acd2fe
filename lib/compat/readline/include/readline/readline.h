/* The interface of GNU readline 8.2 with the additions of 8.3, as hsh implements it. MIT licence.
 */

#ifndef HSH_READLINE_READLINE_H
#define HSH_READLINE_READLINE_H

#include <readline/keymaps.h>
#include <readline/rlstdc.h>
#include <readline/rltypedefs.h>
#include <readline/tilde.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#define RL_READLINE_VERSION 0x0802
#define RL_VERSION_MAJOR 8
#define RL_VERSION_MINOR 2

/* What reading a key returns after an error. */
#define READERR (-2)

/* These may stand around a part of the prompt that takes no room. */
#define RL_PROMPT_START_IGNORE '\001'
#define RL_PROMPT_END_IGNORE '\002'

/* The second argument of rl_filename_quoting_function. */
#define NO_MATCH 0
#define SINGLE_MATCH 1
#define MULT_MATCH 2

/* The bits of rl_readline_state. */
#define RL_STATE_NONE 0x0
#define RL_STATE_INITIALIZING 0x1
#define RL_STATE_INITIALIZED 0x2
#define RL_STATE_TERMPREPPED 0x4
#define RL_STATE_READCMD 0x8
#define RL_STATE_METANEXT 0x10
#define RL_STATE_DISPATCHING 0x20
#define RL_STATE_MOREINPUT 0x40
#define RL_STATE_ISEARCH 0x80
#define RL_STATE_NSEARCH 0x100
#define RL_STATE_SEARCH 0x200
#define RL_STATE_NUMERICARG 0x400
#define RL_STATE_MACROINPUT 0x800
#define RL_STATE_MACRODEF 0x1000
#define RL_STATE_OVERWRITE 0x2000
#define RL_STATE_COMPLETING 0x4000
#define RL_STATE_SIGHANDLER 0x8000
#define RL_STATE_UNDOING 0x10000
#define RL_STATE_INPUTPENDING 0x20000
#define RL_STATE_TTYCSAVED 0x40000
#define RL_STATE_CALLBACK 0x80000
#define RL_STATE_VIMOTION 0x100000
#define RL_STATE_MULTIKEY 0x200000
#define RL_STATE_VICMDONCE 0x400000
#define RL_STATE_CHARSEARCH 0x800000
#define RL_STATE_REDISPLAYING 0x1000000
#define RL_STATE_DONE 0x2000000
#define RL_STATE_TIMEOUT 0x4000000
#define RL_STATE_EOF 0x8000000
#define RL_STATE_READSTR 0x10000000

#define RL_SETSTATE(bits) (rl_readline_state |= (bits))
#define RL_UNSETSTATE(bits) (rl_readline_state &= ~(unsigned long)(bits))
#define RL_ISSTATE(bits) (rl_readline_state & (bits))

enum undo_code { UNDO_DELETE, UNDO_INSERT, UNDO_BEGIN, UNDO_END };

typedef struct undo_list {
  struct undo_list* next; /* The change before this one. */
  int start;
  int end;
  char* text; /* What was deleted. */
  enum undo_code what;
} UNDO_LIST;

/* The line's changes, newest first. A program may read them, or drop them all by storing null. */
extern UNDO_LIST* rl_undo_list;

struct readline_state {
  int point;
  int end;
  int mark;
  int buflen;
  char* buffer;
  UNDO_LIST* ul;
  char* prompt;
  int rlstate;
  int done;
  Keymap kmap;
  rl_command_func_t* lastfunc;
  int insmode;
  int edmode;
  char* kseq;
  int kseqlen;
  int pendingin;
  FILE* inf;
  FILE* outf;
  char* macro;
  int catchsigs;
  int catchsigwinch;
  rl_compentry_func_t* entryfunc;
  rl_compentry_func_t* menuentryfunc;
  rl_compignore_func_t* ignorefunc;
  rl_completion_func_t* attemptfunc;
  const char* wordbreakchars;
  char reserved[64];
};

/* The library. */
extern const char* rl_library_version;
extern int rl_readline_version;
extern int rl_gnu_readline_p;
extern const char* rl_readline_name;
extern unsigned long rl_readline_state;
extern int rl_editing_mode;
extern int rl_insert_mode;

/* The line. */
extern char* rl_line_buffer;
extern int rl_line_buffer_len;
extern int rl_point;
extern int rl_end;
extern int rl_mark;
extern int rl_done;
extern int rl_eof_found;
extern int rl_num_chars_to_read;

/* The command that runs. */
extern int rl_dispatching;
extern int rl_explicit_arg;
extern int rl_numeric_arg;
extern rl_command_func_t* rl_last_func;
extern Keymap rl_executing_keymap;
extern Keymap rl_binding_keymap;
extern char* rl_executing_macro;
extern int rl_executing_key;
extern char* rl_executing_keyseq;
extern int rl_key_sequence_length;

/* The terminal. */
extern FILE* rl_instream;
extern FILE* rl_outstream;
extern const char* rl_terminal_name;
extern int rl_prefer_env_winsize;
extern int rl_pending_input;
extern char* rl_prompt;
extern char* rl_display_prompt;
extern int rl_already_prompted;
extern int rl_erase_empty_line;

/* Hooks. */
extern rl_hook_func_t* rl_startup_hook;
extern rl_hook_func_t* rl_pre_input_hook;
extern rl_hook_func_t* rl_event_hook;
extern rl_hook_func_t* rl_signal_event_hook;
extern rl_hook_func_t* rl_timeout_event_hook;
extern rl_hook_func_t* rl_input_available_hook;
extern rl_getc_func_t* rl_getc_function;
extern rl_voidfunc_t* rl_redisplay_function;
extern rl_vintfunc_t* rl_prep_term_function;
extern rl_voidfunc_t* rl_deprep_term_function;
extern rl_macro_print_func_t* rl_macro_display_hook;

/* Signals. */
extern int rl_catch_signals;
extern int rl_catch_sigwinch;
extern int rl_persistent_signal_handlers;
extern int rl_change_environment;

/* How the word to complete is found. */
extern const char* rl_basic_word_break_characters;
extern const char* rl_basic_quote_characters;
extern const char* rl_completer_word_break_characters;
extern const char* rl_completer_quote_characters;
extern const char* rl_special_prefixes;
extern rl_cpvfunc_t* rl_completion_word_break_hook;
extern rl_linebuf_func_t* rl_char_is_quoted_p;

/* Where matches come from. */
extern rl_completion_func_t* rl_attempted_completion_function;
extern rl_compentry_func_t* rl_completion_entry_function;
extern rl_compentry_func_t* rl_menu_completion_entry_function;
extern rl_compignore_func_t* rl_ignore_some_completions_function;
extern rl_compdisp_func_t* rl_completion_display_matches_hook;
extern int rl_sort_completion_matches;
extern int rl_ignore_completion_duplicates;
extern int rl_completion_query_items;
extern int rl_inhibit_completion;

/* File names. */
extern const char* rl_filename_quote_characters;
extern rl_quote_func_t* rl_filename_quoting_function;
extern rl_dequote_func_t* rl_filename_dequoting_function;
extern rl_icppfunc_t* rl_directory_completion_hook;
extern rl_icppfunc_t* rl_directory_rewrite_hook;
extern rl_icppfunc_t* rl_filename_stat_hook;
extern rl_dequote_func_t* rl_filename_rewrite_hook;
extern rl_dequote_func_t* rl_completion_rewrite_hook;

/* What a completion function is told. */
extern int rl_completion_type;
extern int rl_completion_invoking_key;
extern int rl_completion_quote_character;
extern int rl_completion_found_quote;

/* What a completion function may change. */
extern int rl_attempted_completion_over;
extern int rl_completion_append_character;
extern int rl_completion_suppress_append;
extern int rl_completion_suppress_quote;
extern int rl_completion_mark_symlink_dirs;
extern int rl_filename_completion_desired;
extern int rl_filename_quoting_desired;
extern int rl_full_quoting_desired;

/* Reading a line. It comes from malloc, and is null at the end of the input. */
char* readline(const char* prompt);
int rl_initialize(void);
void rl_callback_handler_install(const char* prompt, rl_vcpfunc_t* handler);
void rl_callback_read_char(void);
void rl_callback_sigcleanup(void);
void rl_callback_handler_remove(void);
int rl_save_state(struct readline_state* state);
int rl_restore_state(struct readline_state* state);

/* Commands by name. `funmap` ends with a null pointer, and is only for reading. */
typedef struct _funmap { /* NOLINT(bugprone-reserved-identifier) */
  const char* name;
  rl_command_func_t* function;
} FUNMAP;
extern FUNMAP** funmap;
void rl_initialize_funmap(void);
int rl_add_defun(const char* name, rl_command_func_t* function, int key);
int rl_add_funmap_entry(const char* name, rl_command_func_t* function);
rl_command_func_t* rl_named_function(const char* name);
const char** rl_funmap_names(void);
void rl_list_funmap_names(void);

/* Bindings. A `sequence` is written as in an inputrc, and `keys` are the bytes themselves. */
int rl_bind_key(int key, rl_command_func_t* function);
int rl_bind_key_in_map(int key, rl_command_func_t* function, Keymap map);
int rl_bind_key_if_unbound(int key, rl_command_func_t* function);
int rl_bind_key_if_unbound_in_map(int key, rl_command_func_t* function, Keymap map);
int rl_bind_keyseq(const char* sequence, rl_command_func_t* function);
int rl_bind_keyseq_in_map(const char* sequence, rl_command_func_t* function, Keymap map);
int rl_bind_keyseq_if_unbound(const char* sequence, rl_command_func_t* function);
int rl_bind_keyseq_if_unbound_in_map(const char* sequence, rl_command_func_t* function, Keymap map);
int rl_set_key(const char* sequence, rl_command_func_t* function, Keymap map);
int rl_generic_bind(int type, const char* sequence, char* data, Keymap map);
int rl_macro_bind(const char* sequence, const char* macro, Keymap map);
int rl_unbind_key(int key);
int rl_unbind_key_in_map(int key, Keymap map);
int rl_unbind_function_in_map(rl_command_func_t* function, Keymap map);
int rl_unbind_command_in_map(const char* name, Keymap map);
rl_command_func_t* rl_function_of_keyseq(const char* keys, Keymap map, int* type);
rl_command_func_t* rl_function_of_keyseq_len(const char* keys, size_t size, Keymap map, int* type);
int rl_trim_arg_from_keyseq(const char* keys, size_t size, Keymap map);
char** rl_invoking_keyseqs(rl_command_func_t* function);
char** rl_invoking_keyseqs_in_map(rl_command_func_t* function, Keymap map);
int rl_translate_keyseq(const char* sequence, char* keys, int* size);
/* The result lasts until the next call. */
char* rl_untranslate_keyseq(int key);

/* The inputrc. */
int rl_parse_and_bind(char* line);
int rl_read_init_file(const char* path);
int rl_variable_bind(const char* name, const char* value);
char* rl_variable_value(const char* name);
void rl_function_dumper(int as_inputrc);
void rl_print_keybinding(const char* name, Keymap map, int as_inputrc);
void rl_macro_dumper(int as_inputrc);
void rl_variable_dumper(int as_inputrc);
int rl_set_paren_blink_timeout(int microseconds);

/* Changing the line. */
int rl_insert_text(const char* text);
int rl_delete_text(int start, int end);
int rl_kill_text(int start, int end);
char* rl_copy_text(int start, int end);
void rl_replace_line(const char* text, int clear_undo);
void rl_extend_line_buffer(int size);
int rl_begin_undo_group(void);
int rl_end_undo_group(void);
void rl_add_undo(enum undo_code what, int start, int end, char* text);
int rl_modifying(int start, int end);
int rl_do_undo(void);
void rl_free_undo_list(void);
void rl_activate_mark(void);
void rl_deactivate_mark(void);
void rl_keep_mark_active(void);
int rl_mark_active_p(void);

/* For a command that moves in the history itself. */
int rl_maybe_save_line(void);
int rl_maybe_unsave_line(void);
int rl_maybe_replace_line(void);

/* For a command of vi's. */
int rl_vi_check(void);
int rl_vi_bracktype(int character);
int rl_vi_domove(int key, int* motion);
void rl_vi_start_inserting(int key, int count, int sign);

/* The display. */
void rl_redisplay(void);
int rl_forced_update_display(void);
void rl_redraw_prompt_last_line(void);
int rl_on_new_line(void);
int rl_on_new_line_with_prompt(void);
int rl_clear_visible_line(void);
int rl_reset_line_state(void);
int rl_crlf(void);
int rl_ding(void);
int rl_show_char(int character);
int rl_character_len(int character, int column);
int rl_message(const char* format, ...);
int rl_clear_message(void);
int rl_set_prompt(const char* prompt);
int rl_expand_prompt(char* prompt);
void rl_save_prompt(void);
void rl_restore_prompt(void);

/* Keys. */
int rl_read_key(void);
int rl_getc(FILE* stream);
int rl_stuff_char(int key);
int rl_execute_next(int key);
int rl_clear_pending_input(void);
int rl_discard_argument(void);
void rl_push_macro_input(char* macro);
int rl_set_keyboard_input_timeout(int microseconds);
int rl_set_timeout(unsigned int seconds, unsigned int microseconds);
int rl_timeout_remaining(unsigned int* seconds, unsigned int* microseconds);
#define rl_clear_timeout() rl_set_timeout(0, 0)

/* The terminal. */
void rl_prep_terminal(int eight_bit);
void rl_deprep_terminal(void);
void rl_tty_set_default_bindings(Keymap map);
void rl_tty_unset_default_bindings(Keymap map);
int rl_tty_set_echoing(int echoes);
int rl_reset_terminal(const char* name);
char* rl_get_termcap(const char* capability);
void rl_resize_terminal(void);
void rl_reset_screen_size(void);
void rl_set_screen_size(int rows, int columns);
void rl_get_screen_size(int* rows, int* columns);

/* Signals. */
int rl_set_signals(void);
int rl_clear_signals(void);
int rl_pending_signal(void);
void rl_check_signals(void);
void rl_free_line_state(void);
void rl_cleanup_after_signal(void);
void rl_reset_after_signal(void);
void rl_echo_signal_char(int signal);

/* Completion. */
int rl_complete_internal(int what_to_do);
int rl_completion_mode(rl_command_func_t* function);
char** rl_completion_matches(const char* text, rl_compentry_func_t* generator);
char* rl_filename_completion_function(const char* text, int state);
char* rl_username_completion_function(const char* text, int state);
void rl_display_match_list(char** matches, int count, int longest);
void rl_reparse_colors(void);

/* Odds and ends. */
void rl_free(void* memory);
int rl_alphabetic(int character);
void rl_clear_history(void);

/* The commands. */
int rl_abort(int count, int key);
int rl_arrow_keys(int count, int key);
int rl_backward(int count, int key);
int rl_backward_byte(int count, int key);
int rl_backward_char(int count, int key);
int rl_backward_char_search(int count, int key);
int rl_backward_kill_line(int count, int key);
int rl_backward_kill_word(int count, int key);
int rl_backward_menu_complete(int count, int key);
int rl_backward_word(int count, int key);
int rl_beg_of_line(int count, int key);
int rl_beginning_of_history(int count, int key);
int rl_bracketed_paste_begin(int count, int key);
int rl_call_last_kbd_macro(int count, int key);
int rl_capitalize_word(int count, int key);
int rl_char_search(int count, int key);
int rl_clear_display(int count, int key);
int rl_clear_screen(int count, int key);
int rl_complete(int count, int key);
int rl_copy_backward_word(int count, int key);
int rl_copy_forward_word(int count, int key);
int rl_copy_region_to_kill(int count, int key);
int rl_delete(int count, int key);
int rl_delete_horizontal_space(int count, int key);
int rl_delete_or_show_completions(int count, int key);
int rl_digit_argument(int count, int key);
int rl_do_lowercase_version(int count, int key);
int rl_downcase_word(int count, int key);
int rl_dump_functions(int count, int key);
int rl_dump_macros(int count, int key);
int rl_dump_variables(int count, int key);
int rl_emacs_editing_mode(int count, int key);
int rl_end_kbd_macro(int count, int key);
int rl_end_of_history(int count, int key);
int rl_end_of_line(int count, int key);
int rl_exchange_point_and_mark(int count, int key);
int rl_execute_named_command(int count, int key);
int rl_export_completions(int count, int key);
int rl_fetch_history(int count, int key);
int rl_forward(int count, int key);
int rl_forward_byte(int count, int key);
int rl_forward_char(int count, int key);
int rl_forward_search_history(int count, int key);
int rl_forward_word(int count, int key);
int rl_get_next_history(int count, int key);
int rl_get_previous_history(int count, int key);
int rl_history_search_backward(int count, int key);
int rl_history_search_forward(int count, int key);
int rl_history_substr_search_backward(int count, int key);
int rl_history_substr_search_forward(int count, int key);
int rl_insert(int count, int key);
int rl_insert_close(int count, int key);
int rl_insert_comment(int count, int key);
int rl_insert_completions(int count, int key);
int rl_kill_full_line(int count, int key);
int rl_kill_line(int count, int key);
int rl_kill_region(int count, int key);
int rl_kill_word(int count, int key);
int rl_menu_complete(int count, int key);
int rl_newline(int count, int key);
int rl_next_screen_line(int count, int key);
int rl_noninc_forward_search(int count, int key);
int rl_noninc_forward_search_again(int count, int key);
int rl_noninc_reverse_search(int count, int key);
int rl_noninc_reverse_search_again(int count, int key);
int rl_old_menu_complete(int count, int key);
int rl_operate_and_get_next(int count, int key);
int rl_overwrite_mode(int count, int key);
int rl_possible_completions(int count, int key);
int rl_previous_screen_line(int count, int key);
int rl_print_last_kbd_macro(int count, int key);
int rl_quoted_insert(int count, int key);
int rl_re_read_init_file(int count, int key);
int rl_refresh_line(int count, int key);
int rl_restart_output(int count, int key);
int rl_reverse_search_history(int count, int key);
int rl_revert_line(int count, int key);
int rl_rubout(int count, int key);
int rl_rubout_or_delete(int count, int key);
int rl_set_mark(int count, int key);
int rl_skip_csi_sequence(int count, int key);
int rl_start_kbd_macro(int count, int key);
int rl_stop_output(int count, int key);
int rl_tab_insert(int count, int key);
int rl_tilde_expand(int count, int key);
int rl_transpose_chars(int count, int key);
int rl_transpose_words(int count, int key);
int rl_tty_status(int count, int key);
int rl_undo_command(int count, int key);
int rl_universal_argument(int count, int key);
int rl_unix_filename_rubout(int count, int key);
int rl_unix_line_discard(int count, int key);
int rl_unix_word_rubout(int count, int key);
int rl_upcase_word(int count, int key);
int rl_vi_append_eol(int count, int key);
int rl_vi_append_mode(int count, int key);
int rl_vi_arg_digit(int count, int key);
int rl_vi_bWord(int count, int key);
int rl_vi_back_to_indent(int count, int key);
int rl_vi_bword(int count, int key);
int rl_vi_change_case(int count, int key);
int rl_vi_change_char(int count, int key);
int rl_vi_change_to(int count, int key);
int rl_vi_char_search(int count, int key);
int rl_vi_column(int count, int key);
int rl_vi_complete(int count, int key);
int rl_vi_delete(int count, int key);
int rl_vi_delete_to(int count, int key);
int rl_vi_eWord(int count, int key);
int rl_vi_editing_mode(int count, int key);
int rl_vi_end_word(int count, int key);
int rl_vi_eof_maybe(int count, int key);
int rl_vi_eword(int count, int key);
int rl_vi_fWord(int count, int key);
int rl_vi_fetch_history(int count, int key);
int rl_vi_first_print(int count, int key);
int rl_vi_fword(int count, int key);
int rl_vi_goto_mark(int count, int key);
int rl_vi_insert_beg(int count, int key);
int rl_vi_insert_mode(int count, int key);
int rl_vi_insertion_mode(int count, int key);
int rl_vi_match(int count, int key);
int rl_vi_movement_mode(int count, int key);
int rl_vi_next_word(int count, int key);
int rl_vi_overstrike(int count, int key);
int rl_vi_overstrike_delete(int count, int key);
int rl_vi_prev_word(int count, int key);
int rl_vi_put(int count, int key);
int rl_vi_redo(int count, int key);
int rl_vi_replace(int count, int key);
int rl_vi_rubout(int count, int key);
int rl_vi_search(int count, int key);
int rl_vi_search_again(int count, int key);
int rl_vi_set_mark(int count, int key);
int rl_vi_subst(int count, int key);
int rl_vi_tilde_expand(int count, int key);
int rl_vi_undo(int count, int key);
int rl_vi_unix_word_rubout(int count, int key);
int rl_vi_yank_arg(int count, int key);
int rl_vi_yank_pop(int count, int key);
int rl_vi_yank_to(int count, int key);
int rl_yank(int count, int key);
int rl_yank_last_arg(int count, int key);
int rl_yank_nth_arg(int count, int key);
int rl_yank_pop(int count, int key);

#ifdef __cplusplus
}
#endif

#endif
