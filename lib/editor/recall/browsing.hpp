#pragma once

#include <cstddef>
#include <optional>
#include "editor/command.hpp"
#include "history/source.hpp"

namespace hsh::editor {

// What the commands that move through the history keep between calls.
struct BrowsingState {
  CommandRun run;
  // For history-preserve-point. No offset means the end of the line.
  std::optional<std::size_t> point;

  // The entry after which operate-and-get-next goes on, or the very entry that it was given.
  struct NextLine {
    history::Position position = history::present;
    bool is_exact = false;
  };
  std::optional<NextLine> next_line;

  // The entry that a failed search has left for the typed line. Up and Down go on from it.
  std::optional<history::Position> left_entry;
  // Where GNU readline throws the typed line away after a search, Down halts once before it.
  bool pauses_before_present = false;
};

}  // namespace hsh::editor
