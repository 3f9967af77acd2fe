#include "history/file/content.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <cerrno>
#include <cstring>
#include <system_error>

#include "base/ownership.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"

namespace hsh::history {
namespace {

constexpr std::size_t first_read = 4096;

class KindErrors final : public std::error_category {
 public:
  const char* name() const noexcept override { return "file kind"; }
  std::string message(int /*code*/) const override { return "Not a regular file"; }
};

void require_regular(const struct stat& status, const std::string& path) {
  static const KindErrors kind_errors;
  if (!S_ISREG(status.st_mode)) {
    throw std::system_error(S_ISDIR(status.st_mode) ? EISDIR : EINVAL, kind_errors, path);
  }
}

bool needs_conversion(std::string_view head) {
  // A file too short to tell could be made to look like UTF-16 by what is appended.
  return is_utf16(head) || (head.size() < 4 && head.find('\0') != std::string_view::npos) ||
         (head.find('\n') == std::string_view::npos && head.find('\r') < first_read - 1);
}

// A sparse file may have gigabytes of null bytes, so they are compared a block at a time.
std::size_t end_of_nulls(std::string_view bytes, std::size_t at) {
  static constexpr std::array<char, 512> nulls{};
  while (bytes.substr(at).starts_with(std::string_view(nulls.data(), nulls.size()))) {
    at += nulls.size();
  }
  return std::min(bytes.find_first_not_of('\0', at), bytes.size());
}

}  // namespace

Descriptor open_regular(const std::string& path, int flags) {
  // Merely opening a device or a named pipe can have effects.
  struct stat status {};
  flags |= O_CLOEXEC | O_NONBLOCK | O_NOCTTY;
  if (stat(path.c_str(), &status) == 0) {
    require_regular(status, path);
  } else if ((flags & O_CREAT) != 0) {
    // O_EXCL shows that the file is new, and follows no link.
    if (Descriptor made{open(path.c_str(), flags | O_EXCL, 0600)}) {
      give_to_home_owner(made.get(), path);
      return made;
    }
  }
  Descriptor file(open(path.c_str(), flags, 0600));
  if (!file && (errno != ENOENT || (flags & O_CREAT) != 0)) {
    throw_errno(path);
  }
  return file;
}

void throw_entry_too_long(const std::string& path) {
  throw std::system_error(
      std::make_error_code(std::errc::file_too_large),
      path + ": an entry is past the limit of " + limits::in_words(limits::line_bytes));
}

Content::Content(std::string bytes)
    : memory_(std::move(bytes)), size_(static_cast<std::int64_t>(memory_.size())) {
  detect_format();
}

Content::Content(Descriptor file, std::string path)
    : file_(std::move(file)), path_(std::move(path)) {
  struct stat status {};
  if (fstat(file_.get(), &status) < 0) {
    throw_errno(path_);
  }
  inspect(status, std::nullopt);
}

Content::Content(Descriptor file, std::string path, const struct stat& status,
                 std::optional<Format> format)
    : file_(std::move(file)), path_(std::move(path)) {
  inspect(status, format);
}

void Content::inspect(const struct stat& status, std::optional<Format> known) {
  require_regular(status, path_);
  identity_ = Identity::of(status);
  size_ = status.st_size;
  if (known) {
    format_ = *known;
    return;
  }
  const std::string head = read_stored(0, std::min(first_read, static_cast<std::size_t>(size_)));
  if (needs_conversion(head)) {
    if (static_cast<std::size_t>(size_) > limits::converted_history_bytes) {
      throw std::system_error(std::make_error_code(std::errc::file_too_large),
                              path_ + ": past the limit of " +
                                  limits::in_words(limits::converted_history_bytes) +
                                  " for UTF-16 or CR line ends");
    }
    memory_ = clean_text(read_stored(0, static_cast<std::size_t>(size_)));
    // A byte-order mark keeps the rewritten file from being taken for UTF-16.
    if (is_utf16(memory_) || memory_.find('\0') < 4) {
      memory_.insert(0, byte_order_mark);
    }
    converted_ = true;
    size_ = static_cast<std::int64_t>(memory_.size());
  }
  const bool is_as_read = !converted_ && head.find('\0') == std::string::npos;
  if (const auto format =
          is_as_read ? Format::detect(head, head.size() < first_read) : std::nullopt) {
    format_ = *format;
  } else {
    detect_format();
  }
  // psql's HISTFILE often adds the database's name to this.
  format_.psql_newlines =
      format_.dialect != Dialect::stamped && base_name(path_).starts_with(".psql_history");
}

std::int64_t Content::present_size() const {
  struct stat status {};
  return descriptor() >= 0 && fstat(descriptor(), &status) == 0 ? status.st_size : size_;
}

bool Content::is_stale() const {
  char byte = 0;
  return descriptor() >= 0 && pread(descriptor(), &byte, 1, 0) < 0 && errno == ESTALE;
}

std::size_t Content::read(std::int64_t offset, std::span<char> buffer) const {
  const std::string_view bytes(buffer.data(), read_stored(offset, buffer));
  for (std::size_t start = 0; (start = bytes.find('\0', start)) != std::string_view::npos;) {
    const std::size_t end = end_of_nulls(bytes, start);
    const bool starts_here = start > 0 || stored_byte(offset - 1) != '\0';
    const bool ends_here = end < bytes.size() || stored_byte(offset + std::ssize(bytes)) != '\0';
    if (end - start > 1 || !starts_here || !ends_here) {
      std::memset(&buffer[start], '\r', end - start);
      if (starts_here) {
        buffer[start] = '\n';
      }
      if (ends_here) {
        buffer[end - 1] = '\n';
      }
    }
    start = end;
  }
  return bytes.size();
}

char Content::stored_byte(std::int64_t offset) const {
  char byte = '\n';
  if (offset >= 0) {
    read_stored(offset, std::span(&byte, 1));
  }
  return byte;
}

std::string Content::read_stored(std::int64_t offset, std::size_t size) const {
  std::string bytes(size, '\0');
  bytes.resize(read_stored(offset, bytes));
  return bytes;
}

std::size_t Content::read_stored(std::int64_t offset, std::span<char> buffer) const {
  assert(offset >= 0);
  if (descriptor() < 0) {
    const std::size_t start = std::min(static_cast<std::size_t>(offset), memory_.size());
    return memory_.copy(buffer.data(), buffer.size(), start);
  }
  std::size_t filled = 0;
  while (filled < buffer.size()) {
    const ssize_t length = pread(file_.get(), buffer.data() + filled, buffer.size() - filled,
                                 offset + static_cast<off_t>(filled));
    if (length == 0) {
      break;
    }
    if (length < 0 && errno != EINTR) {
      throw_errno(path_);
    }
    filled += static_cast<std::size_t>(std::max<ssize_t>(length, 0));
  }
  return filled;
}

std::string Content::read(std::int64_t offset, std::size_t size) const {
  std::string bytes(size, '\0');
  bytes.resize(read(offset, bytes));
  return bytes;
}

void Content::detect_format() {
  for (std::size_t wanted = first_read;; wanted = std::min(wanted * 8, longest_record)) {
    const std::string head = read(0, std::min(wanted, static_cast<std::size_t>(size_)));
    if (const auto format = Format::detect(head, head.size() < wanted)) {
      format_ = *format;
      return;
    }
    if (wanted == longest_record) {
      // Either escaped records fill all this, or the first line is no entry's.
      if (head.find('\n') == std::string::npos) {
        throw_entry_too_long(path_);
      }
      format_ = Format::detect(head.substr(0, head.rfind('\n')), true).value_or(Format{});
      return;
    }
  }
}

}  // namespace hsh::history
