#include "shell/shell_history.hpp"

#include <algorithm>
#include <string>

namespace hsh::shell {
namespace {

using history::Direction;
using history::Finding;
using history::Position;

// The entries of the list come after all of a store's positions, with room between them for the
// commands that it does not have.
constexpr Position list_start = Position{3} << 61;
constexpr Position list_stride = 1024;

Position position_of(const ShellList::Entry& entry) {
  return list_start + entry.number * list_stride;
}

// Visits two sorted ranges as one. `comes_first` compares positions.
template <typename Listed, typename Unlisted, typename Order, typename Visit>
bool visit_merged(Listed listed, Listed listed_end, Unlisted unlisted, Unlisted unlisted_end,
                  Order comes_first, Visit visit) {
  while (listed != listed_end || unlisted != unlisted_end) {
    const bool is_listed =
        unlisted == unlisted_end ||
        (listed != listed_end && comes_first(position_of(*listed), unlisted->first));
    if (!(is_listed ? visit(position_of(*listed), listed->text)
                    : visit(unlisted->first, unlisted->second))) {
      return false;
    }
    std::advance(listed, is_listed ? 1 : 0);
    std::advance(unlisted, is_listed ? 0 : 1);
  }
  return true;
}

}  // namespace

void ShellHistory::note(const ShellList::Change& change) {
  hides_store_ = hides_store_ || (list_.entries().empty() && !change.cleared.empty());
  for (const std::string& text : change.added) {
    forgotten_.erase(text);
  }
  if (!change.cleared.empty()) {
    unlisted_.clear();
  }
}

void ShellHistory::add_unlisted(std::string text) {
  const Position after_list =
      list_.entries().empty() ? list_start : position_of(list_.entries().back());
  const Position position =
      std::max(after_list, unlisted_.empty() ? 0 : unlisted_.rbegin()->first) + 1;
  forgotten_.erase(text);
  std::erase_if(unlisted_, [&](const auto& each) { return each.second == text; });
  unlisted_[position] = std::move(text);
}

bool ShellHistory::scan_list(Position from, Direction direction,
                             const history::Visitor& visit) const {
  const ShellList::Entries& all = list_.entries();
  const auto goes_on = [&](Position position, const std::string& text) {
    return forgotten_.contains(text) || visit(position, text);
  };
  if (direction == Direction::newer) {
    return visit_merged(std::ranges::upper_bound(all, from, {}, position_of), all.end(),
                        unlisted_.upper_bound(from), unlisted_.end(), std::less{}, goes_on);
  }
  return visit_merged(std::reverse_iterator(std::ranges::lower_bound(all, from, {}, position_of)),
                      all.rend(), std::reverse_iterator(unlisted_.lower_bound(from)),
                      unlisted_.rend(), std::greater{}, goes_on);
}

bool ShellHistory::scan_store(Position from, Direction direction, const history::Visitor& visit) {
  bool goes_on = true;
  if (!hides_store_ && (from < list_start || direction == Direction::older)) {
    history::Visitor visit_stored = [&](Position position, std::string_view text) {
      goes_on = visit(position, text);
      return goes_on;
    };
    visit_stored.sieve = visit.sieve;
    store_.scan(from < list_start ? from : history::present, direction, visit_stored);
  }
  return goes_on;
}

void ShellHistory::scan(Position from, Direction direction, const history::Visitor& visit) {
  if (direction == Direction::older && scan_list(from, direction, visit)) {
    scan_store(from, direction, visit);
  } else if (direction == Direction::newer && scan_store(from, direction, visit)) {
    scan_list(from, direction, visit);
  }
}

std::optional<Position> ShellHistory::step(Position from, Direction direction) {
  std::optional<Position> found;
  scan(from, direction, [&](Position position, std::string_view text) {
    if (position >= list_start || !list_.contains(text)) {
      found = position;
    }
    return !found;
  });
  return found;
}

std::string_view ShellHistory::text(Position position) {
  if (position < list_start) {
    return store_.text(position);
  }
  if (const auto found = unlisted_.find(position); found != unlisted_.end()) {
    return forgotten_.contains(found->second) ? "" : std::string_view(found->second);
  }
  const auto entry = std::ranges::lower_bound(list_.entries(), position, {}, position_of);
  const bool is_there = entry != list_.entries().end() && position_of(*entry) == position &&
                        !forgotten_.contains(entry->text);
  return is_there ? std::string_view(entry->text) : "";
}

std::optional<Position> ShellHistory::numbered(std::int64_t number) {
  if (number < 0 || number >= (history::present - list_start) / list_stride) {
    return std::nullopt;
  }
  const Position position = position_of({number, {}});
  return text(position).empty() ? std::nullopt : std::optional(position);
}

Finding ShellHistory::find_in_list(const history::Query& query, Position from, Direction direction,
                                   std::size_t budget) const {
  return history::find_by_scan(
      query, budget, [&](const history::Visitor& visit) { scan_list(from, direction, visit); });
}

Finding ShellHistory::find_in_store(const history::Query& query, Position from, Direction direction,
                                    std::size_t budget) {
  if (hides_store_ || (from >= list_start && direction == Direction::newer)) {
    return {};
  }
  Finding finding{Finding::Kind::found, from < list_start ? from : history::present};
  do {
    finding = store_.find(query, finding.position, direction, budget);
  } while (finding.kind == Finding::Kind::found && list_.contains(store_.text(finding.position)));
  return finding;
}

Finding ShellHistory::find(const history::Query& query, Position from, Direction direction,
                           std::size_t budget) {
  const bool list_is_first = direction == Direction::older;
  const auto search = [&](bool in_list) {
    return in_list ? find_in_list(query, from, direction, budget)
                   : find_in_store(query, from, direction, budget);
  };
  const Finding first = search(list_is_first);
  return first.kind != Finding::Kind::none ? first : search(!list_is_first);
}

bool ShellHistory::forget(std::string_view text) {
  const std::string unwanted(text);
  if (!store_.forget(unwanted)) {
    return false;
  }
  forgotten_.insert(unwanted);
  if (on_forget) {
    on_forget(unwanted);
  }
  return true;
}

}  // namespace hsh::shell
