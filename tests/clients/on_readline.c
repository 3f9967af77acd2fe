#include <stdio.h>
#include <stdlib.h>

#include <readline/history.h>
#include <readline/readline.h>

int main(void) {
  add_history("old entry");
  char* line = readline("ask> ");
  printf("saw <%s>\n", line != NULL ? line : "the end");
  free(line);
  return 0;
}
