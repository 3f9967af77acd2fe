#pragma once

#include <string_view>

#include "syntax/language.hpp"

namespace hsh::syntax {

enum class Completeness {
  complete,
  // The program is sure to wait for more lines.
  open,
  // The text is wrong, or only the program can tell. It is treated as complete: it is sent.
  in_doubt,
};

// Whether a program would run `text` if Enter followed it. Its lines are joined by newlines.
Completeness completeness(std::string_view text, const Language& language);

}  // namespace hsh::syntax
