// Runs a command on a pseudo-terminal and only copies bytes. No wrapper can cost less.

#include <poll.h>
#include <pty.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>

namespace {

bool copy_some(int from, int to) {
  static std::array<char, 65536> bytes;
  const ssize_t size = read(from, bytes.data(), bytes.size());
  for (ssize_t done = 0, written = 0; done < size; done += written) {
    written = write(to, bytes.data() + done, static_cast<size_t>(size - done));
    if (written < 0) {
      return false;
    }
  }
  return size > 0;
}

}  // namespace

int main(int count, char** arguments) {
  termios settings{};
  winsize size{};
  if (count < 2 || tcgetattr(0, &settings) < 0 || ioctl(0, TIOCGWINSZ, &size) < 0) {
    return 2;
  }
  termios raw = settings;
  cfmakeraw(&raw);
  tcsetattr(0, TCSANOW, &raw);
  int command = -1;
  if (forkpty(&command, nullptr, &settings, &size) == 0) {
    execvp(arguments[1], arguments + 1);
    _exit(127);
  }
  std::array<pollfd, 2> waits{{{0, POLLIN, 0}, {command, POLLIN, 0}}};
  while (poll(waits.data(), waits.size(), -1) > 0 &&
         (waits[0].revents == 0 || copy_some(0, command)) &&
         (waits[1].revents == 0 || copy_some(command, 1))) {
  }
  close(command);
  tcsetattr(0, TCSANOW, &settings);
  return wait(nullptr) > 0 ? 0 : 1;
}
