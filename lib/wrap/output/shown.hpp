#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "base/charset.hpp"

// The forms in which lines and entries are shown.
namespace hsh::wrap {

// Text as it would be echoed, with nothing in it that a terminal would interpret.
std::string as_typed(std::string_view text, Charset charset, const char* newline = "\r\n");
// One entry of a listing of the history.
std::string numbered_entry(std::int64_t number, std::string_view text);

}  // namespace hsh::wrap
