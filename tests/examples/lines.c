/* Calls so little that a static link takes only what it must from the library. */

#include <stdio.h>
#include <stdlib.h>

#ifdef EDITLINE
#include <editline/readline.h>
#else
#include <readline/history.h>
#include <readline/readline.h>
#endif

int main(void) {
#ifdef HISTORY_ONLY
  add_history("entry");
  HISTORY_STATE* state = history_get_history_state();
  printf("[%d]\n", state->length);
  free(state);
#else
  char* line = readline("> ");
  printf("[%s]\n", line);
  free(line);
#endif
  return 0;
}
