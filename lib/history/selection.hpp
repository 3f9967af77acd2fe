#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string_view>
#include <vector>

#include "history/entry.hpp"
#include "history/filters.hpp"
#include "history/line_sieve.hpp"
#include "history/location.hpp"

namespace hsh::history {

class NoteCache;

// The entries on disk that pass some filters, with their context, the newest first. Those of
// several histories are merged by time.
class Selection {
 public:
  // A quick test that spares looking for an entry's context.
  using Wants = std::function<bool(std::string_view text)>;

  // `own` is the history to read, unless in: names others. A file that cannot be read is empty.
  Selection(const Location& own, Filters filters, NoteCache* cache = nullptr);
  Selection(const Selection&) = delete;
  Selection& operator=(const Selection&) = delete;
  ~Selection();

  // Valid until the next call. Null at the end, or when about `budget` bytes have been passed
  // over; what is read is taken off it.
  const Entry* next(const Wants& wants, std::size_t& budget, const LineSieve* sieve = nullptr);
  bool is_at_end() const;
  // The number that !N takes for the last entry, in its own history. The first call counts them.
  // It is wrong once a sieve has been used.
  std::int64_t number();

 private:
  class Stream;

  Filters filters_;
  std::vector<std::unique_ptr<Stream>> streams_;
  // The stream that gave the last entry.
  Stream* current_ = nullptr;
};

}  // namespace hsh::history
