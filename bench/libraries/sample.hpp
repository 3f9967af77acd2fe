#pragma once

#include <cstdint>
#include <string>

namespace hsh::bench {

// The first line of every sample. No other has a Z.
constexpr const char* oldest_entry = "Zero: the oldest entry";

// The path of a history file with so many entries. It lasts until the program ends.
const std::string& sample_history(std::int64_t entries, bool stamped = false);

// The same with stamps and a context file. One entry in ten has failed.
const std::string& sample_with_context(std::int64_t entries);

}  // namespace hsh::bench
