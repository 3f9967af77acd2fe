#include "terminal/capabilities.hpp"

#include <algorithm>
#include <array>

#include "base/environment.hpp"
#include "terminal/terminfo.hpp"

namespace hsh::terminal {
namespace {

Movement movement(const Terminfo& entry, const char* once, const char* counted) {
  // Expanding the capability once, with a telling count, spares a call to ncurses for each move.
  const std::string sample = entry.text(counted, 12345);
  const std::size_t at = sample.find("12345");
  if (at == std::string::npos) {
    return {entry.text(once), "", ""};
  }
  return {entry.text(once), sample.substr(0, at), sample.substr(at + 5)};
}

// Terminfo does not say. Nearly every emulator reflows, but not xterm itself or the console.
bool ansi_terminal_reflows(const std::string& name) {
  const bool is_xterm = name.starts_with("xterm") && environment("XTERM_VERSION");
  return !is_xterm && !name.starts_with("linux");
}

// For a machine without a terminfo database: what these terminals have in common.
Capabilities from_name(const std::string& name) {
  constexpr std::array families{"alacritty", "foot",  "ghostty", "gnome", "kitty",
                                "konsole",   "linux", "mintty",  "putty", "rxvt",
                                "screen",    "st",    "tmux",    "vt100", "vt102",
                                "vt220",     "vte",   "wezterm", "xterm"};
  Capabilities found;
  if (std::ranges::count(families, name) == 0) {
    return found;
  }
  found.is_ansi = true;
  found.reflows = ansi_terminal_reflows(name);
  found.up = {"\x1b[A", "\x1b[", "A"};
  found.left = {"\b", "\x1b[", "D"};
  found.right = {"\x1b[C", "\x1b[", "C"};
  found.erase_to_end_of_row = "\x1b[K";
  found.erase_to_end_of_screen = "\x1b[J";
  found.clear_screen = "\x1b[H\x1b[J";
  found.reset_style = "\x1b[m";
  found.palette = {"\x1b[7m", "\x1b[2m", "\x1b[1m", "\x1b[4m"};
  return found;
}

Capabilities from_entry(const Terminfo& entry, const std::string& name) {
  Capabilities found;
  found.up = movement(entry, "cuu1", "cuu");
  found.right = movement(entry, "cuf1", "cuf");
  found.erase_to_end_of_row = entry.text("el");
  if (found.is_dumb()) {
    return {};
  }
  if (const Movement left = movement(entry, "cub1", "cub"); left.exists()) {
    found.left = left;
  }
  if (!entry.flag("am")) {
    found.margin = Capabilities::Margin::stays;
  } else if (!entry.flag("xenl")) {
    found.margin = Capabilities::Margin::wraps_at_once;
  }
  found.is_ansi = found.erase_to_end_of_row == "\x1b[K";
  found.reflows = found.is_ansi && ansi_terminal_reflows(name);
  found.erase_to_end_of_screen = entry.text("ed");
  found.clear_screen = entry.text("clear");
  found.clear_scrollback = entry.text("E3");
  found.flash = entry.text("flash");
  found.reset_style = entry.text("sgr0");
  if (!found.reset_style.empty()) {
    found.palette = {entry.text("smso"), entry.text("dim"), entry.text("bold"), entry.text("smul")};
  }
  found.keypad_on = entry.text("smkx");
  found.keypad_off = entry.text("rmkx");
  found.meta_on = entry.text("smm");
  found.meta_off = entry.text("rmm");
  return found;
}

}  // namespace

std::string Movement::by(int count) const {
  if (!before_count.empty() && (count > 3 || (count > 0 && once.empty()))) {
    return before_count + std::to_string(count) + after_count;
  }
  std::string steps;
  for (int step = 0; step < count; ++step) {
    steps += once;
  }
  return steps;
}

Capabilities Capabilities::of(std::string name) {
  const std::string family = name.substr(0, name.find_first_of("-."));
  while (!name.empty()) {
    if (const Terminfo entry(name); entry.exists()) {
      Capabilities found = from_entry(entry, name);
      found.keys = {entry.text("kcuu1"), entry.text("kcud1"), entry.text("kcuf1"),
                    entry.text("kcub1"), entry.text("khome"), entry.text("kend"),
                    entry.text("kdch1")};
      return found;
    }
    const std::size_t suffix = name.find_last_of("-.");
    name.resize(suffix == std::string::npos ? 0 : suffix);
  }
  return from_name(family);
}

Capabilities Capabilities::of_environment() { return of(environment("TERM").value_or("")); }

}  // namespace hsh::terminal
