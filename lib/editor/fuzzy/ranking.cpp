#include "editor/fuzzy/ranking.hpp"

#include <algorithm>

namespace hsh::editor::fuzzy {

void Ranking::advance(history::Source& source, std::size_t budget) {
  if (is_complete_) {
    return;
  }
  std::size_t spent = 0;
  is_complete_ = true;
  source.scan(reached_, history::Direction::older,
              [&](history::Position position, std::string_view text) {
                consider(text);
                // Nothing older can displace a perfect match.
                if (is_full() && ranked_.back().cost == 0) {
                  return false;
                }
                reached_ = position;
                spent += text.size() + 1;
                is_complete_ = spent < budget;
                return is_complete_;
              });
}

void Ranking::consider(std::string_view text) {
  const auto cost = pattern_.cost(text, is_full() ? ranked_.back().cost : Pattern::any_cost);
  // A duplicate of a text that has dropped out fails the test of cost, as that one would.
  if (!cost || text.empty() || texts_.contains(text)) {
    return;
  }
  if (is_full()) {
    texts_.erase(ranked_.back().text);
    ranked_.pop_back();
  }
  ranked_.insert(std::ranges::upper_bound(ranked_, *cost, {}, &Ranked::cost),
                 {*cost, texts_.emplace(text).first});
}

}  // namespace hsh::editor::fuzzy
