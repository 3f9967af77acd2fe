#include "history/dates.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <ctime>

namespace hsh::history {
namespace {

// Takes one of `separators`, unless there are none, and then so many digits.
bool take_digits(std::string_view& text, std::string_view separators, std::size_t count,
                 int& number) {
  const std::size_t start = separators.empty() ? 0 : 1;
  const std::string_view digits = text.substr(std::min(start, text.size()), count);
  if (digits.size() != count ||
      (start == 1 && separators.find(text[0]) == std::string_view::npos) ||
      digits.find_first_not_of("0123456789") != std::string_view::npos) {
    return false;
  }
  std::from_chars(digits.data(), digits.data() + count, number);
  text.remove_prefix(start + count);
  return true;
}

std::int64_t midnight(std::int64_t now, int days_ago) {
  const std::time_t seconds = now;
  std::tm parts{};
  localtime_r(&seconds, &parts);
  parts.tm_hour = parts.tm_min = parts.tm_sec = 0;
  parts.tm_mday -= days_ago;
  parts.tm_isdst = -1;
  return std::mktime(&parts);
}

}  // namespace

std::optional<std::int64_t> parse_local_time(std::string_view text) {
  std::tm parts{};
  if (!take_digits(text, "", 4, parts.tm_year) || !take_digits(text, "-", 2, parts.tm_mon) ||
      !take_digits(text, "-", 2, parts.tm_mday)) {
    return std::nullopt;
  }
  if (!text.empty() &&
      (!take_digits(text, "T ", 2, parts.tm_hour) || !take_digits(text, ":", 2, parts.tm_min))) {
    return std::nullopt;
  }
  if (take_digits(text, ":", 2, parts.tm_sec) && text.starts_with('.')) {
    text.remove_prefix(std::min(text.find_first_not_of("0123456789", 1), text.size()));
  }
  const std::chrono::year_month_day day =
      std::chrono::year(parts.tm_year) / parts.tm_mon / parts.tm_mday;
  if (!text.empty() || !day.ok() || parts.tm_hour > 23 || parts.tm_min > 59 || parts.tm_sec > 60) {
    return std::nullopt;
  }
  parts.tm_year -= 1900;
  parts.tm_mon -= 1;
  parts.tm_isdst = -1;
  return std::mktime(&parts);
}

std::optional<std::int64_t> parse_date(std::string_view text, std::int64_t now) {
  if (text == "today" || text == "yesterday") {
    return midnight(now, text == "today" ? 0 : 1);
  }
  constexpr std::string_view units = "smhdwy";
  constexpr std::array<std::int64_t, 6> seconds{1, 60, 3600, 86400, 604800, 31557600};
  std::uint32_t count = 0;
  const char* const end = text.data() + text.size();
  if (const auto [rest, error] = std::from_chars(text.data(), end, count);
      error == std::errc() && rest + 1 == end && units.find(*rest) != std::string_view::npos) {
    return now - count * seconds.at(units.find(*rest));
  }
  return parse_local_time(text);
}

}  // namespace hsh::history
