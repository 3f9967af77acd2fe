// Taking in the history of another tool.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "history/entry.hpp"
#include "history/location.hpp"

namespace hsh::history {

struct ForeignHistory {
  // Recognises the format by the content, and for zsh and bash by the file's `name` too. Throws a
  // std::invalid_argument with the cause if the bytes are no history.
  static ForeignHistory parse(std::string bytes, std::string_view name, bool is_for_shell);

  // Such as "fish".
  std::string_view format;
  // In the order of the file.
  std::vector<Entry> entries;
};

// Adds to a history those of `entries` that it lacks, in order of time, and returns how many. One
// that it has already may gain its context. Throws std::system_error, and has then changed nothing.
std::size_t merge_into(const Location& location, std::vector<Entry> entries);

}  // namespace hsh::history
