#include "wrap/output/shown.hpp"

#include <algorithm>

#include "base/escape_parser.hpp"

namespace hsh::wrap {

std::string as_typed(std::string_view text, Charset charset, const char* newline) {
  std::string shown;
  for (std::size_t end = 0; (end = text.find_first_of("\n\t")) != std::string_view::npos;) {
    shown += charset.printable(text.substr(0, end)) + (text[end] == '\n' ? newline : "\t");
    text.remove_prefix(end + 1);
  }
  return shown + charset.printable(text);
}

std::string without_sequences(std::string_view output, bool only_colors) {
  std::string text;
  EscapeParser parser;
  while (const auto token = parser.next(output)) {
    const bool is_text = token->kind == Token::Kind::text || token->kind == Token::Kind::control;
    if (only_colors ? !token->sets_colors() : is_text) {
      text += token->bytes;
    }
  }
  return text;
}

std::string numbered_entry(std::int64_t number, std::string_view text) {
  std::string row = std::to_string(number);
  row.insert(0, 5 - std::min<std::size_t>(row.size(), 5), ' ');
  return row.append("  ").append(text).append("\n");
}

}  // namespace hsh::wrap
