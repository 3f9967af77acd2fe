// For a system of which only POSIX is known.

#include "base/os/system.hpp"

#ifdef HSH_OS_POSIX

#include <climits>

#include "base/os/loader.hpp"
#include "base/os/loader_variable.hpp"
#include "base/os/process.hpp"
#include "base/os/pty.hpp"

namespace hsh::os {

const std::size_t terminal_capacity = _POSIX_MAX_CANON;

std::optional<std::string> own_program() { return std::nullopt; }
std::optional<std::string> directory_of(pid_t /*process*/) { return std::nullopt; }
std::optional<std::string> name_of(pid_t /*process*/) { return std::nullopt; }
std::optional<std::string> arguments_of(pid_t /*process*/) { return std::nullopt; }
std::vector<pid_t> children_of(pid_t /*process*/) { return {}; }

bool has_libraries(const std::string& /*directory*/) { return false; }
bool checks_imports() { return false; }
std::optional<std::string> obstacle_to_libraries(const std::string& /*program*/) {
  return "cannot be given other libraries on this system";
}
std::map<std::string, std::string> offer_libraries(const std::string& /*directory*/,
                                                   const std::string& /*settings*/) {
  return {};
}
std::optional<std::string> offered_settings() { return settings_in_environment(); }
void accept_offer() {}

}  // namespace hsh::os

#endif
