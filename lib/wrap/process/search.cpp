#include "wrap/process/search.hpp"

#include <unistd.h>

#include <filesystem>
#include <system_error>

#include "base/environment.hpp"

namespace hsh::wrap {

std::vector<std::string> split_at_colons(std::string_view list) {
  std::vector<std::string> parts;
  for (std::size_t end = 0; (end = list.find(':')) != std::string_view::npos;) {
    parts.emplace_back(list.substr(0, end));
    list.remove_prefix(end + 1);
  }
  parts.emplace_back(list);
  return parts;
}

std::string search_path() { return environment("PATH").value_or("/bin:/usr/bin"); }

std::optional<std::string> find_program(const std::string& name, const std::string& folders) {
  const bool is_path = name.find('/') != std::string::npos;
  for (const std::string& folder : split_at_colons(folders)) {
    const std::string path = is_path ? name : (folder.empty() ? "." : folder) + '/' + name;
    std::error_code error;
    if (access(path.c_str(), X_OK) == 0 && !std::filesystem::is_directory(path, error)) {
      return path;
    }
  }
  return std::nullopt;
}

}  // namespace hsh::wrap
