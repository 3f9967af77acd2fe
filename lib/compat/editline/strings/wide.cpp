#include "compat/editline/strings/wide.hpp"

#include <array>
#include <climits>
#include <cwchar>

namespace hsh::compat::el {
namespace {

constexpr wchar_t first_stray_byte = 0xdc00;

}  // namespace

std::wstring widened(std::string_view bytes) {
  std::wstring text;
  while (!bytes.empty()) {
    std::mbstate_t state{};
    wchar_t character = 0;
    std::size_t size = std::mbrtowc(&character, bytes.data(), bytes.size(), &state);
    if (size > bytes.size()) {
      character = first_stray_byte + static_cast<unsigned char>(bytes.front());
    }
    size = size == 0 || size > bytes.size() ? 1 : size;
    text += character;
    bytes.remove_prefix(size);
  }
  return text;
}

std::string bytes_of(std::wstring_view text) {
  std::string bytes;
  for (const wchar_t character : text) {
    std::mbstate_t state{};
    std::array<char, MB_LEN_MAX> encoded{};
    if (const std::size_t size = std::wcrtomb(encoded.data(), character, &state);
        size <= encoded.size()) {
      bytes.append(encoded.data(), size);
    } else {
      const bool is_byte = (character & ~0xff) == first_stray_byte || (character & ~0xff) == 0;
      bytes += is_byte ? static_cast<char>(character & 0xff) : '?';
    }
  }
  return bytes;
}

}  // namespace hsh::compat::el
