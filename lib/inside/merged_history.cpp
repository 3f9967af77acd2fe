#include "inside/merged_history.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "base/ascii.hpp"
#include "base/strings.hpp"

namespace hsh::inside {
namespace {

using history::Direction;
using history::Position;

constexpr Position older_offset = -(Position{1} << 40);

// The lines of the newest entries. Programs trim their lines, and may keep a statement's apart.
history::TextSet recent_lines(history::Source& source, std::size_t entries) {
  history::TextSet lines;
  source.scan(history::present, Direction::older, [&](Position, std::string_view text) {
    for (const std::string& line : split(text, "\n")) {
      lines.emplace(ascii::trimmed(line));
    }
    return --entries > 0;
  });
  return lines;
}

}  // namespace

void MergedHistory::follow(history::Source& own) {
  const auto [followed, is_first] = followed_.try_emplace(&own, history::origin);
  const Position newest = own.newest().value_or(history::origin);
  const Position before = std::exchange(followed->second, newest);
  std::vector<std::string> added;
  own.scan(before, Direction::newer, [&](Position, std::string_view text) {
    added.emplace_back(text);
    return true;
  });
  // One new entry is the program's version of the line that it has just read.
  if (added.size() < (is_first ? 1 : 2)) {
    return;
  }
  const history::TextSet lines = recent_lines(store_, 2 * added.size() + 100);
  const auto is_known = [&](const std::string& entry) {
    return std::ranges::all_of(lines_of(entry), [&](const std::string& line) {
      return lines.contains(ascii::trimmed(line));
    });
  };
  // What follows the last entry that both have is newer than all of hsh's.
  auto newer = std::find_if(added.rbegin(), added.rend(), is_known).base();
  newer = is_first && newer == added.begin() ? added.end() : newer;
  for (auto entry = added.begin(); entry != added.end(); ++entry) {
    if (entry >= newer || (!is_first && !is_known(*entry))) {
      store_.hold(*entry);
    } else if (!is_known(*entry)) {
      older_.add(*entry);
    }
  }
}

std::vector<MergedHistory::Part> MergedHistory::parts(Position from, Direction direction) {
  const bool goes_back = direction == Direction::older;
  if (from >= 0) {
    const Part first{store_, 0, from};
    return goes_back ? std::vector<Part>{first, {older_, older_offset, history::present}}
                     : std::vector<Part>{first};
  }
  const Part first{older_, older_offset, from == history::origin ? from : from - older_offset};
  return goes_back ? std::vector<Part>{first}
                   : std::vector<Part>{first, {store_, 0, history::origin}};
}

std::optional<Position> MergedHistory::step(Position from, Direction direction) {
  for (const Part& part : parts(from, direction)) {
    if (const auto position = part.source.step(part.from, direction)) {
      return *position + part.offset;
    }
  }
  return std::nullopt;
}

std::string_view MergedHistory::text(Position position) {
  return position >= 0 ? store_.text(position) : older_.text(position - older_offset);
}

history::Finding MergedHistory::find(const history::Query& query, Position from,
                                     Direction direction, std::size_t budget) {
  for (const Part& part : parts(from, direction)) {
    const history::Finding finding = part.source.find(query, part.from, direction, budget);
    if (finding.kind != history::Finding::Kind::none) {
      return {finding.kind, finding.position + part.offset};
    }
  }
  return {};
}

void MergedHistory::scan(Position from, Direction direction, const history::Visitor& visit) {
  bool goes_on = true;
  for (const Part& part : parts(from, direction)) {
    if (goes_on) {
      part.source.scan(part.from, direction, [&](Position position, std::string_view text) {
        return goes_on = visit(position + part.offset, text);
      });
    }
  }
}

bool MergedHistory::forget(std::string_view text) {
  const std::string unwanted(text);
  return store_.forget(unwanted) && older_.forget(unwanted);
}

}  // namespace hsh::inside
