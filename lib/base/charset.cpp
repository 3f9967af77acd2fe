#include "base/charset.hpp"

#include <langinfo.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <clocale>

#include "base/ascii.hpp"
#include "base/environment.hpp"

namespace hsh {
namespace {

unsigned char byte_at(std::string_view text, std::size_t at) {
  return static_cast<unsigned char>(text[at]);
}

bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xc0) == 0x80; }

utf8proc_int32_t code_point(char32_t code) { return static_cast<utf8proc_int32_t>(code); }

bool is_between(char32_t code, char32_t first, char32_t last) {
  return code >= first && code <= last;
}

// The vowels and final consonants of decomposed Hangul, which share the first consonant's cell.
bool is_trailing_jamo(char32_t code) {
  return is_between(code, 0x1160, 0x11ff) || is_between(code, 0xd7b0, 0xd7ff);
}

// A guess for a code point that is newer than utf8proc, from the block that it lies in.
int unassigned_width(char32_t code) {
  const bool is_noncharacter = (code & 0xfffe) == 0xfffe || is_between(code, 0xfdd0, 0xfdef);
  if (is_noncharacter || code > 0x3ffff) {
    return -1;
  }
  const bool is_wide = is_between(code, 0x2e80, 0xa4cf) || is_between(code, 0x16fe0, 0x1b2ff) ||
                       is_between(code, 0x1f000, 0x1faff) || code >= 0x20000;
  return is_wide ? 2 : 1;
}

// As after ssh has passed on a LANG that the server lacks. The terminal still speaks UTF-8.
bool is_utf8_locale_missing() {
  const std::string name = ascii::lower_case(environment("LC_ALL").value_or(
      environment("LC_CTYPE").value_or(environment("LANG").value_or(""))));
  if (name.find("utf-8") == std::string::npos && name.find("utf8") == std::string::npos) {
    return false;
  }
  const locale_t loaded = newlocale(LC_CTYPE_MASK, "", locale_t{});
  if (loaded != locale_t{}) {
    freelocale(loaded);
  }
  return loaded == locale_t{};
}

}  // namespace

Charset Charset::of_locale() {
  if (std::string_view(nl_langinfo(CODESET)) == "UTF-8") {
    return utf8();
  }
  static const bool is_missing = is_utf8_locale_missing();
  return Charset(is_missing && std::string_view(std::setlocale(LC_CTYPE, nullptr)) == "C");
}

Charset Charset::for_output(std::string_view text) const {
  constexpr int high_letter = 0xe9;
  const bool is_ascii_only = !utf8_ && std::isprint(high_letter) == 0;
  return is_ascii_only && utf8().is_valid(text) ? utf8() : *this;
}

Character Charset::decode(std::string_view text, std::size_t at) const {
  const unsigned char first = byte_at(text, at);
  if (first < 0x80 || !utf8_) {
    return {first, 1, true};
  }
  utf8proc_int32_t code = 0;
  const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data() + at),
                                     static_cast<utf8proc_ssize_t>(text.size() - at), &code);
  if (size <= 0) {
    return {first, 1, false};
  }
  return {static_cast<char32_t>(code), static_cast<std::size_t>(size), true};
}

std::string Charset::encode(char32_t code) const {
  if (!utf8_) {
    return {static_cast<char>(code)};
  }
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto size = utf8proc_encode_char(code_point(code), bytes.data());
  return {bytes.begin(), bytes.begin() + size};
}

bool Charset::is_incomplete(std::string_view bytes) const {
  if (!utf8_ || bytes.empty() || byte_at(bytes, 0) < 0xc2 || byte_at(bytes, 0) > 0xf4) {
    return false;
  }
  const unsigned char first = byte_at(bytes, 0);
  const std::size_t needed = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  return bytes.size() < needed && std::all_of(bytes.begin() + 1, bytes.end(), is_continuation);
}

bool Charset::is_valid(std::string_view text) const {
  for (std::size_t at = 0; at < text.size();) {
    const Character character = decode(text, at);
    if (!character.valid) {
      return false;
    }
    at += character.size;
  }
  return true;
}

std::size_t Charset::count_characters(std::string_view text) const {
  std::size_t count = 0;
  for (std::size_t at = 0; at < text.size(); at += decode(text, at).size) {
    ++count;
  }
  return count;
}

std::size_t Charset::next(std::string_view text, std::size_t at) const {
  if (at >= text.size()) {
    return text.size();
  }
  Character last = decode(text, at);
  at += last.size;
  utf8proc_int32_t state = 0;
  // An ASCII character always starts a cluster here, so that CR and LF stay apart.
  while (utf8_ && last.valid && at < text.size() && byte_at(text, at) >= 0x80) {
    const Character following = decode(text, at);
    if (!following.valid || utf8proc_grapheme_break_stateful(code_point(last.code),
                                                             code_point(following.code), &state)) {
      break;
    }
    at += following.size;
    last = following;
  }
  return at;
}

std::size_t Charset::start_of_previous_character(std::string_view text, std::size_t at) const {
  std::size_t start = at - 1;
  while (start > 0 && at - start < 4 && is_continuation(text[start])) {
    --start;
  }
  return start + decode(text, start).size >= at ? start : at - 1;
}

