#include "history/file/locked_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <thread>
#include <tuple>

#include "base/os/calls.hpp"
#include "base/strings.hpp"

namespace hsh::history {
namespace {

using Clock = std::chrono::steady_clock;

enum class Lock { held, busy, unsupported };

// flock(2) has no timeout, and a library has no signal to interrupt it with.
Lock lock_before(int file, Clock::time_point deadline) {
  using namespace std::chrono_literals;
  for (auto pause = 50us; flock(file, LOCK_EX | LOCK_NB) < 0; pause = std::min(pause * 2, 2000us)) {
    if (errno != EWOULDBLOCK && errno != EINTR) {
      return Lock::unsupported;
    }
    if (Clock::now() >= deadline) {
      return Lock::busy;
    }
    std::this_thread::sleep_for(pause);
  }
  return Lock::held;
}

bool is_still_at(int file, const std::string& path, struct stat& opened) {
  struct stat named {};
  return fstat(file, &opened) == 0 && stat(path.c_str(), &named) == 0 &&
         Identity::of(opened) == Identity::of(named);
}

}  // namespace

bool LockedFile::Left::matches(const struct stat& status) const {
  return file == Identity::of(status) && size == status.st_size &&
         (!changed || changed == os::change_time(status));
}

std::optional<LockedFile> LockedFile::open(const std::string& path, const Options& options,
                                           std::optional<Left> left) {
  if (std::optional<LockedFile> file = lock_again(path, left)) {
    return file;
  }
  const Clock::time_point deadline = Clock::now() + options.timeout;
  for (int attempt = 0;; ++attempt) {
    Descriptor file = open_regular(path, O_RDWR | O_APPEND | (options.create ? O_CREAT : 0));
    if (!file) {
      return std::nullopt;
    }
    const Lock lock = lock_before(file.get(), deadline);
    // Whoever held the lock may have put a new file in this one's place.
    struct stat status {};
    const bool current = is_still_at(file.get(), path, status);
    if (current && (lock != Lock::busy || options.proceed_unlocked)) {
      LockedFile result(std::move(file), path, status, left);
      result.locked_ = lock == Lock::held;
      return result;
    }
    if (current || (attempt > 8 && Clock::now() >= deadline)) {
      throw std::system_error(EWOULDBLOCK, std::generic_category(),
                              path + ": another process keeps it locked");
    }
  }
}

// Uses the descriptor that was left open, if `path` is still that file and nobody has touched it.
std::optional<LockedFile> LockedFile::lock_again(const std::string& path,
                                                 std::optional<Left>& left) {
  Descriptor file = left ? std::move(left->open_file) : Descriptor();
  struct stat status {};
  if (!file || flock(file.get(), LOCK_EX | LOCK_NB) < 0 || stat(path.c_str(), &status) < 0 ||
      !left->matches(status)) {
    return std::nullopt;
  }
  LockedFile result(std::move(file), path, status, left);
  result.locked_ = true;
  return result;
}

LockedFile::LockedFile(Descriptor file, const std::string& path, const struct stat& status,
                       const std::optional<Left>& left)
    : descriptor_(file.get()),
      was_as_left_(left && left->matches(status)),
      content_(std::make_shared<Content>(
          std::move(file), path, status,
          left && was_as_left_ ? std::optional(left->format) : std::nullopt)) {}

std::int64_t LockedFile::append(std::string_view records) {
  std::string completed = was_as_left_ ? "" : completion_of_last_line();
  const std::string_view bytes = completed.empty() ? records : completed.append(records);
  const std::int64_t size = content_->size();
  if (content_->is_converted()) {
    rewrite([&](Replacement& file) {
      file.write(content_->read(0, static_cast<std::size_t>(size)));
      file.write(bytes);
    });
  } else {
    try {
      write_to_file(descriptor_, size, bytes, content_->path());
    } catch (const std::system_error&) {
      // If this fails too, the next append ends the line that was cut short.
      if (locked_ && content_->present_size() > size) {
        std::ignore = ftruncate(descriptor_, size);
      }
      throw;
    }
    left_ = {content_->identity(), size + std::ssize(bytes), content_->format()};
  }
  return size + static_cast<std::int64_t>(bytes.size());
}

bool LockedFile::check_end() {
  struct stat status {};
  if (!left_ || fstat(descriptor_, &status) < 0) {
    return false;
  }
  left_->changed = os::change_time(status);
  return status.st_size == left_->size;
}

std::optional<LockedFile::Left> LockedFile::leave() {
  if (left_ && locked_ && flock(descriptor_, LOCK_UN) == 0) {
    left_->open_file = content_->release();
  }
  content_.reset();
  return std::exchange(left_, {});
}

void LockedFile::rewrite(const std::function<void(Replacement&)>& fill) {
  struct stat status {};
  if (fstat(descriptor_, &status) < 0) {
    throw_errno(content_->path());
  }
  Replacement file(content_->path(), status, locked_);
  fill(file);
  file.commit();
  // Programs that take no lock, or have given up on this one, may have appended meanwhile.
  if (const std::int64_t late = content_->present_size() - content_->size(); late > 0) {
    file.write(content_->read(content_->size(), static_cast<std::size_t>(late)));
    file.commit();
  }
}

std::string LockedFile::completion_of_last_line() const {
  const Format& format = content_->format();
  const std::int64_t size = content_->size();
  constexpr std::int64_t longer_than_a_stamp = 256;
  const std::string tail =
      content_->read(std::max<std::int64_t>(size - longer_than_a_stamp, 0), longer_than_a_stamp);
  if (tail.empty()) {
    return {};
  }
  if (content_->ends_in_null() && tail.ends_with('\n')) {
    // Other programs would take the next line for a part of the null bytes.
    return "\n";
  }
  if (tail.ends_with("\n#") && format.dialect == Dialect::stamped) {
    // The start of a stamp must not become a line of the entry before it.
    return "0\n";
  }
  const std::string line_end = format.crlf ? "\r\n" : "\n";
  std::string completion = tail.ends_with('\n') ? "" : tail.ends_with('\r') ? "\n" : line_end;
  // A stamp that has lost its entry must not make the next line an escaped one.
  const std::size_t last_line = start_of_last_line(tail.substr(0, tail.size() - 1));
  if (format.dialect == Dialect::plain &&
      parse_stamp(tail.substr(last_line)).value_or(Stamp{}).escaped) {
    completion += line_end;
  }
  return completion;
}

}  // namespace hsh::history
