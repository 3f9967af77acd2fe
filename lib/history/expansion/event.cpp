// Event designators: which entry a reference is to.

#include <utility>

#include "history/expansion.hpp"
#include "history/expansion/cursor.hpp"
#include "history/stepping.hpp"

namespace hsh::history {
namespace {

std::string_view word_around(std::string_view line, std::size_t at, const WordSyntax& syntax) {
  for (const std::string_view word : split_words(line, syntax)) {
    const auto start = static_cast<std::size_t>(word.data() - line.data());
    if (start <= at && at < start + word.size()) {
      return word;
    }
  }
  return {};
}

}  // namespace

std::optional<Position> Expander::find_event(Source& source, std::string_view line, std::size_t& at,
                                             char closing_quote) {
  Cursor cursor(line, at);
  if (!cursor.take(settings.expansion_char)) {
    return std::nullopt;
  }
  if (cursor.take(settings.expansion_char)) {
    return source.newest();
  }
  if (cursor.sees_digit()) {
    return source.numbered(cursor.take_number());
  }
  if (cursor.peek() == '-' && cursor.sees_digit(1)) {
    cursor.take('-');
    return step_by_scan(source, present, Direction::older, cursor.take_number());
  }

  const bool anywhere = cursor.take('?');
  const std::size_t start = at;
  const auto ends_prefix = [&] {
    return cursor.sees(" \t:^$*%") || (at > start && cursor.peek() == '-') ||
           cursor.sees(settings.search_delimiters) ||
           (closing_quote != '\0' && cursor.peek() == closing_quote);
  };
  while (!cursor.done() && cursor.peek() != '\n' &&
         !(anywhere ? cursor.peek() == '?' : ends_prefix())) {
    ++at;
  }
  const std::string_view text = cursor.since(start);
  if (anywhere) {
    cursor.take('?');
  }
  return search(source, anywhere && text.empty() ? state_.search : text, !anywhere);
}

std::optional<Position> Expander::search(Source& source, std::string_view text, bool at_start) {
  const Position from = std::exchange(search_from, present);
  if (text.empty()) {
    return std::nullopt;
  }
  const Finding finding =
      source.find({.text = text, .at_start = at_start}, from, Direction::older, unlimited);
  if (finding.kind != Finding::Kind::found) {
    return std::nullopt;
  }
  if (!at_start) {
    const std::string_view entry = source.text(finding.position);
    state_.found_word = word_around(entry, entry.rfind(text), settings.words);
    state_.search = text;
  }
  return finding.position;
}

}  // namespace hsh::history
