#include "wrap/streams.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

namespace hsh::wrap {
namespace {

bool is_terminal_of_input(int stream) {
  struct stat ours {};
  struct stat theirs {};
  if (isatty(stream) == 0 || fstat(STDIN_FILENO, &ours) < 0 || fstat(stream, &theirs) < 0) {
    return false;
  }
  // Either may have been opened as /dev/tty.
  return ours.st_rdev == theirs.st_rdev || (tcgetsid(stream) > 0 && tcgetsid(STDIN_FILENO) > 0);
}

}  // namespace

Streams Streams::of_process() {
  Streams streams;
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO, STDIN_FILENO}) {
    struct stat status {};
    if (is_terminal_of_input(stream)) {
      streams.on_terminal.push_back(stream);
      if (!streams.output && (fcntl(stream, F_GETFL) & O_ACCMODE) != O_RDONLY) {
        streams.output = Descriptor(fcntl(stream, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
      }
    } else if (fstat(stream, &status) == 0) {
      streams.share_screen =
          streams.share_screen || S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode);
    }
  }
  if (!streams.output) {
    const char* name = ttyname(STDIN_FILENO);
    streams.output =
        Descriptor(open(name != nullptr ? name : "/dev/tty", O_WRONLY | O_NOCTTY | O_CLOEXEC));
  }
  if (!streams.output) {
    throw_errno("cannot write to the terminal");
  }
  return streams;
}

}  // namespace hsh::wrap
