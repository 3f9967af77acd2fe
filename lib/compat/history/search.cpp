// Searching the list, for C programs and as a source for the editor and expansion.

#include <algorithm>
#include <climits>
#include <string>

#include "compat/history/boundary.hpp"
#include "compat/history/entries.hpp"
#include "history/needle.hpp"

namespace hsh::compat {
namespace {

using history::Direction;
using history::Finding;
using history::Position;

// The first index from `index` on whose entry has `text`, among at most `count` entries, or -1.
long find_index(const char* text, bool at_start, long index, Direction direction, long count) {
  const auto entries = history_entries();
  const std::size_t size = std::strlen(text);
  const history::Needle needle(std::string_view(text, size));
  const long step = direction == Direction::older ? -1 : 1;
  for (; index >= 0 && index < std::ssize(entries) && count > 0; index += step, --count) {
    // Entries and their lines lie all over the heap, and waiting for memory would take the most
    // time.
    if (const long ahead = index + 16 * step; ahead >= 0 && ahead < std::ssize(entries)) {
      __builtin_prefetch(entries.data()[ahead]);
      __builtin_prefetch(entries.data()[index + 8 * step]->line);
    }
    const char* line = entries.data()[index]->line;
    if (line != nullptr &&
        (at_start ? size == 0 || (*line == *text && std::strncmp(line, text, size) == 0)
                  : needle.first_in(line) != std::string_view::npos)) {
      return index;
    }
  }
  return -1;
}

// Moves to the nearest entry that has `text`, and returns where in it that is, or -1.
int search_from_offset(const char* text, bool at_start, int direction) {
  if (view_of(text).empty()) {
    return -1;
  }
  const bool older = direction < 0;
  const int start = older ? std::min(history_offset, history_length - 1) : history_offset;
  const long index =
      find_index(text, at_start, start, older ? Direction::older : Direction::newer, LONG_MAX);
  if (index < 0) {
    return -1;
  }
  history_offset = static_cast<int>(index);
  const std::string_view line = current_history()->line;
  return static_cast<int>(older && !at_start ? line.rfind(text) : line.find(text));
}

class EntrySource final : public history::Source {
 public:
  std::optional<Position> step(Position from, Direction direction) override {
    const Position first = history_base;
    const Position end = first + history_length;
    return numbered(direction == Direction::older ? std::clamp(from, first, end) - 1
                                                  : std::clamp(from, first - 1, end) + 1);
  }

  std::string_view text(Position position) override {
    return numbered(position) ? view_of(history_entries().data()[position - history_base]->line)
                              : std::string_view();
  }

  std::optional<Position> numbered(std::int64_t number) override {
    const bool exists =
        number >= history_base && number < history_base + Position{std::ssize(history_entries())};
    return exists ? std::optional(number) : std::nullopt;
  }

  Finding find(const history::Query& query, Position from, Direction direction,
               std::size_t budget) override {
    const auto start = step(from, direction);
    if (!start || query.ignore_case || query.text.find('\0') != std::string_view::npos) {
      return Source::find(query, from, direction, budget);
    }
    constexpr std::size_t usual_entry_size = 32;
    const auto count = static_cast<long>(budget / usual_entry_size + 1);
    const long index = find_index(std::string(query.text).c_str(), query.at_start,
                                  *start - history_base, direction, count);
    if (index >= 0) {
      return {Finding::Kind::found, index + history_base};
    }
    const Position reached = *start + (direction == Direction::older ? 1 - count : count - 1);
    return numbered(reached) ? Finding{Finding::Kind::paused, reached} : Finding{};
  }

  bool forget(std::string_view text) override {
    const std::string unwanted(text);
    for (int index = history_length - 1; index >= 0; --index) {
      if (view_of(history_list()[index]->line) == unwanted) {
        free_history_entry(remove_history(index));
      }
    }
    history_offset = std::min(history_offset, history_length);
    return true;
  }
};

}  // namespace

history::Source& history_source() {
  static EntrySource source;
  return source;
}

}  // namespace hsh::compat

int history_search(const char* text, int direction) {
  return hsh::compat::search_from_offset(text, false, direction);
}

int history_search_prefix(const char* text, int direction) {
  return hsh::compat::search_from_offset(text, true, direction);
}

int history_search_pos(const char* text, int direction, int index) {
  const int before = history_offset;
  history_set_pos(index);
  const int found = history_search(text, direction) < 0 ? -1 : history_offset;
  history_set_pos(before);
  return found;
}
