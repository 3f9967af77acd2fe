#include "history/store/timeline.hpp"

#include <algorithm>

#include "history/stepping.hpp"

namespace hsh::history {
namespace {

Position in_recent(Position position) {
  return std::max<Position>(position, 0) - Timeline::recent_start;
}

}  // namespace

std::optional<Position> Timeline::step(Position from, Direction direction) {
  return step_by_scan(*this, from, direction);
}

std::string_view Timeline::text(Position position) {
  return position >= recent_start ? recent.text(in_recent(position)) : past->text(position);
}

std::optional<Position> Timeline::numbered(std::int64_t number) {
  auto position = past->numbered(number);
  if (!position && number > 0) {
    position = recent.numbered(number - static_cast<std::int64_t>(past->size()));
    position = position ? std::optional(*position + recent_start) : std::nullopt;
  }
  return position && is_within_limit(*position) ? position : std::nullopt;
}

Finding Timeline::find(const Query& query, Position from, Direction direction, std::size_t budget) {
  const bool older = direction == Direction::older;
  Finding finding;
  if (!older) {
    from = start_for_newer(from);
    finding = past->find(query, from, direction, budget);
  }
  if (finding.kind == Finding::Kind::none) {
    finding = recent.find(query, in_recent(from), direction, budget);
    if (finding.kind != Finding::Kind::none) {
      finding.position += recent_start;
    } else if (older) {
      finding = past->find(query, from, direction, budget);
    }
  }
  return !older || finding.kind == Finding::Kind::none || is_within_limit(finding.position)
             ? finding
             : Finding{};
}

void Timeline::scan(Position from, Direction direction, const Visitor& visit) {
  bool going = true;
  const Visitor visit_past = [&](Position position, std::string_view text) {
    return going = visit(position, text);
  };
  const Visitor visit_recent = [&](Position position, std::string_view text) {
    position += recent_start;
    return going = is_within_limit(position) && visit(position, text);
  };
  if (direction == Direction::newer) {
    from = start_for_newer(from);
    past->scan(from, direction, visit_past);
    if (going) {
      recent.scan(in_recent(from), direction, visit_recent);
    }
    return;
  }
  recent.scan(in_recent(from), direction, visit_recent);
  if (going && limit == unlimited) {
    past->scan(from, direction, visit);
    return;
  }
  // Looking for the limit moves the file's window, so it cannot be done during a visit. Doing it
  // for a stretch at a time spares a short scan the cost of finding a distant limit.
  constexpr Position stretch = Position{64} * 1024;
  for (bool more = true; going && more;) {
    const Position low = std::clamp<Position>(from, 0, past->content()->size()) - stretch;
    const Position bound = is_within_limit(low) ? origin : start_for_newer(origin);
    more = false;
    Visitor visit_stretch = [&](Position position, std::string_view text) {
      more = position < low && bound == origin;
      if (more) {
        from = position + 1;
      }
      return !more && position > bound && visit_past(position, text);
    };
    visit_stretch.sieve = visit.sieve;
    past->scan(from, direction, visit_stretch);
  }
}

bool Timeline::is_within_limit(Position position) {
  if (position >= recent_start) {
    return recent.size() <= limit || recent.count_after(in_recent(position)) < limit;
  }
  return recent.size() < limit && past->is_among_newest(position, limit - recent.size());
}

// `from`, unless that is further back than the limit allows.
Position Timeline::start_for_newer(Position from) {
  if (is_within_limit(from)) {
    return from;
  }
  if (recent.size() < limit) {
    return past->before_newest(limit - recent.size());
  }
  return recent_start +
         recent.numbered(static_cast<std::int64_t>(recent.size() - limit)).value_or(-1);
}

}  // namespace hsh::history
