#pragma once

#include <optional>
#include <string_view>

#include "history/source.hpp"

namespace hsh::history {

// Source::step for a source that has a scan of its own.
inline std::optional<Position> step_by_scan(Source& source, Position from, Direction direction) {
  std::optional<Position> found;
  source.scan(from, direction, [&](Position position, std::string_view) {
    found = position;
    return false;
  });
  return found;
}

}  // namespace hsh::history
