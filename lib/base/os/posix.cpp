// For a system of which only POSIX is known.

#include "base/os/system.hpp"

#ifndef HSH_OS_LINUX

#include <unistd.h>

#include "base/environment.hpp"
#include "base/os/loader.hpp"
#include "base/os/process.hpp"
#include "base/os/pty.hpp"

namespace hsh::os {

std::optional<std::string> own_program() { return std::nullopt; }
std::optional<std::string> directory_of(pid_t /*process*/) { return std::nullopt; }
std::optional<std::string> name_of(pid_t /*process*/) { return std::nullopt; }
std::optional<std::string> arguments_of(pid_t /*process*/) { return std::nullopt; }
std::vector<pid_t> children_of(pid_t /*process*/) { return {}; }
std::size_t peek_in_pipe(int /*pipe*/, std::span<char> /*buffer*/) { return 0; }

bool has_libraries(const std::string& /*directory*/) { return false; }
std::optional<std::string> obstacle_to_libraries(const std::string& /*program*/) {
  return "cannot be given other libraries on this system";
}
std::map<std::string, std::string> offer_libraries(const std::string& /*directory*/,
                                                   const std::string& /*settings*/) {
  return {};
}
std::optional<std::string> offered_settings() {
  const bool is_privileged = getuid() != geteuid() || getgid() != getegid();
  return is_privileged ? std::nullopt : environment("HSH_INSIDE");
}
void accept_offer() {}

Reader reader_of(int /*slave*/, pid_t /*root*/, const std::function<pid_t()>& /*foreground*/) {
  return Reader::unknown;
}
EdgeWatcher EdgeWatcher::of_tcsetattr(int /*slave*/) { return {}; }
EdgeWatcher EdgeWatcher::of_input_taken(int /*master*/) { return {}; }
bool EdgeWatcher::take() { return false; }

}  // namespace hsh::os

#endif
