#include "shell/shell.hpp"

#include <fnmatch.h>
#include <pwd.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <system_error>

#include "base/environment.hpp"
#include "base/limits.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "editor/completion/word.hpp"
#include "wrap/process/search.hpp"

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

#ifdef FNM_EXTMATCH
constexpr int extended_globs = FNM_EXTMATCH;
#else
constexpr int extended_globs = 0;
#endif

std::optional<Shell> shell_named(const std::string& path) {
  constexpr std::array posix_names{"sh", "dash", "ash", "ksh", "ksh93", "mksh", "oksh", "yash"};
  const std::string name = std::filesystem::path(path).filename();
  if (name == "bash" || name.starts_with("bash-")) {
    return Shell{path, "bash", Shell::Kind::bash};
  }
  if (name == "zsh" || name.starts_with("zsh-")) {
    return Shell{path, "zsh", Shell::Kind::zsh};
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

}  // namespace

Shell Shell::of_user() {
  std::optional<std::string> wanted = environment("SHELL");
  if (const passwd* user = wanted ? nullptr : getpwuid(getuid())) {
    wanted = user->pw_shell;
  }
  if (std::optional<Shell> shell = known_shell(wanted.value_or("/bin/sh"))) {
    return *shell;
  }
  Shell other = known_shell("bash").value_or(Shell{"/bin/sh", "sh"});
  other.notice = wanted.value_or("") + " is not a shell that hsh can run, so this is " + other.name;
  return other;
}

wrap::Invocation Shell::prepare(const PrivateDirectory& directory, const std::string& mark) const {
  std::string script = assignment("_hsh_dir", directory.path()) + assignment("_hsh_mark", mark);
  script += common_snippet;
  wrap::Invocation invocation{{path}};
  if (kind == Kind::bash) {
    invocation.arguments = {path, "--rcfile",
                            directory.write("bashrc", script.append(bash_snippet))};
  } else if (kind == Kind::zsh) {
    directory.write(".zshenv", script.append(zsh_snippet));
    directory.write(".zshrc",
                    "_hsh_restore_directory\n"
                    "[[ ! -r ${ZDOTDIR:-$HOME}/.zshrc ]] || source \"${ZDOTDIR:-$HOME}/.zshrc\"\n"
                    "_hsh_after_user_files\n");
    invocation.environment["HSH_USER_ZDOTDIR"] = environment("ZDOTDIR").value_or("");
    invocation.environment["ZDOTDIR"] = directory.path();
  } else {
    invocation.environment["HSH_USER_ENV"] = environment("ENV").value_or("");
    invocation.environment["ENV"] = directory.write("env", script.append(posix_snippet));
  }
  invocation.arguments.emplace_back("-i");
  return invocation;
}

wrap::Invocation Shell::without_startup_files() const {
  if (kind == Kind::posix) {
    return {{path}, {{"ENV", ""}}};
  }
  return {{path, kind == Kind::bash ? "--norc" : "-f"}};
}

bool runs_script(const std::string& name, const std::string& arguments) {
  const std::vector<std::string> words = split(arguments, std::string(1, '\0'));
  const auto is_operand = [](const auto& word) { return !word.empty() && !word.starts_with('-'); };
  return shell_named(name) && !words.empty() &&
         std::any_of(words.begin() + 1, words.end(), is_operand);
}

void ShellFacts::read(const std::string& path) {
  try {
    lines_ = '\n' + read_file(path, limits::line_bytes);
  } catch (const std::system_error&) {
    return;  // The facts of the prompt before are the best that there are.
  }
}

std::vector<std::string> ShellFacts::values(const std::string& key) const {
  const std::string start = '\n' + key + ' ';
  std::vector<std::string> found;
  for (std::size_t at = 0; (at = lines_.find(start, at)) != std::string::npos;) {
    at += start.size();
    found.push_back(lines_.substr(at, lines_.find('\n', at) - at));
  }
  return found;
}

std::string ShellFacts::value(const std::string& key) const {
  const std::vector<std::string> all = values(key);
  return all.empty() ? "" : all.front();
}

void ShellFacts::adopt() const {
  std::error_code ignored;
  for (const char* name : {"INPUTRC", "RLWRAP_HOME", "HOME"}) {
    if (const std::optional<std::string> path = environment(name);
        path && !path->starts_with('/') && !path->starts_with('~')) {
      setenv(name, std::filesystem::absolute(*path, ignored).c_str(), 1);
    }
  }
  for (const char* name : {"PWD", "PATH", "EDITOR", "VISUAL", "LS_COLORS"}) {
    if (const std::string text = value(name); !text.empty()) {
      setenv(name, text.c_str(), 1);
    }
  }
  std::filesystem::current_path(value("PWD"), ignored);
}

bool ShellFacts::traps_interrupt() const {
  return std::ranges::any_of(values("trap"),
                             [](const auto& trap) { return trap.ends_with(" INT"); });
}

bool ShellFacts::keeps_private(const std::string& line) const {
  const std::vector<std::string> control = split(value("HISTCONTROL"), ":");
  const auto hides_spaced = [](const auto& word) {
    return word == "ignorespace" || word == "ignoreboth";
  };
  const auto matches = [&](const auto& glob) {
    return fnmatch(glob.c_str(), line.c_str(), extended_globs) == 0;
  };
  return (line.starts_with(' ') && std::ranges::any_of(control, hides_spaced)) ||
         std::ranges::any_of(split(value("HISTIGNORE"), ":"), matches);
}

}  // namespace hsh::shell
