#include "history/location.hpp"

#include <algorithm>
#include <filesystem>

#include "base/environment.hpp"

namespace hsh::history {
namespace {

constexpr std::string_view history_suffix = "_history";

}  // namespace

Location default_location(std::string_view name) {
  std::string file = std::string(name).append(history_suffix);
  std::replace(file.begin(), file.end(), '/', '_');
  if (const auto directory = environment("RLWRAP_HOME")) {
    return {
        .path = *directory + '/' + file, .make_directories = true, .program = std::string(name)};
  }
  Location location{.import_from_zsh = name == "zsh",
                    .make_directories = true,
                    .import_from_shell = name == "bash" || name == "sh",
                    .program = std::string(name)};
  if (const auto state = xdg_directory("XDG_STATE_HOME", ".local/state")) {
    location.path = *state + "/hsh/" + file;
  }
  if (const auto home = home_directory()) {
    location.import_from = *home + "/." + file;
  }
  return location;
}

Location named_location(std::string path, std::string_view name) {
  std::string file = std::filesystem::path(path).filename();
  file.erase(0, file.starts_with('.') ? 1 : 0);
  file.resize(file.size() - (file.ends_with(history_suffix) ? history_suffix.size() : 0));
  return {.path = std::move(path), .program = name.empty() ? file : std::string(name)};
}

std::vector<Location> all_locations() {
  namespace fs = std::filesystem;
  std::vector<Location> locations;
  std::error_code error;
  for (fs::directory_iterator each(fs::path(default_location("").path).parent_path(), error);
       !error && each != fs::directory_iterator(); each.increment(error)) {
    if (each->path().native().ends_with(history_suffix)) {
      locations.push_back(named_location(each->path(), ""));
    }
  }
  std::ranges::sort(locations, {}, &Location::program);
  return locations;
}

}  // namespace hsh::history
