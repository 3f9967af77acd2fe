#include "shell/shell_history.hpp"

#include <algorithm>
#include <string>

namespace hsh::shell {
namespace {

using history::Direction;
using history::Finding;
using history::Position;

// An entry of the list is at this plus its number, after all of a store's positions.
constexpr Position list_start = Position{3} << 61;

Position position_of(const ShellList::Entry& entry) { return list_start + entry.number; }

}  // namespace

void ShellHistory::note(const ShellList::Change& change) {
  hides_store_ = hides_store_ || (list_.entries().empty() && !change.cleared.empty());
  for (const std::string& text : change.added) {
    forgotten_.erase(text);
  }
}

bool ShellHistory::scan_list(Position from, Direction direction,
                             const history::Visitor& visit) const {
  const ShellList::Entries& all = list_.entries();
  const auto goes_on = [&](const ShellList::Entry& entry) {
    return forgotten_.contains(entry.text) || visit(position_of(entry), entry.text);
  };
  if (direction == Direction::newer) {
    return std::all_of(std::ranges::upper_bound(all, from, {}, position_of), all.end(), goes_on);
  }
  return std::all_of(std::reverse_iterator(std::ranges::lower_bound(all, from, {}, position_of)),
                     all.rend(), goes_on);
}

bool ShellHistory::scan_store(Position from, Direction direction, const history::Visitor& visit) {
  bool goes_on = true;
  if (!hides_store_ && (from < list_start || direction == Direction::older)) {
    store_.scan(from < list_start ? from : history::present, direction,
                [&](Position position, std::string_view text) {
                  goes_on = visit(position, text);
                  return goes_on;
                });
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
  const auto entry = std::ranges::lower_bound(list_.entries(), position, {}, position_of);
  const bool is_there = entry != list_.entries().end() && position_of(*entry) == position &&
                        !forgotten_.contains(entry->text);
  return is_there ? std::string_view(entry->text) : "";
}

std::optional<Position> ShellHistory::numbered(std::int64_t number) {
  const bool is_there =
      number >= 0 && number < history::present - list_start && !text(list_start + number).empty();
  return is_there ? std::optional(list_start + number) : std::nullopt;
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
