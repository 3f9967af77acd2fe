#include "history/context/cursor.hpp"

#include <algorithm>

#include "base/os/bytes.hpp"
#include "base/strings.hpp"

namespace hsh::history {

bool NoteCursor::load_previous() {
  constexpr auto largest_read = static_cast<std::int64_t>(4 * longest_note);
  unread_ = {};
  while (unread_.empty() && start_ > 0) {
    const std::int64_t begin = std::max<std::int64_t>(start_ - read_size_, 0);
    buffer_.resize(static_cast<std::size_t>(start_ - begin));
    unread_ = {buffer_.data(), notes_->read(begin, buffer_)};
    // A line without its newline was cut short, or is too long to be a note.
    unread_ = unread_.substr(0, start_of_last_line(unread_));
    const std::size_t cut = begin > 0 ? unread_.find('\n') + 1 : 0;
    unread_.remove_prefix(cut);
    if (!unread_.empty()) {
      start_ = begin + static_cast<std::int64_t>(cut);
    } else if (begin == 0 || read_size_ == largest_read) {
      start_ = begin;
    }
    read_size_ = std::min(read_size_ * 4, largest_read);
  }
  return !unread_.empty();
}

std::string_view NoteCursor::last_line() const {
  const std::string_view lines = unread_.substr(0, unread_.size() - 1);
  return lines.substr(os::last_index_of(lines, '\n') + 1);
}

std::optional<Note> NoteCursor::previous() {
  while (!unread_.empty() || load_previous()) {
    const std::string_view line = last_line();
    unread_.remove_suffix(line.size() + 1);
    if (const std::optional<Note> note = Note::parse(line)) {
      return note;
    }
  }
  return std::nullopt;
}

std::optional<Note> NoteCursor::note_at(Position position) {
  while (true) {
    if (unread_.empty()) {
      if (!load_previous()) {
        return std::nullopt;
      }
      if (Note::offset_in(unread_) > position) {
        unread_ = {};
        continue;
      }
    }
    const std::string_view line = last_line();
    const std::optional<Position> offset = Note::offset_in(line);
    if (offset && *offset < position) {
      return std::nullopt;
    }
    unread_.remove_suffix(line.size() + 1);
    if (offset == position) {
      return Note::parse(line);
    }
  }
}

}  // namespace hsh::history
