#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/bytes.hpp"

namespace hsh::syntax {

// A kind of string or of comment.
struct Delimited {
  bool is_comment = false;
  std::string opener;
  // Empty for a comment that ends with its line.
  std::string closer;
  bool multiline = false;
  bool nested = false;
  // Whether a backslash protects the next character, or does so in some dialects only.
  bool escapes = false;
  bool maybe_escapes = false;
  // Where alone the opener counts.
  bool at_word_start = false;
  bool at_command_start = false;
  bool at_operand = false;
};

using WordSet = std::set<std::string, std::less<>>;

// What a language file says. hsh-language(5) describes each member under its directive.
struct Language {
  std::string name;
  // The shell's grammar is built in. Of the rest it uses only `keywords`.
  bool is_shell = false;

  // With this, words in the sets below are in lower case.
  bool ignores_case = false;
  WordSet keywords;
  ByteSet word_bytes = name_bytes;
  // Longest opener first.
  std::vector<Delimited> delimited;
  WordSet character_prefixes;
  WordSet character_quotes;
  // Each opening bracket, followed by its closing one.
  std::string brackets;
  std::string literal_brackets;
  // The closing keyword for each opening one.
  std::map<std::string, std::string, std::less<>> blocks;
  WordSet line_commands;
  WordSet inline_commands;

  WordSet terminators;
  WordSet maybe_terminators;
  WordSet terminator_lines;
  WordSet statements;
  WordSet continuations;
  WordSet indent_after;
  WordSet decorators;

  // A word as the sets hold it.
  std::string folded(std::string_view word) const;
};

// Reads the text of a language file. A wrong line is skipped, and adds "FILE:LINE: cause" to
// `mistakes`.
Language parse_language(std::string_view text, const std::string& file,
                        std::vector<std::string>& mistakes);

// The programs that a language file names, without parsing the rest of it.
std::vector<std::string_view> programs_in(std::string_view text);

}  // namespace hsh::syntax
