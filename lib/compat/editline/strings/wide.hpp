#pragma once

#include <string>
#include <string_view>
#include <type_traits>

// editline has each function for bytes and for wide characters. The editor works in bytes.
namespace hsh::compat::el {

// By the locale. A byte that is not valid there becomes a lone surrogate, and comes back unchanged.
std::wstring widened(std::string_view bytes);
std::string bytes_of(std::wstring_view text);
inline std::string bytes_of(std::string_view text) { return std::string(text); }

template <typename Char>
std::basic_string_view<Char> view_of_any(const Char* text) {
  return text != nullptr ? text : std::basic_string_view<Char>();
}

template <typename Char>
std::string bytes_of(const Char* text) {
  return bytes_of(view_of_any(text));
}

template <typename Char>
std::basic_string<Char> text_as(std::string_view bytes) {
  if constexpr (std::is_same_v<Char, char>) {
    return std::string(bytes);
  } else {
    return widened(bytes);
  }
}

}  // namespace hsh::compat::el
