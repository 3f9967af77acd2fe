#include "shell/shell.hpp"

#include <pwd.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <system_error>

#include "base/environment.hpp"
#include "base/os/process.hpp"
#include "base/strings.hpp"
#include "editor/completion/word.hpp"
#include "wrap/process/search.hpp"
#include "wrap/profile.hpp"

namespace hsh::shell {
namespace {

constexpr std::string_view common_snippet =
#include "embedded/common.sh.inc"
    ;
constexpr std::string_view posix_snippet =
#include "embedded/posix.sh.inc"
    ;
constexpr std::string_view bash_snippet =
#include "embedded/bash.sh.inc"
    ;
constexpr std::string_view zsh_snippet =
#include "embedded/zsh.zsh.inc"
    ;
constexpr std::string_view fish_snippet =
#include "embedded/fish.fish.inc"
    ;

std::optional<Shell> shell_named(const std::string& path) {
  constexpr std::array posix_names{"sh", "dash", "ash", "ksh", "ksh93", "mksh", "oksh", "yash"};
  const std::string name = std::filesystem::path(path).filename();
  if (name == "bash" || name.starts_with("bash-")) {
    return Shell{path, "bash", Shell::Kind::bash};
  }
  if (name == "zsh" || name.starts_with("zsh-")) {
    return Shell{path, "zsh", Shell::Kind::zsh};
  }
  if (name == "fish") {
    return Shell{path, name, Shell::Kind::fish};
  }
  if (std::ranges::find(posix_names, name) != posix_names.end()) {
    return Shell{path, name, Shell::Kind::posix};
  }
  return std::nullopt;
}

std::optional<Shell> known_shell(const std::string& path) {
  return wrap::find_program(path) ? shell_named(path) : std::nullopt;
}

std::string assignment(const std::string& name, const std::string& value) {
  return name + '=' + editor::shell_quoted(value, '\'') + "'\n";
}

std::string fish_assignment(const std::string& name, const std::string& value) {
  return "set -g " + name + " '" + replaced(replaced(value, "\\", "\\\\"), "'", "\\'") + "'\n";
}

std::string search_command(const wrap::Options& options) {
  const auto word = [](const std::string& text) { return editor::shell_quoted(text, '\'') + "' "; };
  return word(os::own_program().value_or("hsh")) + "-C " + word(options.name) +
         (options.history.file ? "-H " + word(*options.history.file) : "") + "--search";
}

bool is_hsh(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::path(path).filename() == "hsh" ||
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

wrap::Invocation Shell::prepare(const PrivateDirectory& directory, const std::string& mark,
                                editor::ShellEditor choice, const std::string& terminal,
                                const wrap::Options& options) const {
  const std::string searcher = search_command(options);
  constexpr std::array choices{"auto", "hsh", "own"};
  std::string script = assignment("_hsh_dir", directory.path()) + assignment("_hsh_mark", mark) +
                       assignment("_hsh_choice", choices.at(static_cast<std::size_t>(choice))) +
                       assignment("_hsh_login", is_login ? "yes" : "") +
                       assignment("_hsh_searcher", searcher);
  script += common_snippet;
  wrap::Invocation invocation = plain();
  std::vector<std::string>& arguments = invocation.arguments;
  const auto substitute = [&](const std::string& variable, const std::string& value) {
    invocation.environment["HSH_USER_" + variable] = environment(variable.c_str()).value_or("");
    invocation.environment[variable] = value;
  };
  if (kind == Kind::bash) {
    script.append(bindings_snippet()).append(completion_snippet()).append(bash_snippet);
    const std::string file = directory.write("bashrc", script);
    if (is_login) {
      arguments = {path, "--posix", "-l"};
      substitute("ENV", file);
    } else {
      arguments = {path, "--rcfile", file};
    }
  } else if (kind == Kind::zsh) {
    directory.write(".zshenv", script.append(zsh_snippet));
    substitute("ZDOTDIR", directory.path());
  } else if (kind == Kind::fish) {
    script = fish_assignment("_hsh_dir", directory.path()) + fish_assignment("_hsh_mark", mark) +
             fish_assignment("_hsh_searcher", searcher);
    arguments.insert(arguments.end(), {"-C", script.append(fish_snippet)});
  } else {
    arguments = {path};
    substitute("ENV", directory.write("env", script.append(posix_snippet)));
  }
  arguments.emplace_back("-i");
  // They name the terminal, so that they mean nothing in another that inherits them, as tmux's do.
  invocation.environment["HSH_SHELL"] = terminal;
  invocation.environment["HSH_STARTING"] = terminal;
  return invocation;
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

std::string_view bindings_snippet() {
  return
#include "embedded/bash-bindings.sh.inc"
      ;
}

std::string_view completion_snippet() {
  return
#include "embedded/bash-completion.sh.inc"
      ;
}

}  // namespace hsh::shell
