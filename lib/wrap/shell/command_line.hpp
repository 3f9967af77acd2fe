#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "editor/settings.hpp"

namespace hsh::wrap {

// The simple command that a line of sh ends in, as far as completion needs to know it.
struct LastCommand {
  static LastCommand of(std::string_view line);

  // From the command's name on.
  std::string_view text;
  // With their quotes, and split at = and : as bash splits them. The last may be empty.
  std::vector<std::string> words;
  // Whether the last word is the command's name, or the file of a redirection.
  bool at_name = false;
  bool at_redirection = false;
};

// Whether a line has no unquoted separator in it.
bool is_one_command(std::string_view line);

// The editing mode that a line asks for, if that is all that it does, as `set -o vi` does.
std::optional<editor::EditingMode> mode_set_by(std::string_view line);

// Where the first << that starts a here-document stands, or npos.
std::size_t find_here_document(std::string_view lines);

}  // namespace hsh::wrap
