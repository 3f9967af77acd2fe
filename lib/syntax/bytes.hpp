#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string_view>

namespace hsh::syntax {

// A set of bytes with a one-step test. The C library's classes depend on the locale.
class ByteSet {
 public:
  constexpr ByteSet() = default;
  constexpr explicit ByteSet(std::string_view bytes) { add(bytes); }

  constexpr void add(std::string_view bytes) {
    for (const char byte : bytes) {
      members_[static_cast<unsigned char>(byte)] = true;
    }
  }
  constexpr bool has(char byte) const { return members_[static_cast<unsigned char>(byte)]; }

  // The first offset from `at` on whose byte is, or is not, in the set. Else the text's size.
  std::size_t find(std::string_view text, std::size_t at) const { return scan(text, at, true); }
  std::size_t skip(std::string_view text, std::size_t at) const { return scan(text, at, false); }

 private:
  std::size_t scan(std::string_view text, std::size_t at, bool wanted) const {
    while (at < text.size() && has(text[at]) != wanted) {
      ++at;
    }
    return std::min(at, text.size());
  }

  std::array<bool, 256> members_{};
};

inline constexpr ByteSet blanks(" \t");
inline constexpr ByteSet digits("0123456789");
inline constexpr ByteSet name_bytes(
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_");

// The offset of the next newline, or the text's size.
inline std::size_t line_end(std::string_view text, std::size_t at) {
  return std::min(text.find('\n', at), text.size());
}

// The offset after the character at `at`, so that no token ends inside a UTF-8 sequence.
inline std::size_t character_end(std::string_view text, std::size_t at) {
  const bool is_lead = at < text.size() && (text[at] & 0xc0) == 0xc0;
  ++at;
  while (is_lead && at < text.size() && (text[at] & 0xc0) == 0x80) {
    ++at;
  }
  return std::min(at, text.size());
}

}  // namespace hsh::syntax
