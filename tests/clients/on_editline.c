#include <histedit.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

static const char* prompt(EditLine* editor) {
  (void)editor;
  return "ask> ";
}

int main(void) {
  setlocale(LC_ALL, "");
  History* list = history_init();
  HistEvent event;
  history(list, &event, H_SETSIZE, 10);
  history(list, &event, H_ENTER, "old entry");
  EditLine* editor = el_init("client", stdin, stdout, stderr);
  el_set(editor, EL_EDITOR, "emacs");
  el_set(editor, EL_SIGNAL, 1);
  el_set(editor, EL_HIST, history, list);
  el_set(editor, EL_PROMPT, prompt);
  int count = 0;
  const char* line = el_gets(editor, &count);
  line = line != NULL ? line : "the end";
  printf("saw <%.*s>\n", (int)strcspn(line, "\n"), line);
  el_end(editor);
  history_end(list);
  return 0;
}
