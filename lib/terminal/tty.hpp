#pragma once

#include <sys/types.h>
#include <termios.h>

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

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

constexpr std::string_view bracketed_paste_on = "\033[?2004h";
constexpr std::string_view bracketed_paste_off = "\033[?2004l";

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

  // The present terminal must have been restored.
  void change_to(int descriptor);

  // May be called again with other options. False if the descriptor is no terminal.
  bool make_raw(RawOptions options);
  void restore();
  bool is_raw() const { return raw_.has_value(); }
  // False if another process has changed termios since, as a pager does.
  bool is_as_set() const;
  // The settings that restore() puts back, or the present ones when it is not raw.
  termios cooked() const { return raw_ ? cooked_ : present(); }
  termios present() const;

  // Falls back on $COLUMNS and $LINES, and then on 80x24, where the terminal has no size.
  editor::Size size() const;
  // False while a shell has given the terminal to another job.
  bool is_foreground() const;
  bool is_hung_up() const;
  // In the background, the process stops here until a shell continues it in the foreground.
  void await_foreground() const;

  bool has_input(std::chrono::milliseconds wait = {}) const;
  // Reads one byte, so that what follows a line is left for whoever reads next. With `past_escape`,
  // the byte after an Escape is read too if it is there. Returns nullopt at the end of the input.
  std::optional<std::string> read_key(bool past_escape) const;

  int descriptor() const { return descriptor_; }

 private:
  int descriptor_;
  termios cooked_{};
  std::optional<termios> raw_;
};

inline bool is_canonical(const termios& settings) { return (settings.c_lflag & ICANON) != 0; }
inline bool echoes_lines(const termios& settings) {
  return is_canonical(settings) && (settings.c_lflag & ECHO) != 0;
}
// As at a password's prompt.
inline bool hides_lines(const termios& settings) {
  return is_canonical(settings) && !echoes_lines(settings);
}

// Makes another process group the terminal's foreground for as long as this lives.
class ForegroundLoan {
 public:
  ForegroundLoan(const Tty& tty, pid_t group);
  ForegroundLoan(const ForegroundLoan&) = delete;
  ForegroundLoan& operator=(const ForegroundLoan&) = delete;
  ~ForegroundLoan();

 private:
  int descriptor_;
  termios settings_;
};

std::optional<char> special_key(const termios& settings, int index);
editor::TtyKeys tty_keys(const termios& settings);
// For a terminal that turns those keys into signals itself.
editor::TtyKeys without_signals(editor::TtyKeys keys);

}  // namespace hsh::terminal
