#include "history/file/reader.hpp"

#include <algorithm>
#include <cassert>
#include <cstring>

#include "base/os/bytes.hpp"
#include "history/line_sieve.hpp"
#include "history/needle.hpp"

namespace hsh::history {
namespace {

// The first look at a file takes little of it. Deeper in, the window is as large as fits the cache.
constexpr Position smallest_window = Position{16} * 1024;
constexpr Position usual_window = Position{256} * 1024;
// How far the window first reaches against the direction of travel.
constexpr Position window_margin = 512;

// Where the line before `line` starts, if it is a stamp of ten digits, as all since 2001 are.
const char* usual_stamp_before(const char* first, const char* line) {
  constexpr std::ptrdiff_t size = 12;
  if (line - first <= size || line[-size - 1] != '\n' || line[-size] != '#') {
    return nullptr;
  }
  bool all_digits = true;
  for (std::ptrdiff_t at = 1 - size; at < -1; ++at) {
    all_digits &= static_cast<unsigned char>(line[at] - '0') < 10;
  }
  return all_digits ? line - size : nullptr;
}

}  // namespace

Reader::Reader(std::shared_ptr<const Content> content, Position begin, Position end)
    : content_(std::move(content)),
      format_(content_->format()),
      begin_(std::max(begin, static_cast<Position>(format_.preamble))),
      end_(end == present ? content_->size() : end) {}

std::optional<Record> Reader::beyond(Position from, Direction direction) {
  if (direction == Direction::older) {
    // Covering can find the file shorter than it was.
    while (std::min(from, end_) > begin_) {
      if (const Position offset = std::min(from, end_) - 1; cover(offset, direction)) {
        return record_around(offset);
      }
    }
    return std::nullopt;
  }
  Position start = begin_;
  if (from >= begin_) {
    if (from != last_start_) {
      if (!cover(from, direction)) {
        return std::nullopt;
      }
      record_around(from);
    }
    start = last_end_;
  }
  if (!cover(start, direction)) {
    return std::nullopt;
  }
  return record_from(static_cast<std::size_t>(start - window_start_));
}

std::optional<Record> Reader::entry_beyond(Position from, Direction direction) {
  auto record = beyond(from, direction);
  while (record && (record->text.empty() || record->text.size() > limits::line_bytes)) {
    record = beyond(record->position, direction);
  }
  return record;
}

// Goes back from `reached` for as long as few entries pass the sieve. Returns whether to go on.
bool Reader::sift_older(const Visitor& visit, Position& reached) {
  constexpr std::size_t stretch = std::size_t{16} * 1024;
  // Where more pass, skimming them all is quicker.
  constexpr std::size_t bytes_for_each = 160;
  if (reached > dense_.first && reached < dense_.second) {
    return true;
  }
  for (auto end = static_cast<std::size_t>(reached - window_start_); end > 0;) {
    const std::size_t begin = format_.record_start(window_, end - std::min(end, stretch));
    visit.sieve->sift(window_.substr(begin, end - begin), format_.dialect == Dialect::stamped,
                      sifted_);
    if (sifted_.size() > stretch / bytes_for_each) {
      dense_ = {reached - 4 * usual_window, reached};
      break;
    }
    for (auto line = sifted_.rbegin(); line != sifted_.rend(); ++line) {
      if (const Position at = window_start_ + static_cast<Position>(begin + *line); at < reached) {
        const Record record = record_around(at);
        reached = record.position;
        if (!record.text.empty() && record.text.size() <= limits::line_bytes &&
            !visit(reached, record.text)) {
          return false;
        }
      }
    }
    end = begin;
    reached = window_start_ + static_cast<Position>(begin);
  }
  return true;
}

std::optional<Position> Reader::skim_older(const Visitor& visit) {
  Position reached = last_start_;
  if (visit.sieve != nullptr && visit.sieve->is_useful() && format_.dialect != Dialect::libedit &&
      !sift_older(visit, reached)) {
    return std::nullopt;
  }
  const char* const first = window_.data();
  const auto line_before = [&](const char* line) {
    const auto size = static_cast<std::size_t>(line > first ? line - first - 1 : 0);
    return first + (os::last_index_of({first, size}, '\n') + 1);
  };
  const bool stamped = format_.dialect == Dialect::stamped;
  const char* end = first + (reached - window_start_);
  const bool is_verbatim = format_.dialect != Dialect::libedit && !format_.psql_newlines;
  for (const char* line = line_before(end); line > first && is_verbatim;) {
    const char* const above = stamped ? usual_stamp_before(first, line) : line_before(line);
    const std::string_view text(line, end - 1);
    if (above == nullptr || (!stamped && *above == '#') || text.empty() ||
        static_cast<unsigned char>(text.front()) <= ' ' || text.front() == '#' ||
        text.back() == '\r' || text.size() > limits::line_bytes) {
      break;
    }
    end = stamped ? above : line;
    line = stamped ? line_before(above) : above;
    reached = window_start_ + (end - first);
    if (!visit(reached, text)) {
      return std::nullopt;
    }
  }
  return reached;
}

Finding Reader::find(const Matcher& matcher, Position from, Direction direction,
                     std::size_t& budget) {
  const std::string_view key = format_.verbatim_part(matcher.wanted(), matcher.ignores_case());
  const Needle needle(key, matcher.ignores_case());
  const bool older = direction == Direction::older;
  while (const auto record = beyond(from, direction)) {
    if (!record->text.empty() && record->text.size() <= limits::line_bytes &&
        matcher.matches(record->text)) {
      return {Finding::Kind::found, record->position};
    }
    from = record->position;
    budget -= std::min(budget, record->bytes.size());
    // Leaps to the next record in the window that has the key, without parsing those between.
    const auto start = static_cast<std::size_t>(last_start_ - window_start_);
    const auto end = static_cast<std::size_t>(last_end_ - window_start_);
    const std::size_t reach = std::min(budget, older ? start : window_.size() - end);
    if (!key.empty() && reach > 0) {
      std::size_t stop = 0;
      if (older) {
        const std::size_t low = format_.record_start(window_, start - reach);
        const std::size_t hit = needle.last_in(window_.substr(low, start - low));
        stop = hit == std::string_view::npos
                   ? low
                   : format_.record_end(window_, format_.record_start(window_, low + hit));
      } else {
        const std::size_t hit = needle.first_in(window_.substr(end, reach + key.size()));
        const std::size_t high = end + std::min(hit, reach - 1);
        stop = format_.record_start(window_, format_.record_start(window_, high) - 1);
      }
      budget -= std::min(budget, older ? start - stop : stop - start);
      from = window_start_ + static_cast<Position>(stop);
    }
    if (budget == 0) {
      return {Finding::Kind::paused, from};
    }
  }
  return {};
}

// Makes the window hold the record in which `offset` lies. False if that is past the end.
bool Reader::cover(Position offset, Direction direction) {
  if (offset >= window_start_ && offset < window_end()) {
    return true;
  }
  if (offset >= end_) {
    return false;
  }
  if (offset == dead_end_) {
    throw_entry_too_long(content_->path());
  }
  const bool older = direction == Direction::older;
  const Position depth = older ? end_ - offset : offset - begin_;
  Position ahead = std::clamp(std::min(depth, usual_window) * 4, smallest_window, usual_window);
  for (Position behind = window_margin; offset < end_; ahead *= 2, behind *= 2) {
    const auto longest = static_cast<Position>(longest_record);
    const Position back = std::min(older ? ahead : behind, longest);
    const Position forth = std::min(older ? behind : ahead, longest);
    if (load(std::max(begin_, offset - back), std::min(end_, offset + forth), offset)) {
      return true;
    }
    if (static_cast<Position>(buffer_.size()) >= longest) {
      window_ = {};
      std::string().swap(buffer_);
      dead_end_ = offset;
      throw_entry_too_long(content_->path());
    }
  }
  return false;
}

// Reads the bytes from `begin` to `end`. True if they hold all of the record around `offset`.
bool Reader::load(Position begin, Position end, Position offset) {
  window_ = {};
  last_start_ = -1;
  const auto size = static_cast<std::size_t>(end - begin);
  if (size > buffer_.size() || buffer_.size() > 4 * std::max<std::size_t>(size, usual_window)) {
    std::string().swap(buffer_);
    buffer_.resize(size);
  }
  std::string_view bytes(buffer_.data(), content_->read(begin, {buffer_.data(), size}));
  if (bytes.size() < size) {
    end_ = bytes.empty() ? content_->present_size() : begin + static_cast<Position>(bytes.size());
    end_ = std::min(end_, end - 1);
  } else if (end < end_) {
    bytes = bytes.substr(0, bytes.rfind('\n') + 1);
  }
  if (begin > begin_) {
    const std::size_t newline = bytes.find('\n');
    const std::size_t first =
        newline == std::string_view::npos ? bytes.size() : format_.record_end(bytes, newline + 1);
    bytes.remove_prefix(first);
    begin += static_cast<Position>(first);
  }
  if (end < end_ && !bytes.empty()) {
    bytes = bytes.substr(0, format_.record_start(bytes, bytes.size() - 1));
  }
  window_ = bytes;
  window_start_ = begin;
  return offset >= window_start_ && offset < window_end();
}

Record Reader::record_around(Position offset) {
  return record_from(
      format_.record_start(window_, static_cast<std::size_t>(offset - window_start_)));
}

Record Reader::record_from(std::size_t start) {
  assert(start < window_.size());
  const std::string_view bytes = window_.substr(start, format_.record_end(window_, start) - start);
  last_start_ = window_start_ + static_cast<Position>(start);
  last_end_ = last_start_ + static_cast<Position>(bytes.size());
  const std::string_view text = format_.decode(bytes, scratch_);
  met_oversized_ = met_oversized_ || text.size() > limits::line_bytes;
  return {last_start_, bytes, text};
}

}  // namespace hsh::history
