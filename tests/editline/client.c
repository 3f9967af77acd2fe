/* A program on libedit that prints each line in brackets. Its argument chooses how it reads. */

#include <editline/history.h>
#include <editline/readline.h>
#include <errno.h>
#include <histedit.h>
#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

static char* left(EditLine* editor) { return "%\033[1m%in%\033[m%> "; }
static wchar_t* wide_left(EditLine* editor) { return L"é> "; }
static char* right(EditLine* editor) { return "<right"; }
static const char* alias(void* data, const char* name) { return strcmp(name, "_g") ? NULL : data; }
static void ignore(int number) {}

/* It reads ahead, as stdio does. */
static int read_buffered(EditLine* editor, wchar_t* character) {
  const wint_t next = getwchar();
  *character = (wchar_t)next;
  return next != WEOF;
}

/* Does what the character before the cursor says. */
static unsigned char act(EditLine* editor, int key) {
  const LineInfo* line = el_line(editor);
  const char order = line->cursor > line->buffer ? line->cursor[-1] : 0;
  char next[2] = "";
  el_deletestr(editor, 1);
  switch (order) {
    case 'l':
      printf("\nlisted\n");
      return CC_REDISPLAY;
    case 'r':
      return CC_REDISPLAY;
    case 'R':
      printf("\nnews\n");
      el_set(editor, EL_REFRESH);
      el_getc(editor, next);
      return CC_NORM;
    case 'g':
      el_getc(editor, next);
      el_insertstr(editor, next[0] == 'y' ? "yes" : "no");
      return CC_REFRESH;
    case 'p':
      el_push(editor, "\001pushed ");
      return CC_NORM;
    case 'n':
      printf("\n");
      return CC_NEWLINE;
    case 'f':
      return CC_FATAL;
    case 'e':
      return CC_EOF;
    default:
      return CC_ERROR;
  }
}

static int use_readline(void) {
  for (char* line; (line = readline("rl> ")) != NULL; free(line)) {
    add_history(line);
    HISTORY_STATE* state = history_get_history_state();
    printf("[%s] %d\n", line, state->length);
    free(state);
  }
  return write_history("saved");
}

/* The letters of `flags` turn the library's handlers off, and make the program's restart a read. */
static int use_readline_with_handlers(const char* flags) {
  struct sigaction action = {.sa_handler = ignore, .sa_flags = strchr(flags, 'R') ? SA_RESTART : 0};
  sigaction(SIGINT, &action, NULL);
  sigaction(SIGUSR1, &action, NULL);
  rl_catch_signals = strchr(flags, 'N') == NULL;
  for (char* line; (line = readline("rl> ")) != NULL || errno == EINTR; free(line)) {
    printf(line != NULL ? "[%s]\n" : "\ninterrupted\n", line);
  }
  return 0;
}

static void use_wide(EditLine* editor) {
  HistoryW* list = history_winit();
  HistEventW event;
  history_w(list, &event, H_SETSIZE, 10);
  el_wset(editor, EL_HIST, history_w, list);
  el_wset(editor, EL_PROMPT, wide_left);
  int count = 0;
  for (const wchar_t* line; (line = el_wgets(editor, &count)) != NULL;) {
    history_w(list, &event, H_ENTER, line);
    printf("[%.*ls] %d\n", (int)wcstombs(NULL, line, 0) - 1, line, count);
  }
  history_wend(list);
}

static void use_unbuffered(EditLine* editor) {
  el_set(editor, EL_UNBUFFERED, 1);
  int calls = 1;
  int count = 0;
  const char* line = NULL;
  while ((line = el_gets(editor, &count)) == NULL || line[count - 1] != '\n') {
    ++calls;
  }
  el_set(editor, EL_UNBUFFERED, 0);
  printf("[%.*s] %d\n", count - 1, el_line(editor)->buffer, calls);
}

/* Takes a key outside el_gets, after each change to the terminal. */
static void use_terminal(EditLine* editor) {
  el_set(editor, EL_PREP_TERM, 1);
  printf("raw>\n");
  getchar();
  int columns = 0;
  el_resize(editor);
  el_get(editor, EL_GETTC, "co", &columns);
  el_set(editor, EL_PREP_TERM, 0);
  printf("cooked %d\n", columns);
  getchar();
  el_set(editor, EL_PREP_TERM, 1);
  el_insertstr(editor, "dropped");
  el_reset(editor);
  printf("reset %d\n", el_cursor(editor, 99));
  getchar();
}

int main(int argc, char** argv) {
  setlocale(LC_ALL, "");
  const char* mode = argc > 1 ? argv[1] : "";
  if (strcmp(mode, "readline") == 0) {
    return use_readline();
  }
  if (strncmp(mode, "handlers", strlen("handlers")) == 0) {
    return use_readline_with_handlers(mode);
  }
  History* list = history_init();
  HistEvent event;
  history(list, &event, H_SETSIZE, 1000);
  EditLine* editor = el_init("client", stdin, stdout, stderr);
  el_set(editor, EL_EDITOR, "emacs");
  el_set(editor, EL_SIGNAL, 1);
  el_set(editor, EL_HIST, history, list);
  el_set(editor, EL_PROMPT_ESC, left, '%');
  el_set(editor, EL_ALIAS_TEXT, alias, "Aaliased");
  el_set(editor, EL_ADDFN, "act", "", act);
  el_set(editor, EL_ADDFN, "files", "", _el_fn_complete);
  el_set(editor, EL_BIND, "^T", "act", NULL);
  el_set(editor, EL_BIND, "^I", "files", NULL);
  el_source(editor, NULL);
  if (strcmp(mode, "right") == 0) {
    el_set(editor, EL_RPROMPT, right);
  } else if (strcmp(mode, "catching") == 0) {
    signal(SIGINT, ignore);
  } else if (strcmp(mode, "buffered") == 0) {
    el_set(editor, EL_GETCFN, read_buffered);
  }
  if (strcmp(mode, "wide") == 0) {
    use_wide(editor);
  } else if (strcmp(mode, "unbuffered") == 0) {
    use_unbuffered(editor);
  } else if (strcmp(mode, "terminal") == 0) {
    use_terminal(editor);
  } else {
    int count = 0;
    for (const char* line;
         (line = el_gets(editor, &count)) != NULL || (count < 0 && errno == EINTR);) {
      if (line == NULL) {
        printf("\ninterrupted\n");
      } else {
        history(list, &event, H_ENTER, line);
        printf("[%.*s]\n", (int)strcspn(line, "\n"), line);
      }
    }
  }
  el_end(editor);
  history_end(list);
  return 0;
}
