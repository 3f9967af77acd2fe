/* The interface of GNU History 8.2, as hsh implements it. MIT licence. */

#ifndef HSH_READLINE_HISTORY_H
#define HSH_READLINE_HISTORY_H

#include <stdio.h>
#include <time.h>

#ifdef __cplusplus
extern "C" {
#endif

#define HS_HISTORY_VERSION 0x0802

typedef void* histdata_t;
typedef int rl_linebuf_func_t(char*, int);

/* An entry and both of its strings come from malloc. */
#define HIST_ENTRY_DEFINED
typedef struct _hist_entry {
  char* line;
  char* timestamp;
  histdata_t data;
} HIST_ENTRY;

#define HISTENT_BYTES(entry) (strlen((entry)->line) + strlen((entry)->timestamp))

typedef struct _hist_state {
  HIST_ENTRY** entries;
  int offset;
  int length;
  int size; /* The room in `entries`. */
  int flags;
} HISTORY_STATE;

#define HS_STIFLED 0x01

/* The list. An index counts from 0, and a number from history_base. */

extern int history_base;
extern int history_length;
extern int history_max_entries;
extern int max_input_history;
extern int history_offset;

void using_history(void);
HISTORY_STATE* history_get_history_state(void);
void history_set_history_state(HISTORY_STATE* state);

void add_history(const char* line);
void add_history_time(const char* timestamp);
/* These three hand what they take out of the list to the caller. */
HIST_ENTRY* remove_history(int index);
HIST_ENTRY** remove_history_range(int first, int last);
HIST_ENTRY* replace_history_entry(int index, const char* line, histdata_t data);
void clear_history(void);

/* Copies `line`, and takes over `timestamp`. */
HIST_ENTRY* alloc_history_entry(char* line, char* timestamp);
HIST_ENTRY* copy_history_entry(HIST_ENTRY* entry);
histdata_t free_history_entry(HIST_ENTRY* entry);

void stifle_history(int limit);
int unstifle_history(void);
int history_is_stifled(void);

HIST_ENTRY** history_list(void);
HIST_ENTRY* history_get(int number);
time_t history_get_time(HIST_ENTRY* entry);
int history_total_bytes(void);

int where_history(void);
int history_set_pos(int index);
HIST_ENTRY* current_history(void);
HIST_ENTRY* previous_history(void);
HIST_ENTRY* next_history(void);

/* A negative direction is toward older entries. The result is -1 if nothing is found. */
int history_search(const char* text, int direction);
int history_search_prefix(const char* text, int direction);
int history_search_pos(const char* text, int direction, int index);

/* Files. A null path means ~/.history, and the result is 0 or a value of errno. */

extern int history_write_timestamps;
/* There is one version of the format, so nothing reads this. */
extern int history_file_version;
extern int history_multiline_entries;
extern int history_lines_read_from_file;
extern int history_lines_written_to_file;

int read_history(const char* path);
int read_history_range(const char* path, int from, int to);
int write_history(const char* path);
int append_history(int count, const char* path);
int history_truncate_file(const char* path, int count);

/* Expansion, as hsh-history(7) describes it. */

extern char history_expansion_char;
extern char history_subst_char;
extern char history_comment_char;
extern char* history_word_delimiters;
extern char* history_no_expand_chars;
extern char* history_search_delimiter_chars;
extern int history_quotes_inhibit_expansion;
extern int history_quoting_state;
extern rl_linebuf_func_t* history_inhibit_expansion_function;

/* Returns 0 (unchanged), 1 (expanded), 2 (only to be printed) or -1 (`*output` is the message).
   The caller frees `*output`. */
int history_expand(char* line, char** output);
/* The result belongs to the list. */
char* get_history_event(const char* line, int* index, int closing_quote);
/* The caller frees these results. */
char** history_tokenize(const char* line);
char* history_arg_extract(int first, int last, const char* line);

#ifdef __cplusplus
}
#endif

#endif
