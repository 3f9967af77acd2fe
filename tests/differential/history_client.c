/* Makes one call of GNU History for each line of standard input, which is a letter for the call and
   its argument, and prints one line of results. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <readline/history.h>

static void print_entry(const HIST_ENTRY* entry) {
  printf("[%s]", entry != NULL ? entry->line : "(none)");
}

static void print_and_free(char* text) {
  printf("[%s]", text != NULL ? text : "(none)");
  free(text);
}

static void call(char letter, char* text) {
  const int number = atoi(text);
  if (letter == 'a') {
    add_history(text);
    using_history();
  } else if (letter == 'r') {
    HIST_ENTRY* entry = remove_history(number);
    print_entry(entry);
    free_history_entry(entry);
    using_history();
  } else if (letter == 's') {
    stifle_history(number + 2);
    using_history();
  } else if (letter == 'u') {
    printf("%d", unstifle_history() >= 0);
  } else if (letter == 'g') {
    print_entry(history_get(history_base + number));
  } else if (letter == 'j') {
    printf("%d", history_set_pos(number));
  } else if (letter == 'p' || letter == 'n') {
    print_entry(letter == 'p' ? previous_history() : next_history());
  } else if (letter == 'f' || letter == 'F') {
    printf("%d", letter == 'f' ? history_search(text, -1) : history_search_prefix(text, 1));
  } else if (letter == 'x') {
    char* result = NULL;
    using_history();
    printf("%d", history_expand(text, &result));
    print_and_free(result);
    using_history();
  } else if (letter == 't') {
    char** words = history_tokenize(text);
    for (char** word = words; word != NULL && *word != NULL; ++word) {
      print_and_free(*word);
    }
    free(words);
  } else if (letter == 'w') {
    printf("%d", write_history("file"));
    clear_history();
    printf("%d", read_history("file"));
    using_history();
  }
}

int main(void) {
  char line[4096];
  while (fgets(line, sizeof line, stdin) != NULL) {
    line[strcspn(line, "\n")] = '\0';
    call(line[0], line + 1);
    printf(" length %d at %d\n", history_length, where_history());
  }
  return 0;
}
