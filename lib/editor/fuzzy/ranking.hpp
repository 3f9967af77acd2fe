#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "editor/fuzzy/pattern.hpp"
#include "history/selection.hpp"
#include "history/source.hpp"

namespace hsh::editor::fuzzy {

// The entries that match a pattern best, the newer first among equals, each text once. The history
// is streamed, a slice at a time, and only these are kept.
class Ranking {
 public:
  static constexpr std::size_t capacity = 256;

  explicit Ranking(Pattern pattern) : pattern_(std::move(pattern)) {}

  // Looks at about `budget` bytes of the entries that it has not seen yet.
  void advance(history::Source& source, std::size_t budget);
  void advance(history::Selection& selection, std::size_t budget);
  bool is_complete() const { return is_complete_; }

  const Pattern& pattern() const { return pattern_; }
  std::size_t size() const { return ranked_.size(); }
  const std::string& operator[](std::size_t rank) const { return ranked_[rank].text->first; }
  // With all but its text, if it has come from a selection.
  const std::optional<history::Entry>& entry(std::size_t rank) const {
    return ranked_[rank].text->second;
  }

 private:
  using Texts = std::map<std::string, std::optional<history::Entry>, std::less<>>;
  struct Ranked {
    int cost;
    Texts::const_iterator text;
  };

  // Returns nullopt unless the text belongs in the ranking.
  std::optional<int> cost_of(std::string_view text) const;
  void insert(int cost, std::string_view text, std::optional<history::Entry> entry);
  // Nothing older can displace a perfect match.
  bool is_settled() const { return is_full() && ranked_.back().cost == 0; }
  int bound() const { return is_full() ? ranked_.back().cost : Pattern::any_cost; }
  bool is_full() const { return ranked_.size() == capacity; }

  Pattern pattern_;
  Texts texts_;
  std::vector<Ranked> ranked_;
  history::Position reached_ = history::present;
  bool is_complete_ = false;
};

}  // namespace hsh::editor::fuzzy
