#pragma once

#include <span>
#include <string>

#include "app/request.hpp"

namespace hsh::app {

struct Option {
  // An `attached` value is optional, and counts only in the same word: -aPROMPT or --name=PROMPT.
  enum class Value { none, required, attached };

  const char* name;
  char letter;
  Value value;
  // The text is empty if no value was given. Throws a std::invalid_argument that says what is
  // wrong.
  void (*apply)(Request& request, const std::string& text);
};

std::span<const Option> option_table();

}  // namespace hsh::app
