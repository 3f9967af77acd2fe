#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "base/charset.hpp"
#include "editor/display/view.hpp"

// The forms in which lines and output are shown.
namespace hsh::wrap {

// The view with a star for each character. It points into `stars`.
editor::View masked(editor::View view, Charset charset, std::string& stars);
// Text as it would be echoed, with nothing in it that a terminal would interpret.
std::string as_typed(std::string_view text, Charset charset, const char* newline = "\r\n");
// Output without its escape sequences, or with `only_colors` without those that colour it.
std::string without_sequences(std::string_view output, bool only_colors = false);

// One entry of a listing of the history.
std::string numbered_entry(std::int64_t number, std::string_view text);

}  // namespace hsh::wrap
