#pragma once

#include <string_view>

namespace hsh::inside {

// Whether programs.txt lists a command, which may be a path.
bool is_known_program(std::string_view command);

}  // namespace hsh::inside
