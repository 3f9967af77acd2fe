#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "editor/config.hpp"

namespace hsh::shell {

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

// If all that a line does is to set up the shell's editor, as `set -o vi` does, sets up `config`.
bool apply_editor_command(std::string_view line, editor::Config& config);

// Where the first << that starts a here-document stands, at `from` or later. Else npos.
std::size_t find_here_document(std::string_view lines, std::size_t from = 0);

// Whether the line after these is part of a here-document.
bool ends_in_here_document(std::string_view lines);

}  // namespace hsh::shell
