#include "editor/keys/key.hpp"
#include <array>
#include "base/ascii.hpp"

namespace hsh::editor {

std::vector<std::string> exact_spellings(Key key) {
  const std::string held = std::to_string(key.modifiers + 1);
  if (key == Key('\t', Key::shift)) {
    return {"\033[Z"};
  }
  if (key.is_character()) {
    if (key.modifiers == 0) {
      return {};
    }
    const std::string code = std::to_string(key.code);
    return {"\033[" + code + ';' + held + 'u', "\033[27;" + held + ';' + code + '~'};
  }
  // In the order of Key::Name.
  constexpr std::array<std::string_view, 10> endings{"A", "B",  "C",  "D",  "H",
                                                     "F", "2~", "3~", "5~", "6~"};
  const std::size_t index = key.code - Key::up;
  if (index >= endings.size()) {
    return {};
  }
  const std::string ending(endings.at(index));
  if (key.modifiers == 0) {
    return {"\033[" + ending};
  }
  return {std::string("\033[") + (ending.size() > 1 ? ending.front() : '1') + ';' + held +
          ending.back()};
}

std::string legacy_spelling(Key key, Charset charset) {
  const bool ignores_modifiers =
      key.code < 0x80 && ascii::is_one_of(static_cast<char>(key.code), "\r\033\177");
  if (!key.is_character() || ((key.modifiers & ~Key::alt) != 0 && !ignores_modifiers)) {
    return {};
  }
  // A single-byte locale gets the bytes that the same terminal would send as text.
  const std::string character = (key.code > 0xff ? Charset::utf8() : charset).encode(key.code);
  return (key.modifiers & Key::alt) != 0 ? escape_key + character : character;
}

}  // namespace hsh::editor
