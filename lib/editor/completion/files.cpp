#include "editor/completion/files.hpp"

#include <dirent.h>
#include <pwd.h>

#include <memory>

#include "base/environment.hpp"
#include "base/strings.hpp"
#include "editor/completion/word.hpp"

namespace hsh::editor {
namespace {

std::string path_in(const std::string& directory, std::string_view name) {
  std::string path = expand_tilde(name);
  if (path.starts_with('/')) {
    return path;
  }
  return (directory.empty() ? "." : directory) + "/" + path;
}

}  // namespace

std::vector<std::string> directory_entries(const std::string& path) {
  std::vector<std::string> names;
  const std::unique_ptr<DIR, int (*)(DIR*)> directory(opendir(path.c_str()), closedir);
  while (const dirent* entry = directory ? readdir(directory.get()) : nullptr) {
    names.emplace_back(entry->d_name);
  }
  return names;
}

bool completes_file_name(std::string_view entry, std::string_view start,
                         const CompletionRequest& request) {
  if (start.empty()) {
    return entry != "." && entry != ".." &&
           (request.settings.match_hidden_files || !entry.starts_with('.'));
  }
  return folding_for(request).starts_with(entry, start);
}

std::vector<Candidate> file_names(std::string_view start, const std::string& directory,
                                  const CompletionRequest& request) {
  std::string shown_directory(directory_part(start));
  if (shown_directory.empty() && start.starts_with('~')) {
    if (std::vector<Candidate> users = user_names(start); !users.empty()) {
      return users;
    }
  }
  start.remove_prefix(shown_directory.size());
  const std::string path = path_in(directory, shown_directory);
  if (request.settings.expand_tilde) {
    shown_directory = expand_tilde(shown_directory);
  }
  std::vector<Candidate> found;
  for (const std::string& entry : directory_entries(path)) {
    if (completes_file_name(entry, start, request)) {
      found.push_back({shown_directory + entry, true});
    }
  }
  return found;
}

std::vector<Candidate> user_names(std::string_view start) {
  std::vector<Candidate> found;
  setpwent();
  while (const passwd* user = getpwent()) {
    if (std::string name = std::string("~") + user->pw_name; name.starts_with(start)) {
      found.push_back({std::move(name), true});
    }
  }
  endpwent();
  return found;
}

std::string expand_tilde(std::string_view path) {
  if (!path.starts_with('~')) {
    return std::string(path);
  }
  const std::string user(path.substr(1, path.find('/') - 1));
  std::optional<std::string> home;
  if (user.empty()) {
    home = home_directory();
  } else if (const passwd* entry = getpwnam(user.c_str())) {
    home = entry->pw_dir;
  }
  return home ? *home + std::string(path.substr(1 + user.size())) : std::string(path);
}

std::string path_of(const std::string& name, const Completions& completions) {
  return completions.locate ? completions.locate(name) : path_in(completions.directory, name);
}

}  // namespace hsh::editor
