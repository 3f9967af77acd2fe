#include "history/search.hpp"

namespace hsh::history {
Matcher::Matcher(const Query& query)
    : wanted_(query.ignore_case ? query.charset.to_lower(query.text) : std::string(query.text)),
      at_start_(query.at_start),
      ignore_case_(query.ignore_case),
      charset_(query.charset) {}

bool Matcher::matches(std::string_view entry) const {
  std::string lower;
  if (ignore_case_) {
    lower = charset_.to_lower(entry);
    entry = lower;
  }
  return at_start_ ? entry.starts_with(wanted_) : entry.find(wanted_) != std::string_view::npos;
}

}  // namespace hsh::history
