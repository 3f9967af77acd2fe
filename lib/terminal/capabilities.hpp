#pragma once

#include <string>

namespace hsh::terminal {

// One way for the cursor to move, by one step or by a number of them.
struct Movement {
  std::string once;
  std::string before_count;
  std::string after_count;

  bool exists() const { return !once.empty() || !before_count.empty(); }
  std::string by(int count) const;
};

// A terminal's sequences for the attributes that the editor's own faces have.
struct Palette {
  std::string standout;
  std::string dim;
  std::string bold;
  std::string underline;
};

// What a terminal sends for its editing keys.
struct KeySequences {
  std::string up;
  std::string down;
  std::string right;
  std::string left;
  std::string home;
  std::string end;
  std::string del;
};

// What terminfo says of a terminal. The defaults are those of a dumb one.
struct Capabilities {
  // An unknown name is tried without its suffixes (xterm-kitty as xterm). Without an entry even
  // then, a well-known emulator gets ECMA-48's sequences, and any other is dumb.
  static Capabilities of(std::string name);
  static Capabilities of_environment();

  bool is_dumb() const { return !up.exists() || !right.exists() || erase_to_end_of_row.empty(); }

  // What happens when the last column is written.
  enum class Margin { stays, wraps_at_once, wraps_with_next_character };
  Margin margin = Margin::wraps_with_next_character;
  // Whether wrapped rows are laid out again when the window's width changes.
  bool reflows = false;
  // Whether it speaks ECMA-48, and so ignores the modes and colours that it does not know.
  bool is_ansi = false;

  Movement up;
  Movement left{"\b", "", ""};
  Movement right;
  std::string erase_to_end_of_row;
  std::string erase_to_end_of_screen;
  std::string clear_screen;
  std::string clear_scrollback;
  std::string flash;
  std::string reset_style;
  Palette palette;
  std::string keypad_on;
  std::string keypad_off;
  std::string meta_on;
  std::string meta_off;
  KeySequences keys;
};

}  // namespace hsh::terminal
