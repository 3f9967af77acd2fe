#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "history/context/alignment.hpp"
#include "history/context/note.hpp"
#include "history/file/locked_file.hpp"

namespace hsh::history {

// The file beside a history that holds the context of its entries. Where the history's lock is
// needed too, that is taken first. Failures throw std::system_error.
class ContextFile {
 public:
  // Such files are aligned in no time, which also catches entries that have changed places.
  static constexpr std::int64_t small_size = std::int64_t{256} * 1024;

  explicit ContextFile(const std::string& history_path) : path_(history_path + ".context") {}

  // The notes for a history, in step with it. Empty if the file is missing or cannot be read.
  SharedContent read(const SharedContent& history) const;
  // The same as they are in the file.
  SharedContent read_stored() const;

  // These need the history's lock. `history` is as it was before the entries were appended.
  void append(const SharedContent& history, std::string_view lines, bool is_known_in_step);
  // Drops the notes of entries that are gone, and corrects the offsets of the others.
  void align(const SharedContent& history) const;
  void replace(const Content& history, std::string_view lines) const;
  // append() leaves the file open.
  void close();

  // Changes the hash, the status or the duration in the newest note of an entry, if there is one.
  void update(const Entry& entry, const std::function<void(Note&)>& change) const;

 private:
  // Opens the file, and gives it the history's owner and mode unless it is known to have them.
  LockedFile lock_like(const Content& history, bool has_its_mode,
                       std::optional<LockedFile::Left> left = {}) const;

  std::string path_;
  std::optional<LockedFile::Left> left_;
};

}  // namespace hsh::history
