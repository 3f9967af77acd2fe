#include "compat/editline/editrc/notation.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

#include "editor/keymap.hpp"

namespace hsh::compat::el {
namespace {

std::optional<char32_t> take_code(std::string_view& text, std::size_t skip, std::size_t most,
                                  int base) {
  unsigned code = 0;
  const std::string_view digits = text.substr(skip, most);
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), code, base);
  if (error != std::errc()) {
    return std::nullopt;
  }
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return code;
}

// Takes what follows a backslash.
std::string take_escaped_key(std::string_view& text, Charset charset) {
  if (text.starts_with("U+")) {
    const auto code = take_code(text, 2, 5, 16);
    if (!code) {
      throw Mistake("\\U+ needs hexadecimal digits");
    }
    return charset.encode(*code);
  }
  if (const auto code = text[0] == 'x' ? take_code(text, 1, 2, 16) : take_code(text, 0, 3, 8)) {
    if (*code > 0xff) {
      throw Mistake("an octal escape is more than \\377");
    }
    return {static_cast<char>(*code)};
  }
  constexpr std::string_view letters = "abefnrtv";
  const char letter = text[0];
  const std::size_t index = letters.find(letter);
  text.remove_prefix(1);
  return {index == std::string_view::npos ? letter : "\a\b\033\f\n\r\t\v"[index]};
}

}  // namespace

std::string parse_keys(std::string_view text, Charset charset) {
  std::string keys;
  while (!text.empty()) {
    if (text.starts_with("M-") && text.size() > 2) {
      keys += editor::escape_key;
      text.remove_prefix(2);
    } else if (text[0] == '^' && text.size() > 1) {
      // What terminals send for C-/ is C-_.
      keys += editor::control(text[1] == '/' ? '_' : text[1]);
      text.remove_prefix(2);
    } else if (text[0] == '\\' && text.size() > 1) {
      text.remove_prefix(1);
      keys += take_escaped_key(text, charset);
    } else {
      keys += text[0];
      text.remove_prefix(1);
    }
  }
  return keys;
}

std::string spell_keys(std::string_view keys, Charset charset) {
  std::string protected_keys;
  for (const char each : keys) {
    protected_keys.append(each == '\\' || each == '^' || each == '"' ? "\\" : "").push_back(each);
  }
  return charset.printable(protected_keys);
}

int parse_number(const std::string& word) {
  int number = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
  if (error != std::errc() || end != word.data() + word.size() || number < 0) {
    throw Mistake("'" + word + "' is not a number from 0 to 2147483647");
  }
  return number;
}

}  // namespace hsh::compat::el
