#include "history/source.hpp"

#include <string>

namespace hsh::history {

Finding Source::find(const Query& query, Position from, Direction direction, std::size_t budget) {
  const std::string wanted(query.ignore_case ? query.charset.to_lower(query.text) : query.text);
  std::string lower;
  std::size_t spent = 0;
  while (const auto position = step(from, direction)) {
    from = *position;
    std::string_view entry = text(from);
    if (query.ignore_case) {
      lower = query.charset.to_lower(entry);
      entry = lower;
    }
    if (query.at_start ? entry.starts_with(wanted) : entry.find(wanted) != std::string::npos) {
      return {Finding::Kind::found, from};
    }
    spent += entry.size() + 1;
    if (spent >= budget) {
      return {Finding::Kind::paused, from};
    }
  }
  return {};
}

}  // namespace hsh::history
