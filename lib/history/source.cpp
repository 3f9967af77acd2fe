#include "history/source.hpp"

#include "history/search.hpp"

#include "history/selection.hpp"

namespace hsh::history {

Finding find_by_scan(const Query& query, std::size_t budget,
                     const std::function<void(const Visitor&)>& scan) {
  const Matcher matcher(query);
  Finding finding;
  std::size_t spent = 0;
  scan([&](Position position, std::string_view entry) {
    spent += entry.size() + 1;
    if (matcher.matches(entry)) {
      finding = {Finding::Kind::found, position};
    } else if (spent >= budget) {
      finding = {Finding::Kind::paused, position};
    }
    return finding.kind == Finding::Kind::none;
  });
  return finding;
}

Finding Source::find(const Query& query, Position from, Direction direction, std::size_t budget) {
  return find_by_scan(query, budget, [&](const Visitor& visit) { scan(from, direction, visit); });
}

void Source::scan(Position from, Direction direction, const Visitor& visit) {
  auto position = step(from, direction);
  while (position && visit(*position, text(*position))) {
    position = step(*position, direction);
  }
}

std::unique_ptr<Selection> Source::select(const Filters& /*filters*/) { return nullptr; }

}  // namespace hsh::history
