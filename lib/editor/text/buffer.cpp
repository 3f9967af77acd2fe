#include "editor/text/buffer.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include <cassert>
#include "base/limits.hpp"
#include "editor/text/command_error.hpp"

namespace hsh::editor {
namespace {

// Typing is undone in runs of this many characters, as in GNU readline.
constexpr int typing_run = 20;

}  // namespace

void check_line_size(std::size_t size) {
  if (size > limits::line_bytes) {
    throw CommandError("a line may not be longer than " + limits::in_words(limits::line_bytes));
  }
}

std::string repeated(std::string_view text, int count) {
  check_line_size(text.size() * static_cast<std::size_t>(std::max(count, 0)));
  std::string result;
  for (; count > 0; --count) {
    result += text;
  }
  return result;
}

std::string_view Buffer::text(Span span) const {
  return std::string_view(draft_.text).substr(std::min(span.begin, size()), span.size());
}

void Buffer::move_to(std::size_t offset) { point_ = std::min(offset, size()); }

void Buffer::set_mark(std::size_t offset) { mark_ = std::min(offset, size()); }

Span Buffer::region() const { return between(point_, mark_); }

std::size_t Buffer::step(std::size_t from, int count) const {
  for (; count > 0 && from < size(); --count) {
    from = charset_.next(text(), from);
  }
  for (; count < 0 && from > 0; ++count) {
    from = charset_.previous(text(), from);
  }
  return from;
}

void Buffer::replace(Span span, std::string_view with) {
  assert(span.begin <= span.end);
  span = {std::min(span.begin, size()), std::min(span.end, size())};
  check_line_size(size() - span.size() + with.size());
  record({Change::Kind::replacement, span.begin, std::string(text(span)), with.size()});
  draft_.text.replace(span.begin, span.size(), with);
  point_ = span.begin + with.size();
  clamp();
}

void Buffer::erase(Span span) { replace(span, {}); }

void Buffer::insert(std::string_view text) {
  if (text.empty()) {
    return;
  }
  if (charset_.decode(text, 0).size != text.size() || !ends_short_run()) {
    replace({point_, point_}, text);
    return;
  }
  check_line_size(size() + text.size());
  draft_.text.insert(point_, text);
  point_ += text.size();
  draft_.changes.back().inserted += text.size();
  undone_.clear();
}

void Buffer::type(std::string_view text) {
  while (!text.empty()) {
    insert(text.substr(0, 1));
    std::size_t& run = draft_.changes.back().inserted;
    const std::size_t room = typing_run - std::min<std::size_t>(run, typing_run);
    const std::string_view more = text.substr(1, std::min(room, limits::line_bytes - size()));
    draft_.text.insert(point_, more);
    point_ += more.size();
    run += more.size();
    text.remove_prefix(1 + more.size());
  }
}

bool Buffer::ends_short_run() const {
  if (draft_.changes.empty()) {
    return false;
  }
  const Change& last = draft_.changes.back();
  if (last.kind != Change::Kind::replacement || !last.removed.empty() || last.inserted == 0 ||
      last.at + last.inserted != point_) {
    return false;
  }
  if (last.inserted < typing_run) {
    return true;  // A character has a byte at least.
  }
  std::size_t at = last.at;
  for (int count = 1; count < typing_run && at < point_; ++count) {
    at += charset_.decode(text(), at).size;
  }
  return at >= point_;
}

void Buffer::start_group() { draft_.changes.push_back({Change::Kind::group_start, 0, {}, 0}); }

void Buffer::end_group() { draft_.changes.push_back({Change::Kind::group_end, 0, {}, 0}); }

void Buffer::end_groups_from(std::size_t first) {
  const auto recent = std::span(draft_.changes).subspan(std::min(first, draft_.changes.size()));
  const auto count = [&](Change::Kind kind) {
    return std::ranges::count(recent, kind, &Change::kind);
  };
  for (auto open = count(Change::Kind::group_start) - count(Change::Kind::group_end); open > 0;
       --open) {
    end_group();
  }
}

Change Buffer::revert(const Change& change) {
  if (change.kind != Change::Kind::replacement) {
    const bool was_start = change.kind == Change::Kind::group_start;
    return {was_start ? Change::Kind::group_end : Change::Kind::group_start, 0, {}, 0};
  }
  const std::size_t at = std::min(change.at, size());
  Change reverse{change.kind, at, draft_.text.substr(at, change.inserted), change.removed.size()};
  // As in GNU readline, the mark must fit the line between taking out and putting back.
  mark_ = std::min(mark_, size() - reverse.removed.size());
  draft_.text.replace(at, change.inserted, change.removed);
  point_ = at + change.removed.size();
  clamp();
  return reverse;
}

bool Buffer::unwind(std::vector<Change>& from, std::vector<Change>& to) {
  if (from.empty()) {
    return false;
  }
  int open = 0;
  do {
    const Change::Kind kind = from.back().kind;
    open += kind == Change::Kind::group_end ? 1 : kind == Change::Kind::group_start ? -1 : 0;
    // The start of a group that never ended is dropped.
    if (open >= 0) {
      to.push_back(revert(from.back()));
    }
    from.pop_back();
  } while (open > 0 && !from.empty());
  return true;
}

bool Buffer::undo() { return unwind(draft_.changes, undone_); }

bool Buffer::redo() { return unwind(undone_, draft_.changes); }

void Buffer::undo_back_to(std::size_t length) {
  while (changes().size() > length) {
    undo();
  }
}

void Buffer::clear_undo_list() {
  draft_.changes.clear();
  undone_.clear();
}

Draft Buffer::exchange(Draft other) {
  std::swap(draft_, other);
  undone_.clear();
  clamp();
  return other;
}

void Buffer::overwrite(std::string_view text) {
  draft_.text = text;
  clamp();
}

void Buffer::record(Change change) {
  draft_.changes.push_back(std::move(change));
  undone_.clear();
}

void Buffer::clamp() {
  point_ = std::min(point_, size());
  mark_ = std::min(mark_, size());
}

bool move_between_lines(Buffer& buffer, int count) {
  const motion::Text text = buffer.characters();
  const Span start = motion::line_around(text, buffer.point());
  const Span line = motion::line_beside(text, start, -count);
  if (line == start) {
    return false;
  }
  const int column = text.charset.columns(buffer.text({start.begin, buffer.point()}));
  buffer.move_to(motion::at_column(text, line, column));
  return true;
}

}  // namespace hsh::editor
