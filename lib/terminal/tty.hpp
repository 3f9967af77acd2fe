#pragma once

#include <termios.h>

#include <optional>
#include <string>

#include "editor/display/geometry.hpp"
#include "editor/editor.hpp"
#include "terminal/capabilities.hpp"

namespace hsh::terminal {

// What the terminal's driver goes on doing in raw mode.
struct RawOptions {
  bool signals = false;
  bool flow_control = false;
  // Turning LF into CRLF, which other writers to the terminal rely on.
  bool output_processing = true;
  bool operator==(const RawOptions&) const = default;
};

// What a terminal is asked for with escape sequences.
struct Modes {
  bool bracketed_paste = false;
  bool keypad = false;
  bool meta_key = false;

  static Modes of(const editor::Config& config);
  // The sequences that lead from these modes to `wanted`.
  std::string change_to(const Modes& wanted, const Capabilities& capabilities) const;
};

// A terminal device whose settings are put back when this ends. It owns no descriptor.
class Tty {
 public:
  explicit Tty(int descriptor) : descriptor_(descriptor) {}
  Tty(const Tty&) = delete;
  Tty& operator=(const Tty&) = delete;
  ~Tty() { restore(); }

  // May be called again with other options. False if the descriptor is no terminal.
  bool make_raw(RawOptions options);
  void restore();
  bool is_raw() const { return raw_.has_value(); }
  // The settings that restore() puts back, or the present ones when it is not raw.
  termios cooked() const { return raw_ ? cooked_ : present(); }
  termios present() const;

  // Falls back on $COLUMNS and $LINES, and then on 80x24, where the terminal has no size.
  editor::Size size() const;
  // False while a shell has given the terminal to another job.
  bool is_foreground() const;
  int descriptor() const { return descriptor_; }

 private:
  int descriptor_;
  termios cooked_{};
  std::optional<termios> raw_;
};

std::optional<char> special_key(const termios& settings, int index);
editor::TtyKeys tty_keys(const termios& settings);

}  // namespace hsh::terminal
