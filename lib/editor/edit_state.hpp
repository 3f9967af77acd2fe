#pragma once

#include <cstddef>
#include <optional>
#include "editor/command.hpp"

namespace hsh::editor {

// State that the editing commands of emacs and vi share. See Editor::state.

struct OverwriteMode {
  bool is_on = false;
};

// A kill right after another joins it.
struct LastKill {
  CommandRun run;
};

// yank-pop works only right after a yank or a put.
struct LastYank {
  CommandRun run;
};

// GNU readline throws the typed line away after a non-incremental search. Here revert-line only
// halts once on the way back to it, at this length of the undo list.
struct RevertStop {
  std::optional<std::size_t> undo_length;
};

}  // namespace hsh::editor
