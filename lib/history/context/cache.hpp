#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <string>

#include "history/context/file.hpp"

namespace hsh::history {

// Keeps the notes that had to be aligned, for as long as neither file changes. Aligning reads all
// of a history, and a search asks for the notes again at each key.
class NoteCache {
 public:
  // As ContextFile::read.
  SharedContent read(const ContextFile& context, const SharedContent& history);
  void clear() { aligned_.clear(); }

 private:
  struct Version {
    Identity file;
    std::int64_t size = 0;
    std::chrono::nanoseconds changed{};

    static Version of(const Content& content);
    bool operator==(const Version&) const = default;
  };
  struct Aligned {
    Version history;
    Version stored;
    SharedContent notes;
  };

  // By the history's path.
  std::map<std::string, Aligned> aligned_;
};

}  // namespace hsh::history
