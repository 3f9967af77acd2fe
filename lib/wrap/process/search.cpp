#include "wrap/process/search.hpp"

#include <unistd.h>

#include <filesystem>
#include <system_error>

#include "base/environment.hpp"
#include "base/strings.hpp"

namespace hsh::wrap {

std::string search_path() { return environment("PATH").value_or("/bin:/usr/bin"); }

std::optional<std::string> find_program(const std::string& name, const std::string& directories) {
  const bool is_path = name.find('/') != std::string::npos;
  for (const std::string& directory : split(directories, ":")) {
    const std::string path = is_path ? name : (directory.empty() ? "." : directory) + '/' + name;
    std::error_code error;
    if (access(path.c_str(), X_OK) == 0 && !std::filesystem::is_directory(path, error)) {
      return path;
    }
  }
  return std::nullopt;
}

}  // namespace hsh::wrap
