#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>
#include "editor/command.hpp"
#include "editor/vi/motion.hpp"

namespace hsh::editor::vi {

// What vi mode keeps between commands.
struct State {
  // What `.` does, and with which count.
  std::function<void(Context&)> last_change;
  Argument last_count;
  bool repeating = false;
  std::string last_insertion;
  // How long the undo list was when the insertion under way began.
  std::optional<std::size_t> insertion_start;
  // The same for its group, which includes what a change has removed.
  std::size_t group_start = 0;
  bool has_left_insertion = false;
  std::optional<Motion> last_find;
  // The offsets that m has named, from a to z.
  std::array<std::optional<std::size_t>, 26> named_marks;
  // In replace mode: what each typed character has overwritten.
  std::optional<std::vector<std::string>> overwritten;
};

}  // namespace hsh::editor::vi
