#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "history/file/content.hpp"
#include "history/search.hpp"
#include "history/source.hpp"

namespace hsh::history {

// Its views are valid until the reader is next used.
struct Record {
  // Where it starts in the file.
  Position position = 0;
  std::string_view bytes;
  // Empty for a blank line or a stamp alone.
  std::string_view text;

  // Zero if it has no stamp.
  std::int64_t time() const { return parse_stamp(bytes).value_or(Stamp{}).time; }
};

// Reads the records of a part of a file, in either direction, through one small window. Failures
// throw std::system_error.
class Reader {
 public:
  // From `begin`, where a record starts, to `end`. The defaults mean all of it.
  explicit Reader(std::shared_ptr<const Content> content, Position begin = 0,
                  Position end = present);
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;

  const Content& content() const { return *content_; }
  Position end() const { return end_; }

  // The nearest record that starts beyond `from`.
  std::optional<Record> beyond(Position from, Direction direction);
  // The same, but with an entry, and one that is within the limit.
  std::optional<Record> entry_beyond(Position from, Direction direction);
  // As Source::find. What is searched is taken off `budget`.
  Finding find(const Matcher& matcher, Position from, Direction direction, std::size_t& budget);

  // Calls `visit` with every record, oldest first.
  template <typename Visit>
  void each(Visit visit) {
    for (Position at = origin; const auto record = beyond(at, Direction::newer);) {
      at = record->position;
      visit(*record);
    }
  }

  // After a record has been read: visits the entries before it, for as long as they are in the
  // window and need no decoding, which is nearly all. Returns the last position that was visited,
  // or nullopt once `visit` returns false.
  std::optional<Position> skim_older(const Visitor& visit);

  // The time of a record that has just been read or visited, or 0.
  std::int64_t time_at(Position position) const {
    return Record{position, window_.substr(static_cast<std::size_t>(position - window_start_)), {}}
        .time();
  }

  // Whether an entry has been met that is past the limit, since this was last asked.
  bool take_oversized() { return std::exchange(met_oversized_, false); }

 private:
  bool sift_older(const Visitor& visit, Position& reached);
  bool cover(Position offset, Direction direction);
  bool load(Position begin, Position end, Position offset);
  Record record_around(Position offset);
  Record record_from(std::size_t start);
  Position window_end() const { return window_start_ + static_cast<Position>(window_.size()); }

  std::shared_ptr<const Content> content_;
  Format format_;
  Position begin_;
  Position end_;
  // Where an endless record was met. Reading it again would hold up every key.
  Position dead_end_ = -1;

  std::string buffer_;
  // The whole records in the buffer, and where they start in the file.
  std::string_view window_;
  Position window_start_ = 0;
  // The last record that was read, so that going on from it needs no search.
  Position last_start_ = -1;
  Position last_end_ = -1;
  std::string scratch_;
  std::vector<std::size_t> sifted_;
  // The part of the file in which so many entries pass the sieve that sifting does not pay.
  std::pair<Position, Position> dense_;
  bool met_oversized_ = false;
};

}  // namespace hsh::history
