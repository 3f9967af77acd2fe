#pragma once

#include <sys/stat.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "base/descriptor.hpp"
#include "base/limits.hpp"
#include "history/file/format.hpp"

namespace hsh::history {

// The longest entry, with every byte escaped in libedit's way, and a stamp.
constexpr std::size_t longest_record = 4 * limits::line_bytes + 64;

// Tells one file from another, whatever their names.
struct Identity {
  dev_t device = 0;
  ino_t inode = 0;

  static Identity of(const struct stat& status) { return {status.st_dev, status.st_ino}; }
  bool operator==(const Identity&) const = default;
};

// Opens a regular file. The result is empty if it is missing; otherwise a failure throws
// std::system_error.
Descriptor open_regular(const std::string& path, int flags);

// Throws the error for a record that is longer than any entry's.
[[noreturn]] void throw_entry_too_long(const std::string& path);

// The bytes of a history file and their format. They are read on demand, and not mapped, because
// another process may truncate the file. A file in UTF-16 or with CR line ends is held converted.
class Content {
 public:
  explicit Content(std::string bytes = {});
  Content(Descriptor file, std::string path);
  // `status` is the file's. With a `format`, it is known to be as hsh writes, and is not looked at.
  Content(Descriptor file, std::string path, const struct stat& status,
          std::optional<Format> format);

  const Format& format() const { return format_; }
  const std::string& path() const { return path_; }
  // The size when it was opened.
  std::int64_t size() const { return size_; }
  std::int64_t present_size() const;
  Identity identity() const { return identity_; }
  bool is_converted() const { return converted_; }
  // Negative if the bytes are in memory.
  int descriptor() const { return converted_ ? -1 : file_.get(); }
  // Nothing can be read afterwards.
  Descriptor release() { return std::move(file_); }

  // Whether reads fail with ESTALE, as on NFS once another client has replaced the file.
  bool is_stale() const;
  bool ends_in_null() const { return size_ > 0 && stored_byte(size_ - 1) == '\0'; }

  // Fills `buffer`, unless the bytes end first, and returns how many were read. A crash can leave a
  // run of null bytes where an append was; it reads as one blank line, of carriage returns.
  std::size_t read(std::int64_t offset, std::span<char> buffer) const;
  std::string read(std::int64_t offset, std::size_t size) const;

 private:
  std::size_t read_stored(std::int64_t offset, std::span<char> buffer) const;
  std::string read_stored(std::int64_t offset, std::size_t size) const;
  // Returns a newline for an offset outside the file.
  char stored_byte(std::int64_t offset) const;
  void inspect(const struct stat& status, std::optional<Format> known);
  void detect_format();

  Descriptor file_;
  std::string path_;
  std::string memory_;
  bool converted_ = false;
  Identity identity_;
  std::int64_t size_ = 0;
  Format format_;
};

}  // namespace hsh::history
