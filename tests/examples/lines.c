/* Calls so little that a static link takes only what it must from the library. */

#include <stdio.h>
#include <stdlib.h>

#ifdef EDITLINE
#include <editline/readline.h>
#else
#include <readline/history.h>
#include <readline/readline.h>
#endif

#ifndef HISTORY_ONLY
static void print_line(char* line) {
  printf("[%s]\n", line);
  free(line);
  rl_callback_handler_remove();
}
#endif

int main(void) {
#ifdef HISTORY_ONLY
  add_history("entry");
  HISTORY_STATE* state = history_get_history_state();
  printf("[%d]\n", state->length);
  free(state);
#else
  /* libedit's readline() would not edit what comes from a pipe. */
  rl_callback_handler_install("> ", print_line);
  rl_callback_read_char();
#endif
  return 0;
}
