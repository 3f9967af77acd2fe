#include "history/context/cache.hpp"

#include <sys/stat.h>

#include <utility>

#include "base/os/calls.hpp"

namespace hsh::history {

NoteCache::Version NoteCache::Version::of(const Content& content) {
  struct stat status {};
  stat(content.path().c_str(), &status);
  return {content.identity(), content.size(), os::change_time(status)};
}

SharedContent NoteCache::read(const ContextFile& context, const SharedContent& history) {
  if (history->size() <= ContextFile::small_size) {
    return context.read(history);
  }
  Aligned now{Version::of(*history), Version::of(*context.read_stored()), nullptr};
  Aligned& known = aligned_[history->path()];
  if (!known.notes || known.history != now.history || known.stored != now.stored) {
    now.notes = context.read(history);
    known = now;
  }
  // Notes that are in step are read from their file, which need not stay open.
  return known.notes->descriptor() < 0 ? known.notes : std::exchange(known.notes, nullptr);
}

}  // namespace hsh::history
