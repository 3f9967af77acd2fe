#include "history/file/replacement.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <memory>

#include "base/ownership.hpp"
#include "base/strings.hpp"

namespace hsh::history {
namespace {

constexpr std::size_t write_chunk = std::size_t{256} * 1024;

std::string without_links(const std::string& path) {
  const std::unique_ptr<char, void (*)(void*)> real(realpath(path.c_str(), nullptr), std::free);
  return real ? real.get() : path;
}

void sync_directory_of(const std::string& path) {
  const std::string name = std::string(directory_part(path)) + '.';
  // Some file systems cannot do this, and the file is in place whether or not it works.
  if (const Descriptor directory{open(name.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)}) {
    fsync(directory.get());
  }
}

}  // namespace

void write_to_file(int file, std::int64_t size, std::string_view bytes, const std::string& path) {
  rlimit limit{};
  if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY &&
      static_cast<std::size_t>(size) + bytes.size() > static_cast<std::size_t>(limit.rlim_cur)) {
    errno = EFBIG;
    throw_errno(path);
  }
  if (!write_all(file, bytes)) {
    throw_errno(path);
  }
}

// The lock makes one name enough, so what a killed process leaves is cleared by the next rewrite.
Replacement::Replacement(const std::string& path, const struct stat& old, bool is_locked)
    : path_(path),
      target_(without_links(path)),
      temporary_(target_ + ".hsh-" + (is_locked ? "new" : std::to_string(getpid()))),
      replaces_(true) {
  create();
  mode_t mode = old.st_mode & 07777;
  if (fchown(file_.get(), old.st_uid, old.st_gid) < 0) {
    // The group's rights must not pass to another group.
    mode &= ~mode_t{070};
    if (old.st_uid != geteuid()) {
      unlink(temporary_.c_str());
      throw_errno(path_ + ": cannot keep its owner");
    }
  }
  // This fails only where files have no modes.
  fchmod(file_.get(), mode);
}

Replacement::Replacement(const std::string& path)
    : path_(path),
      target_(path),
      temporary_(path + ".hsh-" + std::to_string(getpid())),
      replaces_(false) {
  create();
  give_to_home_owner(file_.get(), path_);
}

Replacement::~Replacement() {
  if (!temporary_.empty()) {
    unlink(temporary_.c_str());
  }
}

void Replacement::write(std::string_view bytes) {
  buffer_ += bytes;
  if (buffer_.size() >= write_chunk) {
    flush();
  }
}

void Replacement::commit() {
  flush();
  if (temporary_.empty()) {
    return;
  }
  if (fsync(file_.get()) < 0) {
    throw_errno(path_);
  }
  if (!replaces_ && (link(temporary_.c_str(), target_.c_str()) == 0 || errno == EEXIST)) {
    unlink(temporary_.c_str());
  } else if (rename(temporary_.c_str(), target_.c_str()) < 0) {
    throw_errno(path_);
  }
  temporary_.clear();
  sync_directory_of(target_);
}

void Replacement::create() {
  unlink(temporary_.c_str());
  file_ = Descriptor(
      open(temporary_.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_EXCL | O_CLOEXEC, 0600));
  if (!file_) {
    throw_errno(path_);
  }
  flock(file_.get(), LOCK_EX | LOCK_NB);
}

void Replacement::flush() {
  write_to_file(file_.get(), size_, buffer_, path_);
  size_ += static_cast<std::int64_t>(buffer_.size());
  buffer_.clear();
}

}  // namespace hsh::history
