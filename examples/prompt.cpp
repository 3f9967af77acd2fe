// A prompt with history and completion.

#include <clocale>
#include <hsh/terminal.hpp>
#include <iostream>

int main() {
  std::setlocale(LC_ALL, "");
  auto history = hsh::History::of_program("fruit");
  hsh::Editor editor("fruit");
  editor.set_history(history);
  editor.set_completer([](auto, auto) { return std::vector<std::string>{"apple", "banana"}; });
  hsh::Terminal terminal(editor);
  while (const auto line = terminal.read_line("fruit> ")) {
    history.add(*line);
    std::cout << "You chose " << *line << std::endl;
  }
}
