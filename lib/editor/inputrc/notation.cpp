#include "editor/inputrc/notation.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "base/ascii.hpp"
#include "base/charset.hpp"
#include "editor/keymap.hpp"

namespace hsh::editor::inputrc {
namespace {

// Takes up to `digits` digits off `text`.
std::optional<char> take_number(std::string_view& text, std::size_t digits, int base) {
  unsigned value = 0;
  const char* end = text.data() + std::min(digits, text.size());
  const auto [stop, error] = std::from_chars(text.data(), end, value, base);
  if (error != std::errc()) {
    return std::nullopt;
  }
  text.remove_prefix(static_cast<std::size_t>(stop - text.data()));
  return static_cast<char>(value);
}

// Takes one plain or escaped byte off `text`.
char take_byte(std::string_view& text) {
  const char first = text.front();
  text.remove_prefix(1);
  if (first != '\\' || text.empty()) {
    return first;
  }
  if (const auto octal = take_number(text, 3, 8)) {
    return *octal;
  }
  const char letter = text.front();
  text.remove_prefix(1);
  if (letter == 'x') {
    return take_number(text, 2, 16).value_or('x');
  }
  const std::size_t known = std::string_view("abdefnrtv").find(letter);
  return known == std::string_view::npos ? letter : "\a\b\177\033\f\n\r\t\v"[known];
}

std::string meta_key(char key, Meta meta) {
  return meta == Meta::escape_first ? std::string{escape_key, key}
                                    : std::string{static_cast<char>(key | 0x80)};
}

}  // namespace

std::string unescape(std::string_view text, Meta meta) {
  std::string bytes;
  bool with_control = false;
  bool with_meta = false;
  while (!text.empty()) {
    if (text.starts_with("\\C-") || text.starts_with("\\M-")) {
      (text[1] == 'C' ? with_control : with_meta) = true;
      text.remove_prefix(3);
      continue;
    }
    const char byte = take_byte(text);
    const char key = std::exchange(with_control, false) ? control(byte) : byte;
    bytes += std::exchange(with_meta, false) ? meta_key(key, meta) : std::string{key};
  }
  return bytes;
}

std::string escape(std::string_view bytes) {
  std::string text;
  for (char byte : bytes) {
    if (byte == escape_key) {
      text += "\\e";
      continue;
    }
    if (!ascii::is_ascii(byte)) {
      text += Charset::escape({&byte, 1});
      continue;
    }
    if (ascii::is_control(byte)) {
      text += "\\C-";
      byte = ascii::lower(static_cast<char>(byte ^ 0x40));
    }
    if (byte == '\\' || byte == '"') {
      text += '\\';
    }
    text += byte;
  }
  return text;
}

std::string unquote_command(std::string_view text, char quote) {
  std::string command;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\\' && at + 1 < text.size() &&
        (text[at + 1] == quote || text[at + 1] == '\\')) {
      ++at;
    }
    command += text[at];
  }
  return command;
}

std::string quote_command(std::string_view command) {
  std::string text = "\"";
  for (const char byte : command) {
    text += byte == '"' || byte == '\\' ? std::string{'\\', byte} : std::string{byte};
  }
  return text + '"';
}

std::optional<std::size_t> closing_quote(std::string_view text) {
  for (std::size_t at = 1; at < text.size(); at += text[at] == '\\' ? 2 : 1) {
    if (text[at] == text.front()) {
      return at;
    }
  }
  return std::nullopt;
}

NamedKey named_key(std::string_view name, Meta meta) {
  static constexpr std::array<std::pair<std::string_view, char>, 11> names{{
      {"del", rubout_key},
      {"esc", escape_key},
      {"escape", escape_key},
      {"lfd", '\n'},
      {"newline", '\n'},
      {"ret", '\r'},
      {"return", '\r'},
      {"rubout", rubout_key},
      {"space", ' '},
      {"spc", ' '},
      {"tab", '\t'},
  }};
  // The last dash comes before the key, unless it is the key.
  const std::size_t dash = name.substr(0, name.size() - 1).rfind('-');
  const std::string_view key = name.substr(dash + 1);
  const std::string modifiers = ascii::lower_case(name.substr(0, dash + 1));
  const auto has = [&](std::string_view word) { return modifiers.find(word) != std::string::npos; };

  const auto* known = std::ranges::find_if(
      names, [&](const auto& each) { return ascii::same_but_for_case(each.first, key); });
  NamedKey result{{known != names.end() ? known->second : key.front()},
                  known != names.end() || key.size() == 1};
  if (!ascii::is_ascii(key.front())) {
    result = {std::string(key), true};
  } else if (has("control-") || has("ctrl-") || has("c-")) {
    result.bytes.front() &= 0x1f;
  }
  if (has("meta") || has("m-")) {
    result.bytes.replace(0, 1, meta_key(result.bytes.front(), meta));
  }
  return result;
}

}  // namespace hsh::editor::inputrc
