#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>
#include "editor/command.hpp"
#include "editor/vi/motion.hpp"

namespace hsh::editor::vi {

// Text that was killed or copied.
struct Register {
  std::string text;
  // It is put as lines of its own. The text then has no newline at its end.
  bool is_lines = false;
};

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
  // By their names. Under " is the last text that vi itself has put into the kill ring.
  std::map<char, Register> registers;
  // The register that " has named, for the command right after it.
  char chosen_register = '"';
  CommandRun register_choice;
  // In replace mode: what each typed character has overwritten.
  std::optional<std::vector<std::string>> overwritten;
};

}  // namespace hsh::editor::vi
