#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "editor/completion/completer.hpp"
#include "editor/editor.hpp"
#include "editor/vi/motion.hpp"
#include "history/expansion.hpp"

namespace hsh::editor {

// What commands remember from one call to the next.
struct Memory {
  bool overwriting = false;
  CommandRun killing;
  CommandRun yanking;

  // For history-preserve-point. No offset means the end of the line.
  struct {
    CommandRun streak;
    std::optional<std::size_t> point;
  } browsing;

  // The entry after which operate-and-get-next goes on, or the very entry that it was given.
  struct NextLine {
    history::Position position = history::present;
    bool is_exact = false;
  };
  std::optional<NextLine> next_line;

  struct {
    CommandRun streak;
    int word = 0;
    int entries_back = 0;
    int direction = 1;
    bool inserted = false;
  } last_argument;

  history::Expander expander{history::ExpansionSettings::bash()};

  std::string incremental_search;
  // The entry that a search last copied to the line.
  std::string search_result;

  // A search whose text is read first.
  struct {
    std::string text;
    history::Position position = history::present;
  } search;

  // Where GNU readline throws the typed line away after such a search, the way back to that line
  // only has a stop in it: revert-line halts once at this length of the undo list, and moving down
  // halts once before the line being typed.
  struct {
    std::optional<std::size_t> reverting;
    bool browsing = false;
  } stops;

  // The entry that a failed search has left for the typed line. Up and Down go on from it.
  std::optional<history::Position> left_entry;

  // A search for the text before the point.
  struct {
    CommandRun streak;
    std::string text;
    std::optional<std::string> last_found;
    history::Position position = history::present;
  } prefix_search;

  // Goes on while completion has nothing to add, so that the next try lists.
  CommandRun completing;

  struct {
    CommandRun streak;
    Completions completions;
    std::string common;
    // 0 for the common start, then the candidates.
    std::size_t index = 0;
  } menu;

  struct Vi {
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
    std::optional<vi::Motion> last_find;
    history::Direction search_direction = history::Direction::older;
    std::array<std::optional<std::size_t>, 26> marks;
    // In replace mode: what each typed character has overwritten.
    std::optional<std::vector<std::string>> overwritten;
  } vi;
};

}  // namespace hsh::editor
