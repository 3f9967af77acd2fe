// For a system of which only POSIX is known.

#include "base/os/system.hpp"

#ifndef HSH_OS_LINUX

#include "base/os/process.hpp"
#include "base/os/pty.hpp"

namespace hsh::os {

std::optional<std::string> own_program() { return std::nullopt; }
std::optional<std::string> directory_of(pid_t /*process*/) { return std::nullopt; }
std::optional<std::string> name_of(pid_t /*process*/) { return std::nullopt; }
std::optional<std::string> arguments_of(pid_t /*process*/) { return std::nullopt; }
std::vector<pid_t> children_of(pid_t /*process*/) { return {}; }
std::size_t peek_in_pipe(int /*pipe*/, std::span<char> /*buffer*/) { return 0; }

Reader reader_of(int /*slave*/, pid_t /*root*/, const std::function<pid_t()>& /*foreground*/) {
  return Reader::unknown;
}
EdgeWatcher EdgeWatcher::of_tcsetattr(int /*slave*/) { return {}; }
EdgeWatcher EdgeWatcher::of_input_taken(int /*master*/) { return {}; }
bool EdgeWatcher::take() { return false; }

}  // namespace hsh::os

#endif
