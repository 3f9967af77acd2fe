#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/private_directory.hpp"
#include "editor/settings.hpp"
#include "history/location.hpp"
#include "wrap/options/options.hpp"
#include "wrap/process/child.hpp"

namespace hsh::shell {

// The user's shell, and how to start it with the snippet that reports to hsh.
struct Shell {
  enum class Kind { bash, zsh, fish, posix };

  // $SHELL. For one that hsh does not know, bash or else sh, and `notice` says so. If $SHELL is
  // hsh, it is the one in the password database, or else bash or sh.
  static Shell of_user(bool is_login = false);

  // Writes the start-up snippet into `directory`. `terminal` is the name of the shell's.
  wrap::Invocation prepare(const PrivateDirectory& directory, const std::string& mark,
                           editor::ShellEditor choice, const std::string& terminal,
                           const wrap::Options& options) const;
  // The shell as it would run without hsh.
  wrap::Invocation plain(const std::vector<std::string>& arguments = {}) const;
  wrap::Invocation without_startup_files() const;
  // Those of the user's files that it would read if they were there.
  std::vector<std::string> startup_files() const;
  // Where hsh keeps its commands. `own_file` is the shell's $HISTFILE.
  history::Location history_location(const wrap::Options& options,
                                     const std::string& own_file) const;

  std::string path;
  std::string name;
  Kind kind = Kind::posix;
  bool is_login = false;
  // Where it was named, such as "$SHELL".
  std::string origin = {};
  std::optional<std::string> notice = {};
};

// Whether $SHELL names this program, as when hsh is the user's login shell.
bool is_users_shell();

// Whether a process of this name is a shell that was given a script. A NUL ends each argument.
bool runs_script(const std::string& name, const std::string& arguments);

// The shell functions that list bash's bindings, and that run its programmable completion.
std::string_view bindings_snippet();
std::string_view completion_snippet();

}  // namespace hsh::shell
