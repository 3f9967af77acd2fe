#include "history/context/file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <system_error>
#include <tuple>
#include <utility>

#include "history/context/cursor.hpp"

namespace hsh::history {
namespace {

// Writers hold the history's lock, so only an update or a stuck process makes anyone wait.
constexpr std::chrono::milliseconds context_lock_timeout{100};

}  // namespace

SharedContent ContextFile::read_stored() const {
  try {
    if (Descriptor file = open_regular(path_, O_RDONLY)) {
      return std::make_shared<Content>(std::move(file), path_);
    }
  } catch (const std::system_error&) {
    // The history works without it.
  }
  return std::make_shared<Content>();
}

SharedContent ContextFile::read(const SharedContent& history) const {
  SharedContent notes = read_stored();
  if (std::max(notes->size(), history->size()) > small_size && is_in_step(history, notes)) {
    return notes;
  }
  return std::make_shared<Content>(aligned_notes(history, *notes));
}

LockedFile ContextFile::lock_like(const Content& history, bool has_its_mode,
                                  std::optional<LockedFile::Left> left) const {
  std::optional<LockedFile> file =
      LockedFile::open(path_, {.create = true, .timeout = context_lock_timeout}, std::move(left));
  if (!file) {
    throw_errno(path_);
  }
  struct stat status {};
  if ((!has_its_mode || file->content()->size() == 0) &&
      fstat(history.descriptor(), &status) == 0) {
    // Only root can give a file away, and for anyone else the owner is right already.
    std::ignore = fchown(file->content()->descriptor(), status.st_uid, status.st_gid);
    fchmod(file->content()->descriptor(), status.st_mode & 0666);
  }
  return std::move(*file);
}

void ContextFile::append(const SharedContent& history, std::string_view lines,
                         bool is_known_in_step) {
  LockedFile file = lock_like(*history, is_known_in_step, std::exchange(left_, {}));
  if (is_known_in_step || is_in_step(history, file.content())) {
    file.append(lines);
    left_ = file.leave();
    return;
  }
  file.rewrite([&](Replacement& replacement) {
    replacement.write(aligned_notes(history, *file.content()));
    replacement.write(lines);
  });
}

void ContextFile::close() {
  if (left_) {
    left_->open_file.close();
  }
}

void ContextFile::align(const SharedContent& history) const {
  std::optional<LockedFile> file = LockedFile::open(path_, {});
  if (!file) {
    return;
  }
  const Content& notes = *file->content();
  const std::string lines = aligned_notes(history, notes);
  if (std::ssize(lines) != notes.size() || notes.read(0, lines.size()) != lines) {
    file->rewrite([&](Replacement& replacement) { replacement.write(lines); });
  }
}

void ContextFile::replace(const Content& history, std::string_view lines) const {
  lock_like(history, false).rewrite([&](Replacement& replacement) { replacement.write(lines); });
}

void ContextFile::update(const Entry& entry, const std::function<void(Note&)>& change) const {
  const std::optional<LockedFile> file = LockedFile::open(path_, {.timeout = context_lock_timeout});
  if (!file || file->content()->is_converted()) {
    return;
  }
  const std::string line = note_for(0, entry);
  const Note wanted = Note::parse({line.data(), line.size() - 1}).value_or(Note{});
  NoteCursor cursor(file->content());
  while (std::optional<Note> note = cursor.previous()) {
    if (note->time == wanted.time && note->hash == wanted.hash &&
        note->escaped_directory == wanted.escaped_directory) {
      change(*note);
      const std::string changed = note->line();
      // The file is open for appending, and Linux's pwrite would append.
      const int descriptor = file->content()->descriptor();
      if (fcntl(descriptor, F_SETFL, 0) < 0 ||
          pwrite(descriptor, changed.data(), changed.size() - 1, cursor.line_start()) < 0) {
        throw_errno(path_);
      }
      return;
    }
  }
}

}  // namespace hsh::history
