#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace hsh::history {

// Where a history is kept.
struct Location {
  // Empty for memory only.
  std::string path{};
  // The file whose entries a missing `path` starts with. It is never changed.
  std::string import_from{};
  // Whether that file is zsh's, even if it has no extended lines to show it.
  bool import_from_zsh = false;
  // Whether the directories that lead to `path` are made, 0700, when first needed.
  bool make_directories = false;
  // Whether the file to import is a shell's, in which a timestamp may stand before many commands.
  bool import_from_shell = false;
  // Whose history it is.
  std::string program{};
};

// The place for the history of the command `name`: in $RLWRAP_HOME, or else in $XDG_STATE_HOME/hsh,
// starting from ~/.NAME_history. With no home at all, it is memory.
Location default_location(std::string_view name);

// For a file that the user has named. Without a `name`, the file's says whose history it is.
Location named_location(std::string path, std::string_view name);
// The histories in the directory of default_location, in order of name.
std::vector<Location> all_locations();

}  // namespace hsh::history
