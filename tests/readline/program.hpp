#pragma once

#include <gmock/gmock.h>
#include <readline/history.h>
#include <readline/readline.h>

#include <string>
#include <string_view>

#include "support/scratch.hpp"

namespace hsh::test {

// A program that uses the library, whose state is global: so each test needs a process of its own,
// as ctest gives it.
class Program : public testing::Test {
 protected:
  Program();

  // Calls readline() with these keys in a file. The end of the input is "<end>".
  std::string read_line(std::string_view keys, const char* prompt = "> ");
  std::string written() const;

  Scratch scratch_;
};

// Frees the text. Null is "<end>".
std::string taken(char* text);

// What the program's functions have seen, since C callbacks cannot capture.
inline std::string seen;

}  // namespace hsh::test
