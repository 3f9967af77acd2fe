#include "history/file/escapes.hpp"

#include <algorithm>
#include <charconv>

#include "base/charset.hpp"

namespace hsh::history {
namespace {

void escape_byte_for_libedit(unsigned char byte, std::string& out) {
  const auto low = static_cast<char>(byte & 0x7f);
  const auto digit = [byte](int shift) { return static_cast<char>('0' + ((byte >> shift) & 7)); };
  out += '\\';
  if (low == ' ' || byte == '\t' || byte == '\n' || byte == '\\' || byte == '\0') {
    out += {digit(6), digit(3), digit(0)};
    return;
  }
  if (byte >= 0x80) {
    out += 'M';
  }
  if (low < ' ' || low == 0x7f) {
    out += {'^', static_cast<char>(low ^ 0x40)};
  } else {
    out += {'-', low};
  }
}

// Removes what follows a backslash from `rest`, which is not empty, and adds its meaning to `text`.
void take_libedit_escape(std::string_view& rest, std::string& text) {
  const auto take_digits = [&](std::size_t skip, std::size_t most, int base) {
    unsigned value = 0;
    const char* stop = rest.data() + std::min(skip + most, rest.size());
    const auto [end, error] = std::from_chars(rest.data() + skip, stop, value, base);
    if (error == std::errc()) {
      text += static_cast<char>(value);
      rest.remove_prefix(static_cast<std::size_t>(end - rest.data()));
    }
    return error == std::errc();
  };
  if (take_digits(0, 3, 8) || (rest[0] == 'x' && take_digits(1, 2, 16))) {
    return;
  }
  const std::size_t meta = rest[0] == 'M' ? 1 : 0;
  if (rest.size() > meta + 1 && (rest[meta] == '^' || (meta == 1 && rest[1] == '-'))) {
    int byte = static_cast<unsigned char>(rest[meta + 1]);
    if (rest[meta] == '^') {
      byte = byte == '?' ? 0x7f : byte & 0x1f;
    }
    text += static_cast<char>(meta == 1 ? byte | 0x80 : byte);
    rest.remove_prefix(meta + 2);
    return;
  }
  constexpr std::string_view letters = "abfnrstvE";
  constexpr std::string_view meanings = "\a\b\f\n\r \t\v\033";
  const std::size_t index = letters.find(rest[0]);
  text += index == std::string_view::npos ? rest[0] : meanings[index];
  rest.remove_prefix(1);
}

}  // namespace

void escape_line(std::string_view text, std::string& out) {
  // The line itself must not be blank, or look like a stamp.
  if (text.find_first_of("# \t") == 0) {
    out += '\\';
  }
  for (const char each : text) {
    switch (each) {
      case '\n':
        out += "\\n";
        break;
      case '\r':
        out += "\\r";
        break;
      case '\0':
        out += "\\0";
        break;
      case '\\':
        out += "\\\\";
        break;
      default:
        out += each;
    }
  }
}

std::string unescape_line(std::string_view line) {
  constexpr std::string_view letters = "nr0";
  constexpr std::string_view meanings("\n\r\0", 3);
  std::string text;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const bool escaped = line[at] == '\\' && at + 1 < line.size();
    const std::size_t index = escaped ? letters.find(line[++at]) : std::string_view::npos;
    text += index == std::string_view::npos ? line[at] : meanings[index];
  }
  return text;
}

void escape_for_libedit(std::string_view text, std::string& out) {
  for (std::size_t at = 0; at < text.size();) {
    const Character character = Charset::utf8().decode(text, at);
    const char32_t code = character.code;
    if (character.valid && code > ' ' && code != '\\' && code != 0x7f) {
      out += text.substr(at, character.size);
      at += character.size;
    } else {
      escape_byte_for_libedit(static_cast<unsigned char>(text[at++]), out);
    }
  }
}

std::string unescape_libedit(std::string_view line) {
  std::string text;
  while (!line.empty()) {
    const char each = line.front();
    line.remove_prefix(1);
    if (each == '\\' && !line.empty()) {
      take_libedit_escape(line, text);
    } else {
      text += each;
    }
  }
  return text;
}

}  // namespace hsh::history
