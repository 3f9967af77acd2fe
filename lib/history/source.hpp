#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "base/charset.hpp"

namespace hsh::history {

// Names an entry. Newer entries have greater positions, with gaps between them: a file's entries
// are named without counting those before them. Adding entries changes no position.
using Position = std::int64_t;

// The place after the newest entry, where the line being typed is.
constexpr Position present = std::numeric_limits<Position>::max();

// The place before the oldest entry.
constexpr Position origin = std::numeric_limits<Position>::min();

enum class Direction { older, newer };

struct Query {
  std::string_view text;
  bool at_start = false;
  bool ignore_case = false;
  Charset charset = Charset::utf8();
};

// How a search ended. After `paused` it can go on from `position`.
struct Finding {
  enum class Kind { found, none, paused };
  Kind kind = Kind::none;
  Position position = present;
};

constexpr std::size_t unlimited = std::numeric_limits<std::size_t>::max();

class LineSieve;

// Gets one entry, whose text is valid during the call. Returns whether to go on.
struct Visitor : std::function<bool(Position position, std::string_view text)> {
  using function::function;
  // If it is set, a source may pass over the entries that it rules out. It shows one now and then
  // all the same, so that the visitor can pause.
  const LineSieve* sieve = nullptr;
};

// How much of a budget a visit uses up: its text, and an eighth of the bytes that a sieve has
// passed over since the visit at `last`.
inline std::size_t cost_of_visit(Position last, Position position, std::string_view text) {
  constexpr std::size_t widest_gap = std::size_t{256} * 1024;
  const std::size_t gap = static_cast<std::size_t>(last) - static_cast<std::size_t>(position);
  return text.size() + 1 + (gap <= 2 * widest_gap ? gap / 8 : 0);
}

struct Filters;
class Selection;

// Source::find over the entries that `scan` shows to its visitor.
Finding find_by_scan(const Query& query, std::size_t budget,
                     const std::function<void(const Visitor&)>& scan);

// A history as the editor and expansion read it. An embedding program can supply its own.
class Source {
 public:
  virtual ~Source() = default;

  // The nearest entry beyond `from`, which need not be an entry itself.
  virtual std::optional<Position> step(Position from, Direction direction) = 0;
  // Valid until the next call on this source. Empty if the entry is gone.
  virtual std::string_view text(Position position) = 0;
  // The entry that `!number` names. This may have to count them all.
  virtual std::optional<Position> numbered(std::int64_t number) = 0;

  // The nearest entry beyond `from` that matches. Pauses after about `budget` bytes of entries.
  virtual Finding find(const Query& query, Position from, Direction direction, std::size_t budget);
  // Visits the entries beyond `from` in turn. The visitor must not use this source.
  virtual void scan(Position from, Direction direction, const Visitor& visit);
  // Deletes every entry with this text, wherever it is stored. False if that cannot be done.
  virtual bool forget(std::string_view /*text*/) { return false; }

  virtual bool has_context() const { return false; }
  // The stored entries that pass the filters, with their context. Null if it has none.
  virtual std::unique_ptr<Selection> select(const Filters& filters);
  // Where the next line is entered.
  virtual std::string directory() const { return {}; }

  std::optional<Position> newest() { return step(present, Direction::older); }
  std::optional<Position> oldest() { return step(origin, Direction::newer); }
};

}  // namespace hsh::history