std::size_t Charset::previous(std::string_view text, std::size_t at) const {
  at = std::min(at, text.size());
  if (at == 0 || !utf8_) {
    return at == 0 ? 0 : at - 1;
  }
  // Clusters can only be found going forward, so first back up to a certain boundary.
  std::size_t start = start_of_previous_character(text, at);
  while (start > 0 && byte_at(text, start) >= 0x80) {
    const Character here = decode(text, start);
    const unsigned kind = utf8proc_get_property(code_point(here.code))->boundclass;
    if (!here.valid || kind == UTF8PROC_BOUNDCLASS_CONTROL) {
      break;
    }
    const std::size_t earlier = start_of_previous_character(text, start);
    if (kind == UTF8PROC_BOUNDCLASS_OTHER && next(text, earlier) == start) {
      break;
    }
    start = earlier;
  }
  for (std::size_t end = next(text, start); end < at; end = next(text, start)) {
    start = end;
  }
  return start;
}

int Charset::width(Character character) const {
  const char32_t code = character.code;
  if (!character.valid || code < 0x20 || code == 0x7f) {
    return -1;
  }
  if (code < 0x80) {
    return 1;
  }
  if (!utf8_) {
    return std::isprint(static_cast<int>(code)) != 0 ? 1 : -1;
  }
  if (is_trailing_jamo(code)) {
    return 0;
  }
  switch (utf8proc_category(code_point(code))) {
    case UTF8PROC_CATEGORY_CN:
      return unassigned_width(code);
    case UTF8PROC_CATEGORY_CC:
    case UTF8PROC_CATEGORY_ZL:
    case UTF8PROC_CATEGORY_ZP:
      return -1;
    case UTF8PROC_CATEGORY_MC:  // Terminals, like wcwidth(3), give a spacing mark its column.
      return 1;
    default:
      return utf8proc_charwidth(code_point(code));
  }
}

bool Charset::has_disputed_width(Character character) const {
  const char32_t code = character.code;
  if (!utf8_ || !character.valid || code < 0x300) {
    return false;
  }
  constexpr char32_t zero_width_joiner = 0x200d;
  const bool is_variation_selector = is_between(code, 0xfe0e, 0xfe0f);
  const bool is_half_a_flag = is_between(code, 0x1f1e6, 0x1f1ff);
  const bool is_skin_tone = is_between(code, 0x1f3fb, 0x1f3ff);
  const bool is_recent_emoji =
      is_between(code, 0x1f6d5, 0x1f6df) || is_between(code, 0x1f7e0, 0x1faff);
  return code == zero_width_joiner || is_variation_selector || is_half_a_flag || is_skin_tone ||
         is_recent_emoji || is_trailing_jamo(code) ||
         utf8proc_category(code_point(code)) == UTF8PROC_CATEGORY_CN;
}

bool Charset::is_alphanumeric(Character character) const {
  if (!character.valid) {
    return false;
  }
  if (character.code < 0x80 || !utf8_) {
    return std::isalnum(static_cast<int>(character.code)) != 0;
  }
  const utf8proc_category_t category = utf8proc_category(code_point(character.code));
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NL;
}

char32_t Charset::to_upper(char32_t code) const {
  // utf8proc would make the sharp s a capital that the C library, and so other editors, do not.
  if (utf8_ && code == U'ß') {
    return code;
  }
  return static_cast<char32_t>(utf8_ ? utf8proc_toupper(code_point(code))
                                     : std::toupper(static_cast<int>(code)));
}

char32_t Charset::to_lower(char32_t code) const {
  return static_cast<char32_t>(utf8_ ? utf8proc_tolower(code_point(code))
                                     : std::tolower(static_cast<int>(code)));
}

std::string Charset::to_lower(std::string_view text) const {
  std::string lower;
  lower.reserve(text.size());
  for (std::size_t at = 0; at < text.size();) {
    const Character character = decode(text, at);
    if (character.code >= 'A' && character.code <= 'Z') {
      lower += static_cast<char>(character.code + ('a' - 'A'));
    } else if (character.code < 0x80 || !character.valid) {
      lower += text[at];
    } else {
      lower += encode(to_lower(character.code));
    }
    at += character.size;
  }
  return lower;
}

std::string Charset::escape(std::string_view bytes) {
  std::string shown;
  for (const char each : bytes) {
    const auto byte = static_cast<unsigned char>(each);
    if (byte < 0x80) {
      shown += {'^', static_cast<char>(byte ^ 0x40)};
    } else {
      shown += {'\\', static_cast<char>('0' + (byte >> 6)),
                static_cast<char>('0' + ((byte >> 3) & 7)), static_cast<char>('0' + (byte & 7))};
    }
  }
  return shown;
}

std::string Charset::printable(std::string_view text) const {
  std::string shown;
  for (std::size_t at = 0; at < text.size();) {
    const Character character = decode(text, at);
    const std::string_view bytes = text.substr(at, character.size);
    if (width(character) < 0) {
      shown += escape(bytes);
    } else {
      shown += bytes;
    }
    at += character.size;
  }
  return shown;
}

int Charset::columns(std::string_view text) const {
  int total = 0;
  for (std::size_t at = 0; at < text.size();) {
    const Character character = decode(text, at);
    const int own = width(character);
    total += own >= 0 ? own : static_cast<int>(escape(text.substr(at, character.size)).size());
    at += character.size;
  }
  return total;
}

}  // namespace hsh
