#include "program.hpp"

#include <clocale>
#include <cstdlib>

namespace hsh::test {

Program::Program() {
  setenv("INPUTRC", scratch_.path("inputrc").c_str(), 1);
  setenv("HOME", scratch_.path().c_str(), 1);
  setenv("TERM", "xterm", 1);
  std::setlocale(LC_ALL, "C.UTF-8");
  rl_outstream = std::fopen(scratch_.path("output").c_str(), "w");
}

std::string Program::read_line(std::string_view keys, const char* prompt) {
  FILE* file = std::fopen(scratch_.write("keys", keys).c_str(), "r");
  rl_instream = file;
  std::string line = taken(readline(prompt));
  std::fclose(file);
  return line;
}

std::string Program::written() const { return scratch_.read("output"); }

int note(std::initializer_list<Noted> values) {
  for (const Noted& value : values) {
    seen += (seen.empty() ? "" : " ") + value.text;
  }
  return 0;
}

std::string taken(char* text) {
  std::string copy = text != nullptr ? text : "<end>";
  std::free(text);
  return copy;
}

}  // namespace hsh::test
