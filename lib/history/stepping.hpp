#pragma once

#include <optional>
#include <string_view>

#include "history/source.hpp"

namespace hsh::history {

// The `count`th entry beyond `from`. A source that has a scan of its own can step by this.
inline std::optional<Position> step_by_scan(Source& source, Position from, Direction direction,
                                            std::int64_t count = 1) {
  std::optional<Position> found;
  if (count > 0) {
    source.scan(from, direction, [&](Position position, std::string_view) {
      found = position;
      return --count > 0;
    });
  }
  return count == 0 ? found : std::nullopt;
}

}  // namespace hsh::history
