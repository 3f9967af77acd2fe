// How a store opens its file, and follows what other processes do to it.

#include <sys/file.h>

#include <algorithm>
#include <cerrno>

#include "history/store.hpp"
#include "history/store/journal.hpp"
#include "history/store/timeline.hpp"

namespace hsh::history {
namespace {

// The file's size, or nullopt while another process may be in the middle of an append.
std::optional<std::int64_t> size_between_appends(const Content& content) {
  if (flock(content.descriptor(), LOCK_SH | LOCK_NB) == 0) {
    const std::int64_t size = content.present_size();
    flock(content.descriptor(), LOCK_UN);
    return size;
  }
  if (errno == EWOULDBLOCK) {
    return std::nullopt;
  }
  // The file system has no locks. An append is one write(2), and ends in a newline.
  const std::int64_t size = content.present_size();
  return size > 0 && content.read(size - 1, 1) == "\n" ? std::optional(size) : std::nullopt;
}

// Whether the bytes at `offset` are more lines of the entry before them.
bool continues_entry(const Content& content, std::int64_t offset) {
  constexpr std::size_t longer_than_a_stamp = 64;
  return offset > 0 && content.format().dialect == Dialect::stamped &&
         !parse_stamp(content.read(offset, longer_than_a_stamp));
}

}  // namespace

void Store::refresh() {
  if (lock_was_busy_) {
    flush();
  }
  if (!has_file_) {
    return;
  }
  // This read is also the trial for ESTALE.
  bool is_intact = timeline_->past->is_intact();
  is_intact = reopen_if_stale() || is_intact;
  attempt([&] {
    if (options_.share) {
      follow_file(is_intact);
    } else if (!is_intact) {
      const auto content = journal_->read();
      show(content ? content : std::make_shared<Content>());
      seen_ = -1;
    }
  });
}

bool Store::reopen_if_stale() {
  if (!std::exchange(is_stale_, false)) {
    return false;
  }
  return attempt([&] {
    const auto content = journal_->read();
    show(content ? content : std::make_shared<Content>());
    if (content && may_reload()) {
      remove_recent([](std::string_view) { return true; });
    } else {
      seen_ = -1;
    }
  });
}

void Store::check_for_staleness() {
  is_stale_ = is_stale_ || timeline_->past->content()->is_stale();
  reopen_if_stale();
}

void Store::open() {
  const bool imported = !writes() || attempt([&] { journal_->import(); });
  std::shared_ptr<const Content> content;
  if (!attempt([&] { content = journal_->read(); }) && imported) {
    // Appending to what cannot be read could damage it.
    has_file_ = false;
    return;
  }
  attempt([&] { show(content ? content : journal_->read_import()); });
  if (writes()) {
    attempt([&] { journal_->check_writable(); });
  }
}

void Store::show(std::shared_ptr<const Content> content) {
  seen_ = content->size();
  timeline_->past =
      std::make_unique<Snapshot>(std::move(content), [this](const std::system_error& error) {
        if (error.code().value() == ESTALE) {
          is_stale_ = true;
        } else {
          report(error);
        }
      });
}

// Starts afresh from the file, which has all of this terminal's lines too.
void Store::reload() {
  if (const auto content = journal_->read()) {
    show(content);
    remove_recent([](std::string_view) { return true; });
  }
}

// Adds the entries that others have appended before `end`.
void Store::add_appended(std::int64_t end) {
  // A file that was empty at first has shown its format since.
  auto content = timeline_->past->content();
  if (content->size() == 0 && end > seen_) {
    content = journal_->read();
  }
  if (content && content->identity() == timeline_->past->content()->identity()) {
    Reader(content, seen_, end).each([&](const Record& record) {
      if (!record.text.empty() && record.text.size() <= limits::line_bytes) {
        timeline_->recent.add(record.text);
      }
    });
  }
  seen_ = end;
}

// Lines that only memory has would be lost in starting afresh.
bool Store::may_reload() const {
  return unsaved() == 0 && (writes() || timeline_->recent.size() == held_.size());
}

void Store::follow_file(bool is_intact) {
  struct stat status {};
  if (stat(journal_->path().c_str(), &status) < 0) {
    return;
  }
  const auto content = timeline_->past->content();
  const bool same_file = Identity::of(status) == content->identity();
  if (same_file && content->is_converted()) {
    return;
  }
  if (!same_file || seen_ < 0 || status.st_size < seen_ || !is_intact ||
      (status.st_size > seen_ && continues_entry(*content, seen_))) {
    if (may_reload()) {
      reload();
    }
  } else if (status.st_size > seen_) {
    add_appended(std::max(seen_, size_between_appends(*content).value_or(seen_)));
  }
}

}  // namespace hsh::history
