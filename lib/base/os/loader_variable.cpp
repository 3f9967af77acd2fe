#include "base/os/loader_variable.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>

#include "base/environment.hpp"

namespace hsh::os {
namespace {

// Holds "=" and the list as it was, or "-" if there was none.
constexpr const char* saved_list = "HSH_OUTSIDE";

}  // namespace

std::map<std::string, std::string> LoaderVariable::offer(const std::string& item,
                                                         const std::string& settings) const {
  const char* before = std::getenv(name);
  return {{name, before != nullptr && *before != '\0' ? item + separator + before : item},
          {saved_list, before != nullptr ? std::string("=") + before : "-"},
          {settings_variable, settings}};
}

void LoaderVariable::withdraw() const {
  const std::optional<std::string> saved = environment(saved_list);
  if (!saved) {
    return;
  }
  if (saved->starts_with('=')) {
    setenv(name, saved->c_str() + 1, 1);
  } else {
    unsetenv(name);
  }
  unsetenv(saved_list);
  unsetenv(settings_variable);
}

std::optional<std::string> settings_in_environment() {
  const bool is_privileged = getuid() != geteuid() || getgid() != getegid();
  return is_privileged ? std::nullopt : environment(settings_variable);
}

std::optional<std::string> obstacle_of_privilege(const std::string& program) {
  if (struct stat status{};
      stat(program.c_str(), &status) == 0 && (status.st_mode & (S_ISUID | S_ISGID)) != 0) {
    return "runs as another user or group";
  }
  return std::nullopt;
}

}  // namespace hsh::os
