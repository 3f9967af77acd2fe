// No system but Linux tells of a terminal's readers or of tcsetattr(3), so the wrapper looks for
// itself. kqueue(2) has no filter for either.

#include "base/os/system.hpp"

#ifndef HSH_OS_LINUX

#include "base/os/process.hpp"
#include "base/os/pty.hpp"

namespace hsh::os {

Reader reader_of(int /*slave*/, pid_t /*root*/, const std::function<pid_t()>& /*foreground*/) {
  return Reader::unknown;
}
EdgeWatcher EdgeWatcher::of_tcsetattr(int /*slave*/) { return {}; }
EdgeWatcher EdgeWatcher::of_input_taken(int /*master*/) { return {}; }
bool EdgeWatcher::take() { return false; }

std::size_t peek_in_pipe(int /*pipe*/, std::span<char> /*buffer*/) { return 0; }

}  // namespace hsh::os

#endif
