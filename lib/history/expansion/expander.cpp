#include "base/limits.hpp"
#include "history/expansion.hpp"
#include "history/expansion/references.hpp"
#include "history/expansion/word_selection.hpp"

namespace hsh::history {

Expansion Expander::expand(Source& source, std::string_view line) {
  using Kind = Expansion::Kind;
  if (settings.expansion_char == '\0') {
    return {Kind::unchanged, std::string(line)};
  }
  std::string spelt_out;
  const bool quoted = settings.quotes_inhibit && settings.open_quote == '\'';
  if (settings.substitution_char != '\0' && line.starts_with(settings.substitution_char) &&
      !quoted) {
    spelt_out.append(2, settings.expansion_char).append(":s").append(line);
    line = spelt_out;
  }

  Expansion result;
  constexpr std::size_t usual_growth = 100;
  result.text.reserve(line.size() + usual_growth);
  References references(line, settings);
  for (std::size_t at = 0; at < line.size();) {
    const std::size_t plain = at;
    const bool found = references.find(at);
    result.text += line.substr(plain, at - plain);
    if (!found) {
      break;
    }

    const std::size_t start = at;
    Cursor cursor(line, at);
    std::string_view event;
    if (cursor.peek(1) == '#') {
      cursor.skip(2);
      event = result.text;
    } else {
      const bool has_event = !cursor.sees(":$*%^", 1);
      cursor.skip(has_event ? 0 : 1);
      const auto position =
          has_event ? find_event(source, line, at, references.closing_quote()) : source.newest();
      if (!position) {
        return {Kind::error, std::string(cursor.since(start)) + ": event not found"};
      }
      event = source.text(*position);
    }

    WordSelection selection(event, cursor, settings, state_);
    if (!selection.apply()) {
      return {Kind::error, selection.text()};
    }
    if (result.text.size() + selection.text().size() + cursor.rest().size() > limits::line_bytes) {
      return {Kind::error, too_long_message()};
    }
    result.text += selection.text();
    if (result.kind != Kind::print_only) {
      result.kind = selection.is_print_only() ? Kind::print_only : Kind::expanded;
    }
  }
  return result;
}

}  // namespace hsh::history
