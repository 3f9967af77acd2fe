#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "history/file/locked_file.hpp"
#include "history/location.hpp"

namespace hsh::history {

// The file at a location, and the entries that are still to be written to it. Failures throw
// std::system_error, and such entries go on waiting.
class Journal {
 public:
  // The bytes that one append added, and to which file.
  struct Extent {
    Identity file;
    // Negative if it is not known, because a process without the lock appended too, or an
    // entry was withdrawn.
    std::int64_t begin = 0;
    std::int64_t end = 0;
  };

  explicit Journal(Location location) : location_(std::move(location)) {}

  const std::string& path() const { return location_.path; }
  // Null if there is no file.
  std::shared_ptr<const Content> read() const;
  // What the file would start with, in memory.
  std::shared_ptr<const Content> read_import() const;
  // Makes a missing file from the one to import, if that has entries. It is done only once.
  void import();
  // Throws what an append would, as far as can be told without one.
  void check_writable() const;

  void queue(std::string_view text);
  void unqueue(const std::function<bool(std::string_view)>& predicate);
  // Takes back the entry that was queued last, if it has this text. One that is in the file already
  // leaves it with the next flush.
  void withdraw(std::string_view text);
  bool has_changes() const { return !queue_.empty() || withdrawn_; }
  std::size_t waiting() const { return queue_.size(); }
  // Appends all that is waiting at once.
  Extent flush(std::chrono::milliseconds timeout, bool proceed_unlocked = false);
  std::optional<LockedFile> lock(const LockedFile::Options& options);

 private:
  struct Waiting {
    std::string text;
    std::int64_t time;
  };

  void make_directories() const;

  Location location_;
  bool imported_ = false;
  std::vector<Waiting> queue_;
  std::optional<Waiting> last_written_;
  std::optional<Waiting> withdrawn_;
};

}  // namespace hsh::history
