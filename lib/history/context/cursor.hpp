#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "history/context/note.hpp"
#include "history/file/content.hpp"

namespace hsh::history {

// Reads a context file backwards. A note is valid until the next call.
class NoteCursor {
 public:
  explicit NoteCursor(std::shared_ptr<const Content> notes)
      : notes_(std::move(notes)), start_(notes_->size()) {}

  // The next older note that is not damaged.
  std::optional<Note> previous();
  // The note of the entry at `position`, which must be less at each call.
  std::optional<Note> note_at(Position position);
  // Where the line of the note that previous() has returned starts in the file.
  std::int64_t line_start() const { return start_ + static_cast<std::int64_t>(unread_.size()); }

 private:
  bool load_previous();
  std::string_view last_line() const;

  std::shared_ptr<const Content> notes_;
  std::string buffer_;
  // Whole lines in the buffer, and where they start in the file.
  std::string_view unread_;
  std::int64_t start_;
  // Most uses want only the last line, so the reads start small.
  std::int64_t read_size_ = 512;
};

}  // namespace hsh::history
