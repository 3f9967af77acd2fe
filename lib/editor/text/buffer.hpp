#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "base/charset.hpp"
#include "editor/text/motion.hpp"
#include "editor/text/span.hpp"

namespace hsh::editor {

// One entry of the undo list: a replacement, or the start or end of a group that is undone as one.
struct Change {
  enum class Kind { replacement, group_start, group_end };
  Kind kind = Kind::replacement;
  std::size_t at = 0;
  std::string removed;
  std::size_t inserted = 0;
};

// A line with the changes that led to it.
struct Draft {
  std::string text;
  std::vector<Change> changes;
};

// The line being edited. Point and mark are offsets in bytes, and never beyond the end.
class Buffer {
 public:
  // The changes that are made while this lives are undone as one.
  class Group {
   public:
    explicit Group(Buffer& buffer) : buffer_(buffer) { buffer.start_group(); }
    Group(const Group&) = delete;
    Group& operator=(const Group&) = delete;
    ~Group() { buffer_.end_group(); }

   private:
    Buffer& buffer_;
  };

  explicit Buffer(Charset charset) : charset_(charset) {}

  const std::string& text() const { return draft_.text; }
  std::string_view text(Span span) const;
  std::size_t size() const { return draft_.text.size(); }
  bool empty() const { return draft_.text.empty(); }
  Charset charset() const { return charset_; }
  motion::Text characters() const { return {draft_.text, charset_}; }
  void set_charset(Charset charset) { charset_ = charset; }

  std::size_t point() const { return point_; }
  std::size_t mark() const { return mark_; }
  bool at_end() const { return point_ == size(); }
  void move_to(std::size_t offset);
  void set_mark(std::size_t offset);
  Span region() const;

  // The offset `count` characters after `from`, or before it if negative. Stops at the ends.
  std::size_t step(std::size_t from, int count) const;
  // The start of the character that `offset` lies in, or the end.
  std::size_t boundary_at(std::size_t offset) const {
    return offset < size() ? step(offset + 1, -1) : size();
  }

  // Every edit is one of these. It leaves the point after the new text, and throws a CommandError
  // instead if the line would pass its limit.
  void replace(Span span, std::string_view with);
  void erase(Span span);
  // Single characters that follow one another are undone together.
  void insert(std::string_view text);
  // The same as inserting each of these ASCII characters by itself.
  void type(std::string_view text);

  void start_group();
  void end_group();
  // Ends the groups that were started at this place in the undo list or later.
  void end_groups_from(std::size_t first);
  // False if there is nothing to undo or redo.
  bool undo();
  bool redo();
  // Undoes until the undo list is no longer than `length`.
  void undo_back_to(std::size_t length);
  bool is_modified() const { return !draft_.changes.empty(); }
  const std::vector<Change>& changes() const { return draft_.changes; }
  void clear_undo_list();

  // Puts another line in this one's place, and returns this one.
  Draft exchange(Draft other);

  // For programs that write to the line themselves, and then say how to undo that.
  void overwrite(std::string_view text);
  void record(Change change);

 private:
  // Makes the change's reverse, and returns the change that brings it back.
  Change revert(const Change& change);
  bool unwind(std::vector<Change>& from, std::vector<Change>& to);
  bool ends_short_run() const;
  // Keeps the point and the mark inside the text.
  void clamp();

  Charset charset_;
  Draft draft_;
  std::vector<Change> undone_;
  std::size_t point_ = 0;
  std::size_t mark_ = 0;
};

// The span between two offsets in either order.
inline Span between(std::size_t one, std::size_t other) {
  return one < other ? Span{one, other} : Span{other, one};
}

// In a line that holds newlines: moves up, or down if `count` is negative. False at the edge.
bool move_between_lines(Buffer& buffer, int count);

// Throws a CommandError if a line may not have this size.
void check_line_size(std::size_t size);

// `text`, `count` times over. Throws a CommandError if no line could hold that.
std::string repeated(std::string_view text, int count);

}  // namespace hsh::editor
