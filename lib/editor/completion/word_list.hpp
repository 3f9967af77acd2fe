#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "editor/completion/word.hpp"

namespace hsh::editor {

// A set of words to complete from. Adding one allocates nothing of its own, and nothing is sorted
// until it is asked for, so a million words cost little at start-up.
class WordList {
 public:
  void add(std::string_view word);
  // Adds each word of `text`. White space, a no-break space too, always separates words.
  void add_words(std::string_view text, std::string_view break_characters = {});
  // For a line "WORD\tDESCRIPTION". Without a tab, all of it is the word.
  void add_described(std::string_view line);
  void remove(std::string_view word);
  bool empty() const { return words_.empty(); }

  std::vector<Candidate> starting_with(std::string_view start, const Folding& folding) const;

 private:
  void drop_duplicates();

  // Each word has a NUL after it.
  std::string words_;
  std::unordered_map<std::string, std::string> descriptions_;
  std::size_t size_when_unique_ = 0;
};

}  // namespace hsh::editor
