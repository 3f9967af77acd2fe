#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "base/charset.hpp"
#include "base/pen.hpp"

namespace hsh::wrap {

// What stands before the cursor on its line of the screen, which may have wrapped.
struct Prompt {
  // Text and the sequences that colour it. It leaves in force the colours that the command did.
  std::string text;
  int start_column = 0;
  // False if someone else may have written to the row first, so that it really starts further on.
  bool column_is_known = true;
  bool operator==(const Prompt&) const = default;
};

// Whether a sequence is one of those of OSC 133 that tell a terminal where a prompt starts and
// ends.
bool is_prompt_mark(std::string_view sequence);

// A line of the screen as the bytes that were sent since it began. They are interpreted only when
// someone asks, which for most output is never.
struct Row {
  Pen pen;
  int start_column = 0;
  bool column_is_known = false;
  std::string bytes;

  Prompt prompt(Charset charset, int columns) const;
};

}  // namespace hsh::wrap
