#include "wrap/output/recent_output.hpp"

#include <algorithm>

#include "base/escape_parser.hpp"
#include "base/limits.hpp"

namespace hsh::wrap {

void RecentOutput::add(std::string_view output) {
  constexpr std::size_t capacity = limits::kept_output_bytes;
  while (!output.empty()) {
    const std::string_view part = output.substr(0, capacity - next_);
    ring_.replace(next_, part.size(), part);
    next_ = (next_ + part.size()) % capacity;
    output.remove_prefix(part.size());
  }
}

std::string RecentOutput::text() const {
  std::string text;
  EscapeParser parser;
  const std::string_view all = ring_;
  for (std::string_view part : {all.substr(next_), all.substr(0, next_)}) {
    while (const auto token = parser.next(part)) {
      // grep follows each colour with an erase to the end of the row.
      const bool is_color =
          token->sets_colors() || token->bytes == "\033[K" || token->bytes == "\033(B";
      text += token->kind == Token::Kind::text ? token->bytes : is_color ? "" : " ";
    }
  }
  // The ring has cut its first word.
  return all.size() < limits::kept_output_bytes
             ? text
             : text.erase(0, std::min(text.find(' '), text.size()));
}

}  // namespace hsh::wrap
