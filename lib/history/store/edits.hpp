#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "history/entry.hpp"
#include "history/file/locked_file.hpp"
#include "history/source.hpp"
#include "history/text_set.hpp"

// Changes to the entries of a file. Records that stay keep their bytes, and a file from which
// nothing must go is not rewritten.
namespace hsh::history {

// Deletes the entries for which `predicate` holds, and returns how many they were.
std::size_t erase_entries(LockedFile& file, const std::function<bool(std::string_view)>& predicate);

// Keeps only the last entry with each of the texts in `unique`, and of the rest the newest `limit`.
// Returns how many are left.
std::size_t trim_entries(LockedFile& file, std::size_t limit, const TextSet& unique);

// Takes out the last record of `text` at `time`, and appends `records`. If that record ends the
// file and is the start of those, as when a statement grows, only their rest is appended, and the
// result is true.
bool replace_record(LockedFile& file, std::string_view text, std::int64_t time,
                    std::string_view records);

// Makes `entries` all that the file holds, and tells `before_commit` where each starts.
void write_entries(LockedFile& file, std::span<const Entry> entries,
                   const std::function<void(std::span<const Position>)>& before_commit);

// Puts `entries` in place of those with the texts in `replaced`. Others follow them.
void replace_entries(LockedFile& file, const TextSet& replaced,
                     std::span<const std::string> entries);

}  // namespace hsh::history
