#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "editor/settings.hpp"
#include "syntax/token.hpp"

namespace hsh::shell {

// The simple command that a line of sh ends in, as far as completion needs to know it.
struct LastCommand {
  // Words are also split at `breaks`, as bash does for its completion functions.
  static LastCommand of(std::string_view line, std::string_view breaks = "=:");

  // From the command's name on.
  std::string_view text;
  // With their quotes. The last may be empty.
  std::vector<std::string> words;
  // Whether the last word is the command's name, or the file of a redirection.
  bool at_name = false;
  bool at_redirection = false;
};

// Whether a line has no unquoted separator in it.
bool is_one_command(std::string_view line);

// What a line asks for if all that it does is to set up the shell's editor or its `!` expansion.
std::optional<editor::EditingMode> mode_set_by(std::string_view line);
std::optional<bool> expansion_set_by(std::string_view line);

// The words that name commands and could be aliases.
std::vector<syntax::Token> command_names(std::string_view line);

// A whole line as one word, in which only quotes and expansions keep their meaning.
std::string as_one_word(std::string_view line);

// Where the first << that starts a here-document stands, at `from` or later. Else npos.
std::size_t find_here_document(std::string_view lines, std::size_t from = 0);

// Whether the line after these is part of a here-document.
bool ends_in_here_document(std::string_view lines);

}  // namespace hsh::shell
