#include <filesystem>
#include <system_error>

#include "app/actions.hpp"
#include "app/session.hpp"
#include "base/os/loader.hpp"
#include "base/os/process.hpp"
#include "inside/programs.hpp"
#include "inside/settings.hpp"
#include "wrap/process/search.hpp"
#include "wrap/profile.hpp"

namespace hsh::app {
namespace {

namespace fs = std::filesystem;

// Beside the program in the build tree, or where it is installed.
std::optional<std::string> library_directory() {
  const fs::path program = os::own_program().value_or(wrap::find_program("hsh").value_or(""));
  for (const char* relative : {"compat", HSH_LIBRARIES_FROM_PROGRAM}) {
    std::error_code error;
    const fs::path directory = fs::canonical(program.parent_path() / relative, error);
    if (!error && os::has_libraries(directory)) {
      return directory;
    }
  }
  return std::nullopt;
}

inside::Settings settings_for(const wrap::Options& options) {
  const wrap::HistoryOptions& history = options.history;
  inside::Settings settings;
  settings.name = options.name;
  settings.language = options.language.value_or("");
  settings.location = wrap::history_location(history, options.name);
  if (std::string& path = settings.location.path; !path.empty()) {
    std::error_code error;
    path = fs::absolute(path, error);  // The program may change its directory.
  }
  settings.limit = history.limit.value_or(history::unlimited);
  // A filter may be there to keep secrets off the disk, and it does not see these lines.
  settings.read_only = history.read_only || options.filter;
  settings.duplicates = history.duplicates;
  settings.never_store = history.never_store ? history.never_store->expression() : "";
  return settings;
}

// Adds hsh's libraries to the command's environment, or returns why it cannot use them.
std::optional<std::string> go_inside(wrap::Options& options) {
  const std::string& name = options.command.front();
  const std::optional<std::string> program = wrap::find_program(name);
  if (!program) {
    return std::nullopt;  // Starting it fails, and says why.
  }
  if (const std::optional<std::string> obstacle = os::obstacle_to_libraries(*program)) {
    return name + ' ' + *obstacle + ", so it is wrapped instead";
  }
  const std::optional<std::string> directory = library_directory();
  if (!directory) {
    return "cannot find hsh's libraries, so " + name + " is wrapped instead";
  }
  options.environment = os::offer_libraries(*directory, settings_for(options).encode());
  options.always_edit = false;
  return std::nullopt;
}

bool goes_inside_by_itself(const wrap::Options& options) {
  if (options.always_edit || !os::checks_imports() ||
      !inside::is_known_program(options.command.front()) || !has_keys_to_edit()) {
    return false;
  }
  wrap::Setup setup(options.name);
  setup.read_user_file();
  return setup.config.settings.auto_inside;
}

}  // namespace

int run_command(wrap::Options options) {
  if (goes_inside_by_itself(options)) {
    go_inside(options);
  }
  return wrap_command(options);
}

int run_inside(wrap::Options options) {
  if (const std::optional<std::string> notice = go_inside(options); notice && options.warnings) {
    complain(*notice);
  }
  return wrap_command(options);
}

}  // namespace hsh::app
