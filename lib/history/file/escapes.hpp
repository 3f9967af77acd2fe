#pragma once

#include <string>
#include <string_view>

// The two ways in which a history file holds any bytes on one line.
namespace hsh::history {

// Ours: \n, \r, \0, and a backslash before a byte that is to stand for itself.
void escape_line(std::string_view text, std::string& out);
std::string unescape_line(std::string_view line);

// libedit's, which is that of vis(3): \040, \^A, \M-x.
void escape_for_libedit(std::string_view text, std::string& out);
std::string unescape_libedit(std::string_view line);

}  // namespace hsh::history
