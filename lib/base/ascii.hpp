#pragma once

#include <algorithm>
#include <string>
#include <string_view>

// Tests on bytes that, unlike those of <cctype>, do not depend on the locale.
namespace hsh::ascii {

constexpr bool is_blank(char byte) { return byte == ' ' || byte == '\t'; }
constexpr bool is_space(char byte) { return is_blank(byte) || byte == '\n'; }
constexpr bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool is_upper(char byte) { return byte >= 'A' && byte <= 'Z'; }
constexpr bool is_lower(char byte) { return byte >= 'a' && byte <= 'z'; }
constexpr bool is_letter(char byte) { return is_upper(byte) || is_lower(byte); }
constexpr bool is_alnum(char byte) { return is_letter(byte) || is_digit(byte); }
constexpr bool is_control(char byte) {
  return static_cast<unsigned char>(byte) < ' ' || byte == '\x7f';
}
constexpr bool is_ascii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }
constexpr char lower(char byte) { return is_upper(byte) ? static_cast<char>(byte + 32) : byte; }

// Like any_of, in a form that compilers vectorize, for long texts that seldom have such a byte.
template <typename Test>
constexpr bool has(std::string_view text, Test test) {
  unsigned char found = 0;
  for (const char byte : text) {
    found |= static_cast<unsigned char>(test(byte));
  }
  return found != 0;
}

constexpr bool has_control(std::string_view text) {
  return has(text, [](char byte) { return is_control(byte); });
}

inline std::string lower_case(std::string_view text) {
  std::string lowered(text);
  std::ranges::transform(lowered, lowered.begin(), lower);
  return lowered;
}

constexpr bool is_one_of(char byte, std::string_view set) {
  return set.find(byte) != std::string_view::npos;
}

constexpr bool same_but_for_case(std::string_view one, std::string_view other) {
  return std::ranges::equal(one, other, {}, lower, lower);
}

// What stands before the first blank.
constexpr std::string_view first_word(std::string_view text) {
  return {text.begin(), std::ranges::find_if(text, is_blank)};
}

constexpr std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) {
    text.remove_prefix(1);
  }
  while (!text.empty() && is_blank(text.back())) {
    text.remove_suffix(1);
  }
  return text;
}

}  // namespace hsh::ascii
