#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace hsh {

// One code point, or one byte that is not valid where it stands.
struct Character {
  char32_t code = 0;
  std::size_t size = 1;
  bool valid = true;
};

// How bytes make characters: as UTF-8, or one for one by the C library's locale.
class Charset {
 public:
  static Charset utf8() { return Charset(true); }
  static Charset single_byte() { return Charset(false); }
  // As the last setlocale(3) left it, or UTF-8 if it could not load a locale of that name.
  static Charset of_locale();

  bool is_utf8() const { return utf8_; }
  // The charset in which to measure what a program has printed. The C locale says nothing about the
  // terminal, so there valid UTF-8 is taken as such.
  Charset for_output(std::string_view text) const;

  // The character that starts at `at`, which is before the end.
  Character decode(std::string_view text, std::size_t at) const;
  std::string encode(char32_t code) const;
  // Whether `bytes` is the start of a character that needs more.
  bool is_incomplete(std::string_view bytes) const;
  bool is_valid(std::string_view text) const;
  std::size_t count_characters(std::string_view text) const;

  // The neighbouring boundaries of grapheme clusters. They stop at the ends of the text.
  std::size_t next(std::string_view text, std::size_t at) const;
  std::size_t previous(std::string_view text, std::size_t at) const;

  // 0, 1 or 2 columns, or -1 for what must not be sent to a terminal as it is.
  int width(Character character) const;

  // Whether terminals disagree about the room that it takes, alone or with the character before.
  // None gives it more than width() does, but for U+FE0F, which may widen that character.
  bool has_disputed_width(Character character) const;

  bool is_alphanumeric(Character character) const;
  char32_t to_upper(char32_t code) const;
  char32_t to_lower(char32_t code) const;
  std::string to_lower(std::string_view text) const;

  // What stands on the screen for a character of width -1: ^A or \377.
  static std::string escape(std::string_view bytes);
  // `text` with every such character escaped, safe to send to a terminal.
  std::string printable(std::string_view text) const;
  // The columns that printable(text) takes.
  int columns(std::string_view text) const;

 private:
  explicit Charset(bool utf8) : utf8_(utf8) {}
  std::size_t start_of_previous_character(std::string_view text, std::size_t at) const;

  bool utf8_;
};

}  // namespace hsh
