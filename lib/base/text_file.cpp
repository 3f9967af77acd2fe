#include "base/text_file.hpp"

#include <fcntl.h>

#include <algorithm>
#include <array>
#include <system_error>

#include "base/charset.hpp"
#include "base/descriptor.hpp"
#include "base/limits.hpp"

namespace hsh {
namespace {

std::string from_utf16(std::string_view bytes, bool big_endian) {
  const auto unit = [&](std::size_t at) {
    const char32_t first = static_cast<unsigned char>(bytes[at]);
    const char32_t second = static_cast<unsigned char>(bytes[at + 1]);
    return static_cast<char32_t>(big_endian ? (first << 8) | second : (second << 8) | first);
  };
  std::string text;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if ((code & 0xfc00) == 0xd800 && at + 3 < bytes.size() && (unit(at + 2) & 0xfc00) == 0xdc00) {
      at += 2;
      code = 0x10000 + ((code & 0x3ff) << 10) + (unit(at) & 0x3ff);
    } else if ((code & 0xf800) == 0xd800) {
      code = 0xfffd;
    }
    text += Charset::utf8().encode(code);
  }
  return text;
}

void unify_line_ends(std::string& text) {
  // A lone CR ends a line only in a file that has no other kind of line end.
  if (text.find('\n') == std::string::npos) {
    std::replace(text.begin(), text.end(), '\r', '\n');
    return;
  }
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\r' || (at + 1 < text.size() && text[at + 1] != '\n')) {
      text[kept++] = text[at];
    }
  }
  text.resize(kept);
}

// Whether it starts with a byte-order mark, or with two ASCII characters, in that byte order.
bool starts_as_utf16(std::string_view start, bool big_endian) {
  const auto is_letter = [&](std::size_t at) {
    return (start[at] == '\0') == big_endian && (start[at + 1] == '\0') != big_endian;
  };
  return start.starts_with(big_endian ? "\xfe\xff" : "\xff\xfe") ||
         (start.size() >= 4 && is_letter(0) && is_letter(2));
}

}  // namespace

bool is_utf16(std::string_view start) {
  return starts_as_utf16(start, false) || starts_as_utf16(start, true);
}

std::string clean_text(std::string bytes) {
  if (is_utf16(bytes)) {
    bytes = from_utf16(bytes, starts_as_utf16(bytes, true));
  }
  if (bytes.starts_with(byte_order_mark)) {
    bytes.erase(0, byte_order_mark.size());
  }
  if (bytes.find('\r') != std::string::npos) {
    unify_line_ends(bytes);
  }
  return bytes;
}

std::string read_file(const std::string& path, std::size_t limit) {
  // Opening a named pipe that nobody writes to would wait for ever.
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY));
  if (!file || fcntl(file.get(), F_SETFL, 0) < 0) {
    throw_errno(path);
  }
  std::string bytes;
  std::array<char, 16384> buffer;
  while (const ssize_t length = read_some(file.get(), buffer)) {
    if (length < 0) {
      throw_errno(path);
    }
    if (bytes.size() + static_cast<std::size_t>(length) > limit) {
      throw std::system_error(std::make_error_code(std::errc::file_too_large),
                              path + ": past the limit of " + limits::in_words(limit));
    }
    bytes.append(buffer.data(), static_cast<std::size_t>(length));
  }
  return bytes;
}

std::string read_text_file(const std::string& path, std::size_t limit) {
  return clean_text(read_file(path, limit));
}

}  // namespace hsh
