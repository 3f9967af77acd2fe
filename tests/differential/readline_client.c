/* Edits with the keys on standard input. C-\ prints the line and the point. Keys come one at a time
   through a hook, so that no timeout plays a part. */

#include <stdio.h>
#include <stdlib.h>

#include <readline/history.h>
#include <readline/readline.h>

static int next_key(FILE* stream) {
  const int key = getc(stream);
  if (key == EOF) {
    exit(0);
  }
  return key;
}

static int no_key_waits(void) { return 0; }

static int print_state(int count, int key) {
  (void)count;
  (void)key;
  printf("[%s] %d ", rl_line_buffer, rl_point);
  return 0;
}

int main(int argc, char** argv) {
  rl_outstream = fopen("/dev/null", "w");
  rl_getc_function = next_key;
  rl_input_available_hook = no_key_waits;
  rl_initialize();
  rl_variable_bind("editing-mode", argc > 1 ? argv[1] : "emacs");
  rl_bind_key_in_map(CTRL('\\'), print_state, emacs_standard_keymap);
  rl_bind_key_in_map(CTRL('\\'), print_state, vi_movement_keymap);
  for (;;) {
    rl_clear_history();
    add_history("first old entry");
    add_history("make -C /usr/src all");
    char* line = readline("> ");
    printf("-> %s\n", line != NULL ? line : "(end)");
    free(line);
  }
}
