// What the finders of tokens and of passwords share.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <string_view>

namespace hsh::history::secrets {

constexpr std::size_t none = std::string_view::npos;

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_letter(char c) { return is_upper(c) || (c >= 'a' && c <= 'z'); }
constexpr bool is_alnum(char c) { return is_letter(c) || is_digit(c); }
constexpr bool is_name_byte(char c) { return is_alnum(c) || c == '_' || c == '-'; }
constexpr bool is_quote(char c) { return c == '\'' || c == '"'; }

// How many bytes at the start of `text` pass the test.
template <typename Test>
std::size_t run_of(std::string_view text, Test test) {
  return static_cast<std::size_t>(std::ranges::find_if_not(text, test) - text.begin());
}

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

// What stands where a password would.
struct Value {
  // Reads a quoted string, or a word up to a blank or one of `stops`.
  static Value at(std::string_view text, std::string_view stops = ";&|)");
  // False for a variable, a substitution, a blank to fill in, and what has been censored.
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
