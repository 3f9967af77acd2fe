#pragma once

#include <sys/stat.h>

#include <cstdint>
#include <string>
#include <string_view>

#include "base/descriptor.hpp"

namespace hsh::history {

// Writes all of `bytes` to a file that has `size` bytes already. Past the process's limit on file
// sizes it throws, as it does for any failure, where write(2) would raise a fatal signal.
void write_to_file(int file, std::int64_t size, std::string_view bytes, const std::string& path);

// A file that is written beside `path` and then takes its place in one step. Until then, and if
// anything fails, what is at `path` is untouched. Failures throw std::system_error.
class Replacement {
 public:
  // For a file that exists. Its mode, its owner and a link to it are kept.
  Replacement(const std::string& path, const struct stat& old, bool is_locked);
  // For a file that does not exist yet.
  explicit Replacement(const std::string& path);
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  ~Replacement();

  void write(std::string_view bytes);
  // A new file gives way to one that another process has made meanwhile. The file stays locked for
  // as long as this object lasts, and can still be written and committed again.
  void commit();

 private:
  void create();
  void flush();

  std::string path_;
  std::string target_;
  std::string temporary_;
  bool replaces_;
  Descriptor file_;
  std::string buffer_;
  std::int64_t size_ = 0;
};

}  // namespace hsh::history
