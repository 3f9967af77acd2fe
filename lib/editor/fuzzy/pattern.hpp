#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/charset.hpp"
#include "editor/fuzzy/text.hpp"
#include "editor/text/span.hpp"
#include "history/line_sieve.hpp"

namespace hsh::editor::fuzzy {

// What is searched for: words in any order, the letters of each in order but with any gaps. Case
// matters only if there is a capital.
class Pattern {
 public:
  static constexpr int any_cost = std::numeric_limits<int>::max();

  Pattern(std::string_view query, Charset charset);

  // How poor the match is, or nullopt if there is none below `bound`. It is 0 if each word stands
  // unbroken at the start of one of the text's, and grows with each gap and each piece that starts
  // inside a word.
  std::optional<int> cost(std::string_view text, int bound = any_cost) const;
  // The letters that cost() has matched, in order and without overlaps.
  std::vector<Span> matches(std::string_view text) const;

  // Rules out lines of a file that cannot match.
  const history::LineSieve& sieve() const { return sieve_; }

 private:
  using Word = std::vector<Letter>;

  std::vector<Word> words_;
  bool suits_short_text_ = true;
  history::LineSieve sieve_;
};

}  // namespace hsh::editor::fuzzy
