// What the finders of tokens and of passwords share.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

#include "base/ascii.hpp"
#include "base/strings.hpp"

namespace hsh::history::secrets {

constexpr std::size_t none = std::string_view::npos;

using ascii::is_alnum;
using ascii::is_digit;
using ascii::is_letter;
using ascii::is_upper;

// A table, since every byte of a line is tested several times.
inline constexpr auto name_bytes = [] {
  std::array<bool, 256> table{};
  for (char c = ' '; c < '~'; ++c) {
    table[static_cast<unsigned char>(c)] = is_alnum(c) || c == '_' || c == '-';
  }
  return table;
}();
inline constexpr auto is_name_byte = [](char c) {
  return name_bytes[static_cast<unsigned char>(c)];
};
constexpr bool is_quote(char c) { return c == '\'' || c == '"'; }

// How many bytes at the start of `text` pass the test.
template <typename Test>
std::size_t run_of(std::string_view text, Test test) {
  return static_cast<std::size_t>(std::ranges::find_if_not(text, test) - text.begin());
}

// What stands where a password would.
struct Value {
  // Reads a quoted string, or a word up to a blank or one of `stops`.
  static Value at(std::string_view text, std::string_view stops = ";&|)");
  // False for a variable, a substitution, a placeholder, and what has been censored.
  bool is_literal() const;

  std::string_view text;
  char quote = '\0';
};

// These return the kind of secret. `lower` is the line with its ASCII letters in lower case,
// but for short options.
std::optional<std::string_view> token_in(std::string_view line);
std::optional<std::string_view> named_secret_in(std::string_view line, std::string_view lower);
std::optional<std::string_view> login_in(std::string_view lower);

}  // namespace hsh::history::secrets
