// Entries as JSON objects, one on each line.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "history/entry.hpp"

namespace hsh::history {

// What is not known is null. A byte that is no UTF-8 becomes a lone surrogate from DC80 on, as in
// Python, so that it reads back as it was.
std::string to_json(const Entry& entry);
// Returns nullopt unless the line is an object of plain values, with a string for "text".
std::optional<Entry> from_json(std::string_view line);

}  // namespace hsh::history
