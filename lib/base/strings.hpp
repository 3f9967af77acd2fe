#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace hsh {

// The parts between separators, empty ones too. There is always one at least.
std::vector<std::string> split(std::string_view text, std::string_view separator);

// The lines that are not empty, without their LF or CRLF.
std::vector<std::string> lines_of(std::string_view text);

// Replaces every `old`. An empty one is found nowhere.
std::string replaced(std::string_view text, std::string_view old, std::string_view with);

}  // namespace hsh
