#include "history/location.hpp"

#include <algorithm>

#include "base/environment.hpp"

namespace hsh::history {

Location default_location(std::string_view name) {
  std::string file = std::string(name) + "_history";
  std::replace(file.begin(), file.end(), '/', '_');
  if (const auto directory = environment("RLWRAP_HOME")) {
    return {.path = *directory + '/' + file, .make_directories = true};
  }
  Location location{.import_from_zsh = name == "zsh",
                    .make_directories = true,
                    .import_from_shell = name == "bash" || name == "sh"};
  if (const auto home = home_directory()) {
    location.path = *home + "/.local/state/hsh/" + file;
    location.import_from = *home + "/." + file;
  }
  // The XDG specification says to ignore a relative path.
  if (const auto state = environment("XDG_STATE_HOME"); state && state->starts_with('/')) {
    location.path = *state + "/hsh/" + file;
  }
  return location;
}

}  // namespace hsh::history
