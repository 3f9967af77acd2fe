#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "history/context/file.hpp"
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

  explicit Journal(Location location) : location_(std::move(location)), context_(location_.path) {}

  const std::string& path() const { return location_.path; }
  // Null if there is no file.
  std::shared_ptr<const Content> read() const;
  // What the file would start with, in memory.
  std::shared_ptr<const Content> read_import() const;
  // Makes a missing file from the one to import, if that has entries. It is done only once.
  void import();
  // Throws what an append would, as far as can be told without one.
  void check_writable() const;

  void queue(std::string_view text, std::string directory);
  void unqueue(const std::function<bool(std::string_view)>& predicate);
  // Takes back the entry that was queued last, if it has this text. One that is in the file already
  // leaves it with the next flush.
  void withdraw(std::string_view text);
  bool has_changes() const { return !queue_.empty() || withdrawn_; }
  std::size_t waiting() const { return queue_.size(); }
  // Appends all that is waiting at once, and leaves the files open.
  Extent flush(std::chrono::milliseconds timeout, bool proceed_unlocked = false);
  void close_files();
  std::optional<LockedFile> lock(const LockedFile::Options& options,
                                 std::optional<LockedFile::Left> left = {});

  // Gives the entry that was queued last its status and duration, if it has this text.
  void finish(std::string_view text, const Context& ending);
  // To be called after the file was rewritten.
  void align_context();
  const ContextFile& context() const { return context_; }
  // Is told of a failure to write the context, which does not keep an entry out.
  std::function<void(const std::system_error&)> on_context_error;

 private:
  Extent append_queue(LockedFile file);
  void replace_withdrawn(LockedFile locked, const Entry& old);
  void make_directories() const;
  void write_context(const std::function<void()>& write) const;

  Location location_;
  ContextFile context_;
  bool imported_ = false;
  // How the last append left the file.
  std::optional<LockedFile::Left> left_;
  std::vector<Entry> queue_;
  std::optional<Entry> last_written_;
  std::optional<Entry> withdrawn_;
};

}  // namespace hsh::history
