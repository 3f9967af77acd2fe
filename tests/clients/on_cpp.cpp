// With an argument, it has an event loop of its own and feeds the terminal.

#include <poll.h>
#include <unistd.h>

#include <clocale>
#include <hsh/terminal.hpp>
#include <iostream>

namespace {

std::optional<std::string> feed_line(hsh::Editor& editor, hsh::Terminal& terminal) {
  hsh::Outcome outcome = terminal.begin_line("ask> ");
  while (outcome == hsh::Outcome::editing) {
    const auto timeout = editor.timeout();
    pollfd input{STDIN_FILENO, POLLIN, 0};
    char key = 0;
    if (poll(&input, 1, timeout ? static_cast<int>(timeout->count()) : -1) == 0) {
      outcome = terminal.time_out();
    } else if (read(STDIN_FILENO, &key, 1) == 1) {
      terminal.resize();
      outcome = terminal.feed({&key, 1});
    } else {
      return std::nullopt;
    }
  }
  return outcome == hsh::Outcome::accepted ? std::optional(editor.text()) : std::nullopt;
}

}  // namespace

int main(int argc, char** /*argv*/) {
  std::setlocale(LC_ALL, "");
  hsh::History history;
  history.add("old entry");
  hsh::Editor editor("client");
  editor.set_history(history);
  hsh::Terminal terminal(editor);
  const auto line = argc > 1 ? feed_line(editor, terminal) : terminal.read_line("ask> ");
  std::cout << "saw <" << line.value_or("the end") << ">\n";
}
