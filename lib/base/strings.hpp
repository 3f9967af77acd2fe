#pragma once

#include <algorithm>
#include <initializer_list>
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

constexpr bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

// Removes and returns what stands before the first `separator`, or all. The separator goes too.
constexpr std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view part = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(part.size() + 1, text.size()));
  return part;
}

// Removes the first line, and returns it without its LF or CRLF.
constexpr std::string_view take_line(std::string_view& text) {
  std::string_view line = take_until(text, '\n');
  line.remove_suffix(line.ends_with('\r') ? 1 : 0);
  return line;
}

// The offset after the last newline, or 0. It is npos + 1 that makes 0, here and below.
constexpr std::size_t start_of_last_line(std::string_view text) {
  // find goes by memchr, and rfind byte by byte.
  return text.find('\n') == std::string_view::npos ? 0 : text.rfind('\n') + 1;
}

// A path up to and with its last slash, and what follows that. Either may be empty.
constexpr std::string_view directory_part(std::string_view path) {
  return path.substr(0, path.rfind('/') + 1);
}
constexpr std::string_view base_name(std::string_view path) {
  return path.substr(path.rfind('/') + 1);
}

}  // namespace hsh
