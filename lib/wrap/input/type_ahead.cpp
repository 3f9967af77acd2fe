#include "wrap/input/type_ahead.hpp"

#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>

#include <array>

#include "base/descriptor.hpp"
#include "terminal/tty.hpp"

namespace hsh::wrap {

std::string take_waiting_lines(int terminal) {
  termios settings{};
  if (tcgetattr(terminal, &settings) < 0 || !terminal::is_canonical(settings)) {
    return {};
  }
  std::string lines;
  std::array<char, 4096> buffer{};
  for (pollfd input{terminal, POLLIN, 0};
       lines.size() < buffer.size() && poll(&input, 1, 0) > 0 && input.revents == POLLIN;) {
    const ssize_t length = read_some(terminal, buffer);
    if (length < 0) {
      break;
    }
    lines.append(buffer.data(), static_cast<std::size_t>(length));
    if (length == 0) {
      // In raw mode the end-of-file key would have come as a NUL.
      lines += terminal::special_key(settings, VEOF).value_or('\004');
    }
  }
  return lines;
}

void put_back(int terminal, std::string_view keys) {
  constexpr std::size_t room = 4000;
  termios settings{};
  if (keys.empty() || tcgetattr(terminal, &settings) < 0) {
    return;
  }
  if (keys.size() > room) {
    keys = keys.substr(0, keys.rfind('\n', room) + 1);  // Half a line could do harm.
  }
  termios silent = settings;
  silent.c_lflag &= ~static_cast<tcflag_t>(ECHO | ECHONL | ISIG);
  tcsetattr(terminal, TCSANOW, &silent);
  for (const char key : keys) {
    if (ioctl(terminal, TIOCSTI, &key) < 0) {
      break;
    }
  }
  tcsetattr(terminal, TCSANOW, &settings);
}

}  // namespace hsh::wrap
