// How a store opens its file, and follows what other processes do to it.

#include <sys/file.h>

#include "history/store.hpp"

namespace hsh::history {

void Store::refresh() {
  if (lock_was_taken_) {
    flush();
  }
  if (!has_file_) {
    return;
  }
  attempt([&] {
    if (options_.share) {
      follow_file();
    } else if (!timeline_.past->is_intact()) {
      const auto content = journal_.read();
      show(content ? content : std::make_shared<Content>());
      seen_ = -1;
    }
  });
}

void Store::open() {
  const bool imported = !writes() || attempt([&] { journal_.import(); });
  std::shared_ptr<const Content> content;
  if (!attempt([&] { content = journal_.read(); }) && imported) {
    // Appending to what cannot be read could damage it.
    has_file_ = false;
    return;
  }
  attempt([&] { show(content ? content : journal_.read_import()); });
  if (writes()) {
    attempt([&] { journal_.check_writable(); });
  }
}

void Store::show(std::shared_ptr<const Content> content) {
  seen_ = content->size();
  timeline_.past = std::make_unique<Snapshot>(
      std::move(content), [this](const std::system_error& error) { report(error); });
}

// Starts afresh from the file, which has all of this terminal's lines too.
void Store::reload() {
  if (const auto content = journal_.read()) {
    show(content);
    remove_recent([](std::string_view) { return true; });
  }
}

// Adds the entries that others have appended before `end`.
void Store::take_in(std::int64_t end) {
  // A file that was empty at first has shown its format since.
  auto content = timeline_.past->content();
  if (content->size() == 0 && end > seen_) {
    content = journal_.read();
  }
  if (content && content->identity() == timeline_.past->content()->identity()) {
    Reader(content, seen_, end).each([&](const Record& record) {
      if (!record.text.empty() && record.text.size() <= limits::line_bytes) {
        timeline_.recent.add(record.text);
      }
    });
  }
  seen_ = end;
}

void Store::follow_file() {
  struct stat status {};
  // Lines that only memory has would be lost in starting afresh.
  const bool may_reload = unsaved() == 0 && (writes() || timeline_.recent.size() == held_.size());
  if (stat(journal_.path().c_str(), &status) < 0) {
    return;
  }
  const auto content = timeline_.past->content();
  const bool same_file = Identity::of(status) == content->identity();
  if (same_file && content->is_converted()) {
    return;
  }
  if (!same_file || seen_ < 0 || status.st_size < seen_ || !timeline_.past->is_intact()) {
    if (may_reload) {
      reload();
    }
  } else if (status.st_size > seen_ && flock(content->descriptor(), LOCK_SH | LOCK_NB) == 0) {
    // With the lock, the size is one between two appends.
    const std::int64_t size = content->present_size();
    flock(content->descriptor(), LOCK_UN);
    take_in(size);
  }
}

}  // namespace hsh::history
