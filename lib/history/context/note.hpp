#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "history/entry.hpp"
#include "history/source.hpp"

namespace hsh::history {

// A part of the format: it must never change.
std::uint64_t text_hash(std::string_view text);

// One line of a context file: OFFSET TIME HASH STATUS MILLISECONDS DIRECTORY. The three in the
// middle have fixed widths, so that they can be overwritten in place.
struct Note {
  // Returns nullopt for a damaged line. The result points into `line`, which has no newline.
  static std::optional<Note> parse(std::string_view line);
  // Reads only the first field.
  static std::optional<Position> offset_in(std::string_view line);
  // With its newline.
  std::string line() const;
  // It uses the memory that `context` has, as a search does this for each entry.
  void read_into(Context& context) const;

  // Where the entry's record started in the history's file.
  Position offset = 0;
  std::int64_t time = 0;
  std::uint64_t hash = 0;
  std::optional<int> status{};
  std::optional<std::int64_t> milliseconds{};
  std::string_view escaped_directory{};
};

// No line is longer. A directory that would make it so is left out.
constexpr std::size_t longest_note = std::size_t{16} * 1024;

// The line for an entry whose record starts at `offset`.
std::string note_for(Position offset, const Entry& entry);

}  // namespace hsh::history
