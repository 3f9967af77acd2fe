#include "shell/shell.hpp"

#include <pwd.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <system_error>

#include "base/environment.hpp"
#include "base/os/process.hpp"
#include "base/strings.hpp"
#include "wrap/process/search.hpp"
#include "wrap/profile.hpp"

namespace hsh::shell {
namespace {

std::optional<Shell> shell_named(const std::string& path) {
  const std::string name(base_name(path));
  if (name == "bash" || name.starts_with("bash-")) {
    return Shell{path, "bash", Shell::Kind::bash};
  }
  if (name == "zsh" || name.starts_with("zsh-")) {
    return Shell{path, "zsh", Shell::Kind::zsh};
  }
  if (name == "fish") {
    return Shell{path, name, Shell::Kind::fish};
  }
  if (is_one_of(name, {"sh", "dash", "ash", "ksh", "ksh93", "mksh", "oksh", "yash"})) {
    return Shell{path, name, Shell::Kind::posix};
  }
  return std::nullopt;
}

std::optional<Shell> known_shell(const std::string& path) {
  return wrap::find_program(path) ? shell_named(path) : std::nullopt;
}

bool is_hsh(const std::string& path) {
  std::error_code ignored;
  return base_name(path) == "hsh" ||
         std::filesystem::equivalent(path, os::own_program().value_or(""), ignored);
}

}  // namespace

bool is_users_shell() { return is_hsh(environment("SHELL").value_or("")); }

Shell Shell::of_user(bool is_login) {
  std::string wanted = environment("SHELL").value_or("");
  std::string origin = "$SHELL";
  if (wanted.empty() || is_hsh(wanted)) {
    const passwd* user = getpwuid(getuid());
    wanted = user != nullptr ? user->pw_shell : "/bin/sh";
    origin = "the password database";
  }
  std::optional<Shell> shell = known_shell(wanted);
  if (!shell) {
    shell = shell_named(wrap::find_program("bash").value_or("/bin/sh")).value_or(Shell{});
    origin = "hsh's default";
    if (!is_hsh(wanted)) {
      shell->notice = wanted + " is not a shell that hsh can run, so this is " + shell->name;
    }
  }
  shell->is_login = is_login;
  shell->origin = origin;
  return *shell;
}

wrap::Invocation Shell::plain(const std::vector<std::string>& arguments) const {
  wrap::Invocation invocation{{path}};
  if (is_login) {
    invocation.arguments.emplace_back("-l");
  }
  invocation.arguments.insert(invocation.arguments.end(), arguments.begin(), arguments.end());
  if (is_users_shell()) {
    invocation.environment["SHELL"] = path;  // Programs pass it a shell's options.
  }
  return invocation;
}

wrap::Invocation Shell::without_startup_files() const {
  if (kind == Kind::posix) {
    return {{path}, {{"ENV", ""}}};
  }
  return {{path, kind == Kind::bash ? "--norc" : kind == Kind::zsh ? "-f" : "--no-config"}};
}

std::vector<std::string> Shell::startup_files() const {
  const std::string home = home_directory().value_or("");
  if (kind == Kind::bash) {
    for (const char* profile : {"/.bash_profile", "/.bash_login"}) {
      if (is_login && access((home + profile).c_str(), F_OK) == 0) {
        return {home + profile};
      }
    }
    return {home + (is_login ? "/.profile" : "/.bashrc")};
  }
  if (kind == Kind::zsh) {
    const std::string start = environment("ZDOTDIR").value_or(home) + "/.z";
    return is_login
               ? std::vector{start + "shenv", start + "profile", start + "shrc", start + "login"}
               : std::vector{start + "shenv", start + "shrc"};
  }
  if (kind == Kind::fish) {
    return {environment("XDG_CONFIG_HOME").value_or(home + "/.config") + "/fish/config.fish"};
  }
  std::vector<std::string> files(is_login ? 1 : 0, home + "/.profile");
  if (const std::optional<std::string> file = environment("ENV")) {
    files.push_back(*file);
  }
  return files;
}

history::Location Shell::history_location(const wrap::Options& options,
                                          const std::string& own_file) const {
  history::Location location =
      wrap::history_location(options.history, options.name.empty() ? name : options.name);
  if (!options.history.file && own_file.starts_with('/') && own_file != location.path) {
    location.import_from = own_file;
  }
  location.import_from_shell = true;
  location.import_from_zsh = kind == Kind::zsh;
  return location;
}

bool runs_script(const std::string& name, const std::string& arguments) {
  const std::vector<std::string> words = split(arguments, std::string(1, '\0'));
  const auto is_operand = [](const auto& word) { return !word.empty() && !word.starts_with('-'); };
  return shell_named(name) && !words.empty() &&
         std::any_of(words.begin() + 1, words.end(), is_operand);
}

}  // namespace hsh::shell
