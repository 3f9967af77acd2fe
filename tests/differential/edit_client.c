/* With the argument "keys", edits with the keys on standard input, and prints each line. Otherwise
   makes one call for each line of input, which is a letter for the call and its argument. */

#define _GNU_SOURCE
#include <fcntl.h>
#include <histedit.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

static int master;

static int next_key(EditLine* editor, wchar_t* key) {
  char drawn[4096];
  (void)editor;
  while (read(master, drawn, sizeof drawn) > 0) {
  }
  const int byte = getchar();
  if (byte == EOF) {
    exit(0);
  }
  *key = byte;
  return 1;
}

/* libedit edits only on a terminal, so it gets one that nobody looks at. */
static int edit(void) {
  master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
  if (master < 0 || grantpt(master) < 0 || unlockpt(master) < 0) {
    return 1;
  }
  FILE* terminal = fdopen(open(ptsname(master), O_RDWR | O_NOCTTY), "r+");
  EditLine* editor = el_init("client", terminal, terminal, terminal);
  el_set(editor, EL_EDITOR, "emacs");
  el_set(editor, EL_GETCFN, next_key);
  for (;;) {
    int count = 0;
    const char* line = el_gets(editor, &count);
    printf("%d %s", count, line != NULL ? line : "(end)\n");
  }
}

static void print_words(Tokenizer* tokenizer, const char* text) {
  int count = 0;
  const char** words = NULL;
  const int result = tok_str(tokenizer, text, &count, &words);
  printf("%d", result);
  for (int index = 0; result == 0 && index < count; ++index) {
    printf("[%s]", words[index]);
  }
  tok_reset(tokenizer);
}

int main(int argc, char** argv) {
  static const char letters[] = "afLnpcsS";
  static const int operations[] = {H_ENTER, H_FIRST, H_LAST,     H_NEXT,
                                   H_PREV,  H_CURR,  H_PREV_STR, H_NEXT_STR};
  if (argc > 1 && strcmp(argv[1], "keys") == 0) {
    return edit();
  }
  History* list = history_init();
  HistEvent event;
  history(list, &event, H_SETSIZE, 6);
  char line[4096];
  while (fgets(line, sizeof line, stdin) != NULL) {
    line[strcspn(line, "\n")] = '\0';
    const char* letter = strchr(letters, line[0]);
    if (letter == NULL) {
      Tokenizer* tokenizer = tok_init(NULL);
      print_words(tokenizer, line + 1);
      tok_end(tokenizer);
    } else {
      const int result = history(list, &event, operations[letter - letters], line + 1);
      /* An error's number is compared, and its wording is each library's own. */
      printf("%d %d [%s]", result, event.num, result < 0 ? "" : event.str);
    }
    putchar('\n');
  }
  history_end(list);
  return 0;
}
