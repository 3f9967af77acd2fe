#include "editor/fuzzy/ranking.hpp"

#include <algorithm>
#include <utility>

namespace hsh::editor::fuzzy {

void Ranking::advance(history::Source& source, std::size_t budget) {
  if (is_complete_) {
    return;
  }
  std::size_t spent = 0;
  is_complete_ = true;
  history::Visitor visit = [&](history::Position position, std::string_view text) {
    if (const std::optional<int> cost = cost_of(text)) {
      insert(*cost, text, std::nullopt);
      if (is_settled()) {
        return false;
      }
    }
    spent += history::cost_of_visit(std::exchange(reached_, position), position, text);
    is_complete_ = spent < budget;
    return is_complete_;
  };
  visit.sieve = &pattern_.sieve();
  source.scan(reached_, history::Direction::older, visit);
}

void Ranking::advance(history::Selection& selection, std::size_t budget) {
  const history::Selection::Wants wants = [this](std::string_view text) {
    return pattern_.cost(text, bound()).has_value();
  };
  while (!is_complete_ && budget > 0) {
    const history::Entry* entry = selection.next(wants, budget, &pattern_.sieve());
    if (const std::optional<int> cost = entry != nullptr ? cost_of(entry->text) : std::nullopt) {
      insert(*cost, entry->text, history::Entry{{}, entry->time, entry->context, entry->program});
    }
    is_complete_ = is_settled() || selection.is_at_end();
  }
}

std::optional<int> Ranking::cost_of(std::string_view text) const {
  const std::optional<int> cost = pattern_.cost(text, bound());
  // A duplicate of a text that has dropped out fails the test of cost, as that one would.
  return !cost || text.empty() || texts_.contains(text) ? std::nullopt : cost;
}

void Ranking::insert(int cost, std::string_view text, std::optional<history::Entry> entry) {
  if (is_full()) {
    texts_.erase(ranked_.back().text);
    ranked_.pop_back();
  }
  ranked_.insert(std::ranges::upper_bound(ranked_, cost, {}, &Ranked::cost),
                 {cost, texts_.emplace(text, std::move(entry)).first});
}

}  // namespace hsh::editor::fuzzy
