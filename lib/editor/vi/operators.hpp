#pragma once

#include "editor/editor.hpp"

namespace hsh::editor::vi {

enum class Operator { erase, change, yank, upcase, downcase, swap_case };

// The text that an operator works on.
struct Extent {
  Span span;
  // Whole lines of a block. The span lacks the newline after the last.
  bool is_lines = false;
};

// Text that is killed or copied goes to the register that is named.
void operate_on(Context& c, Operator op, Extent extent, char register_name);

// The lines in which the ends of `span` lie. If the text has only one, that counts as characters.
Extent whole_lines(const Context& c, Span span);

}  // namespace hsh::editor::vi
