#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace hsh::history {

// YYYY-MM-DD in the local time zone, perhaps with a T or a space and HH:MM, :SS and a fraction.
std::optional<std::int64_t> parse_local_time(std::string_view text);
// The same, or today, yesterday, or an age such as 30m, 2h, 3d, 1w or 1y.
std::optional<std::int64_t> parse_date(std::string_view text, std::int64_t now);

}  // namespace hsh::history
