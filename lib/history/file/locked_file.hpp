#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "history/file/content.hpp"
#include "history/file/replacement.hpp"

namespace hsh::history {

// A history file under its lock, for one change. Failures throw std::system_error and leave the old
// content intact.
class LockedFile {
 public:
  // How an append left the file. If it is still so, the next need not read its start and its end.
  struct Left {
    Identity file;
    std::int64_t size = 0;
    Format format;
    // With its st_ctim, a file that was overwritten by as many bytes is noticed too.
    std::optional<std::chrono::nanoseconds> changed{};
    // Unlocked. Opening and closing the file would be a third of an append.
    Descriptor open_file{};

    bool matches(const struct stat& status) const;
  };

  struct Options {
    bool create = false;
    // How long to wait for the lock. After that the error is EWOULDBLOCK.
    std::chrono::milliseconds timeout{2000};
    // Goes on without the lock instead, which is safe enough for appending.
    bool proceed_unlocked = false;
  };

  // Returns nullopt if the file is missing and is not to be created.
  static std::optional<LockedFile> open(const std::string& path, const Options& options,
                                        std::optional<Left> left = {});

  std::shared_ptr<const Content> content() const { return content_; }
  // Adds whole records, after ending a last line that was cut short. Returns the file's new size.
  std::int64_t append(std::string_view records);
  // After append(): whether the file ends with those records. This also notes Left::changed.
  bool check_end();
  // Gives up the lock, and this object with it. Returns nullopt unless append() wrote in place.
  std::optional<Left> leave();
  bool was_as_left() const { return was_as_left_; }
  // Replaces all of the file by what `fill` writes.
  void rewrite(const std::function<void(Replacement&)>& fill);

 private:
  LockedFile(Descriptor file, const std::string& path, const struct stat& status,
             const std::optional<Left>& left);
  static std::optional<LockedFile> lock_again(const std::string& path, std::optional<Left>& left);
  std::string completion_of_last_line() const;

  // The content owns the file descriptor, and so the lock.
  int descriptor_;
  bool was_as_left_;
  std::shared_ptr<Content> content_;
  bool locked_ = false;
  std::optional<Left> left_;
};

}  // namespace hsh::history
