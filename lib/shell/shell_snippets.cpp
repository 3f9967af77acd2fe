// How each kind of shell is made to read its snippet.

#include <array>
#include <filesystem>
#include <system_error>

#include "base/environment.hpp"
#include "base/os/process.hpp"
#include "base/strings.hpp"
#include "editor/completion/word.hpp"
#include "shell/shell.hpp"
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
constexpr std::string_view fish_snippet =
#include "embedded/fish.fish.inc"
    ;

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

bool is_busybox(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::canonical(wrap::find_program(path).value_or(""), ignored).filename() ==
         "busybox";
}

}  // namespace

wrap::Invocation Shell::prepare(const PrivateDirectory& directory, const std::string& mark,
                                editor::ShellEditor choice, const std::string& terminal,
                                const wrap::Options& options) const {
  const std::string searcher = search_command(options);
  constexpr std::array choices{"auto", "hsh", "own"};
  std::string script = assignment("_hsh_dir", directory.path()) + assignment("_hsh_mark", mark) +
                       assignment("_hsh_choice", choices.at(static_cast<std::size_t>(choice))) +
                       assignment("_hsh_login", is_login ? "yes" : "") +
                       assignment("_hsh_searcher", searcher);
  script += kind == Kind::posix ? replaced(common_snippet, "builtin ", "command ")
                                : std::string(common_snippet);
  wrap::Invocation invocation = plain();
  invocation.leads_session = true;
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
    script += assignment("_hsh_busybox", is_busybox(path) ? "yes" : "");
    substitute("ENV", directory.write("env", script.append(posix_snippet)));
  }
  arguments.emplace_back("-i");
  // They name the terminal, so that they mean nothing in another that inherits them, as tmux's do.
  invocation.environment["HSH_SHELL"] = terminal;
  invocation.environment["HSH_STARTING"] = terminal;
  return invocation;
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
