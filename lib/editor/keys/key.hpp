#pragma once

#include <string>
#include <vector>
#include "base/charset.hpp"

namespace hsh::editor {

constexpr char escape_key = '\033';
constexpr char rubout_key = '\177';
constexpr char control(char key) { return key == '?' ? rubout_key : static_cast<char>(key & 0x1f); }

// One key press, whichever bytes the terminal sent for it.
struct Key {
  // The keys that are not characters. Their codes lie past Unicode's.
  enum Name : char32_t {
    up = 0x110000,
    down,
    right,
    left,
    home,
    end,
    insert,
    del,
    page_up,
    page_down,
    // The start of a bracketed paste.
    paste,
    // Any other, such as F1. Only its own bytes can be bound.
    other,
  };
  // The bits of xterm's modifier parameter, less one.
  enum Modifier : unsigned { shift = 1, alt = 2, ctrl = 4 };

  constexpr Key() = default;
  constexpr Key(char byte, unsigned held = 0)
      : code(static_cast<unsigned char>(byte)), modifiers(held) {}
  constexpr Key(Name name, unsigned held = 0) : code(name), modifiers(held) {}
  constexpr Key(char32_t character, unsigned held = 0) : code(character), modifiers(held) {}

  bool is_character() const { return code < up; }
  bool is_printing() const {
    return is_character() && modifiers == 0 && code >= ' ' && code != 0x7f;
  }
  // The character if it is ASCII and has no modifiers, and otherwise NUL.
  char ascii() const { return code < 0x80 && modifiers == 0 ? static_cast<char>(code) : '\0'; }
  bool operator==(const Key&) const = default;

  char32_t code = other;
  // Only those that `code` does not include: C-a is the code 1, and Shift-a is A.
  unsigned modifiers = 0;
};

// The byte sequences under which a keymap may hold a key, the most exact first.
std::vector<std::string> exact_spellings(Key key);
// What a terminal with no extended keyboard mode sends for a character key: CR for Shift-Enter.
// Empty if it sends nothing.
std::string legacy_spelling(Key key, Charset charset);

}  // namespace hsh::editor
