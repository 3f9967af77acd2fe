#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Splits a line as a shell would: quotes and $(...) hold a word together, and operators are words.
namespace hsh::history {

struct WordSyntax {
  std::string_view delimiters = " \t\n;&()|<>";
  // Unless it is zero, a word that starts with it ends the line.
  char comment = '\0';
};

// Where the word that starts at `start` ends.
std::size_t end_of_word(std::string_view line, std::size_t start, const WordSyntax& syntax = {});

// The words, with their quotes, as parts of `line`.
std::vector<std::string_view> split_words(std::string_view line, const WordSyntax& syntax = {});

// Stands for the number of the last word.
constexpr int last_word = std::numeric_limits<int>::max();

// The words from `first` to `last`, joined by spaces; nullopt if the line lacks them. Words count
// from 0, and -1 is the one before the last.
std::optional<std::string> extract_words(std::string_view line, int first, int last,
                                         const WordSyntax& syntax = {});

}  // namespace hsh::history
