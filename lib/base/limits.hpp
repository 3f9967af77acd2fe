#pragma once

#include <cstddef>
#include <string>

// Past one of these hsh refuses with a message that names it. The manual lists them.
namespace hsh::limits {

constexpr std::size_t mebibyte = std::size_t{1} << 20;

// A line, a history entry, an expansion's result or a filter's message.
constexpr std::size_t line_bytes = 16 * mebibyte;
constexpr std::size_t inputrc_bytes = 4 * mebibyte;
constexpr std::size_t language_file_bytes = mebibyte;
constexpr std::size_t word_list_bytes = 128 * mebibyte;
constexpr std::size_t import_bytes = 256 * mebibyte;
// A history file in UTF-16 or with CR line ends, which is converted in memory.
constexpr std::size_t converted_history_bytes = 128 * mebibyte;
// An escape sequence from the keyboard, other than a paste.
constexpr std::size_t key_sequence_bytes = std::size_t{64} * 1024;
// Longer text is shown plain, and older output is not completed from. Neither gets a message.
constexpr std::size_t colored_bytes = mebibyte;
constexpr std::size_t kept_output_bytes = mebibyte;
constexpr int include_depth = 32;
constexpr int conditional_depth = 256;
constexpr int macro_depth = 16;
constexpr int macro_keys = 1'000'000;
constexpr int numeric_argument = 1'000'000;

// A size for a message, such as "16 MiB", rounded up.
inline std::string in_words(std::size_t bytes) {
  return std::to_string((bytes + mebibyte - 1) / mebibyte) + " MiB";
}

}  // namespace hsh::limits
