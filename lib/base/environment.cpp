#include "base/environment.hpp"

#include <pwd.h>
#include <unistd.h>

#include <cstdlib>

namespace hsh {

std::optional<std::string> environment(const char* name) {
  const char* value = std::getenv(name);
  if (value == nullptr || *value == '\0') {
    return std::nullopt;
  }
  return value;
}

std::optional<std::string> home_directory() {
  if (auto home = environment("HOME")) {
    return home;
  }
  const passwd* user = getpwuid(getuid());
  if (user == nullptr || user->pw_dir == nullptr) {
    return std::nullopt;
  }
  return user->pw_dir;
}

std::optional<std::string> xdg_directory(const char* variable, const char* in_home) {
  if (auto named = environment(variable); named && named->starts_with('/')) {
    return named;
  }
  const auto home = home_directory();
  return home ? std::optional(*home + '/' + in_home) : std::nullopt;
}

std::string terminal_type() { return environment("TERM").value_or("dumb"); }

}  // namespace hsh
