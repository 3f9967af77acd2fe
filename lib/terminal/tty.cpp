#include "terminal/tty.hpp"

#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cassert>
#include <cerrno>
#include <cstdlib>

#include "base/descriptor.hpp"
#include "base/environment.hpp"
#include "base/os/calls.hpp"
#include "terminal/signals.hpp"

namespace hsh::terminal {
namespace {

bool apply_settings(int descriptor, const termios& settings) {
  int result = 0;
  do {
    result = tcsetattr(descriptor, TCSADRAIN, &settings);
  } while (result < 0 && errno == EINTR);
  return result == 0;
}

int dimension(int reported, const char* variable, int fallback) {
  const int value = reported > 0 ? reported : std::atoi(environment(variable).value_or("").c_str());
  return value > 0 && value <= 65535 ? value : fallback;
}

}  // namespace

Modes Modes::of(const editor::Config& config) {
  // A Meta key that sets the eighth bit could not be told from the letters of UTF-8.
  return {
      config.settings.enable_bracketed_paste, config.settings.enable_keypad,
      config.settings.enable_meta_key && config.settings.convert_meta && !config.charset.is_utf8()};
}

std::string Modes::change_to(const Modes& wanted, const Capabilities& capabilities) const {
  std::string bytes;
  if (wanted.bracketed_paste != bracketed_paste && capabilities.is_ansi) {
    bytes += wanted.bracketed_paste ? bracketed_paste_on : bracketed_paste_off;
  }
  if (wanted.keypad != keypad) {
    bytes += wanted.keypad ? capabilities.keypad_on : capabilities.keypad_off;
  }
  if (wanted.meta_key != meta_key) {
    bytes += wanted.meta_key ? capabilities.meta_on : capabilities.meta_off;
  }
  return bytes;
}

void Tty::change_to(int descriptor) {
  assert(!is_raw());
  descriptor_ = descriptor;
}

bool Tty::make_raw(RawOptions options) {
  if (!raw_ && tcgetattr(descriptor_, &cooked_) < 0) {
    return false;
  }
  const auto unless = [](bool kept, tcflag_t flags) { return kept ? 0 : flags; };
  termios raw = cooked_;
  // With PARMRK and without ISTRIP, the byte 0xff would arrive twice.
  raw.c_iflag &= ~(ICRNL | INLCR | IGNCR | ISTRIP | PARMRK | unless(options.flow_control, IXON));
  raw.c_lflag &= ~(ICANON | ECHO | ECHONL | IEXTEN | unless(options.signals, ISIG));
  raw.c_oflag &= ~unless(options.output_processing, OPOST);
  raw.c_cc[VMIN] = 1;
  raw.c_cc[VTIME] = 0;
  if (!apply_settings(descriptor_, raw)) {
    return false;
  }
  raw_ = raw;
  return true;
}

void Tty::restore() {
  if (!raw_) {
    return;
  }
  // If the script that started us has died, its shell has the terminal, and may have set it up.
  termios now{};
  if (is_foreground() || (tcgetattr(descriptor_, &now) == 0 && now.c_lflag == raw_->c_lflag &&
                          now.c_iflag == raw_->c_iflag)) {
    const Disposition go_on_in_background(SIGTTOU, SIG_IGN);
    apply_settings(descriptor_, cooked_);
  }
  raw_.reset();
}

bool Tty::is_as_set() const {
  const termios now = present();
  const termios& set = raw_ ? *raw_ : cooked_;
  return now.c_lflag == set.c_lflag && now.c_iflag == set.c_iflag && now.c_oflag == set.c_oflag &&
         now.c_cc[VLNEXT] == set.c_cc[VLNEXT];
}

termios Tty::present() const {
  termios settings = cooked_;
  tcgetattr(descriptor_, &settings);
  return settings;
}

editor::Size Tty::size() const {
  winsize size{};
  ioctl(descriptor_, TIOCGWINSZ, &size);
  const editor::Size usual;
  return {dimension(size.ws_col, "COLUMNS", usual.columns),
          dimension(size.ws_row, "LINES", usual.rows)};
}

bool Tty::is_foreground() const {
  const pid_t owner = tcgetpgrp(descriptor_);
  return owner <= 0 || owner == getpgrp();
}

bool Tty::is_hung_up() const {
  termios settings{};
  return tcgetattr(descriptor_, &settings) < 0;
}

void Tty::await_foreground() const {
  if (!is_foreground()) {
    tcdrain(descriptor_);  // It raises SIGTTOU, and changes nothing.
  }
}

bool Tty::has_input(std::chrono::milliseconds wait) const {
  pollfd input{descriptor_, POLLIN, 0};
  int ready = 0;
  do {
    ready = os::wait_for_events({&input, 1}, wait);
  } while (ready < 0 && errno == EINTR);
  return ready > 0;
}

std::optional<std::string> Tty::read_key(bool past_escape) const {
  std::string bytes;
  do {
    char byte = 0;
    const ssize_t length = read_some(descriptor_, {&byte, 1});
    if (length <= 0) {
      return length < 0 && errno == EAGAIN ? std::optional(bytes) : std::nullopt;
    }
    bytes += byte;
  } while (past_escape && bytes.back() == '\033' && has_input());
  return bytes;
}

ForegroundLoan::ForegroundLoan(const Tty& tty, pid_t group)
    : descriptor_(tty.descriptor()), settings_(tty.present()) {
  tcsetpgrp(descriptor_, group);
}

// The borrower may have been killed with the terminal still raw.
ForegroundLoan::~ForegroundLoan() {
  const Disposition go_on_in_background(SIGTTOU, SIG_IGN);
  tcsetpgrp(descriptor_, getpgrp());
  apply_settings(descriptor_, settings_);
}

editor::TtyKeys without_signals(editor::TtyKeys keys) {
  keys.interrupt = keys.quit = keys.suspend = std::nullopt;
  return keys;
}

std::optional<char> special_key(const termios& settings, int index) {
  const cc_t key = settings.c_cc[index];
  return key == _POSIX_VDISABLE ? std::nullopt : std::optional(static_cast<char>(key));
}

editor::TtyKeys tty_keys(const termios& settings) {
  const auto key = [&](int index, tcflag_t needs = 0) {
    return (settings.c_lflag & needs) == needs ? special_key(settings, index) : std::nullopt;
  };
  return {.interrupt = key(VINTR, ISIG),
          .quit = key(VQUIT, ISIG),
          .suspend = key(VSUSP, ISIG),
          .end_of_file = key(VEOF),
          .erase = key(VERASE),
          .kill = key(VKILL),
          .word_erase = key(VWERASE),
          .literal_next = key(VLNEXT),
          .eight_bit = (settings.c_cflag & CSIZE) == CS8};
}

}  // namespace hsh::terminal
