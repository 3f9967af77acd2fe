/* The readline functions that libedit exports, as hsh implements them. MIT licence. */

#ifndef HSH_EDITLINE_READLINE_H
#define HSH_EDITLINE_READLINE_H

/* libedit's old function types are not GNU's. */
#ifndef _FUNCTION_DEF
#define _FUNCTION_DEF /* NOLINT(bugprone-reserved-identifier) */
typedef int Function(const char*, int);
typedef char* CPFunction(const char*, int);
typedef void VFunction(void);
#endif

#include <readline/readline.h>

/* libedit's state of the history is not GNU's, so GNU's declarations of it are put aside. */
#define HISTORY_STATE HSH_GNU_HISTORY_STATE
#define history_get_history_state hsh_gnu_history_get_history_state
#include <readline/history.h>
#undef HISTORY_STATE
#undef history_get_history_state

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
  int length;
} HISTORY_STATE;

/* The caller frees the result. */
HISTORY_STATE* history_get_history_state(void);

/* Older names of the functions that start with rl_. */
char** completion_matches(const char* text, rl_compentry_func_t* generator);
char* filename_completion_function(const char* text, int state);
char* username_completion_function(const char* text, int state);
int _rl_abort_internal(void);

#ifdef __cplusplus
}
#endif

#endif
