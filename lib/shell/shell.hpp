#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/private_directory.hpp"
#include "wrap/process/child.hpp"

namespace hsh::shell {

// The user's shell, and how to start it with its own editor off and its prompts marked.
struct Shell {
  enum class Kind { bash, zsh, posix };

  // $SHELL. For one that hsh does not know, bash or else sh, and `notice` says so.
  static Shell of_user();

  // Writes the start-up snippet into `directory`.
  wrap::Invocation prepare(const PrivateDirectory& directory, const std::string& mark) const;
  wrap::Invocation without_startup_files() const;

  std::string path;
  std::string name;
  Kind kind = Kind::posix;
  std::optional<std::string> notice = {};
};

// Whether a process of this name is a shell that was given a script. A NUL ends each argument.
bool runs_script(const std::string& name, const std::string& arguments);

// What the snippet reports before each prompt: lines of a key, a space and a value.
class ShellFacts {
 public:
  void read(const std::string& path);

  std::string value(const std::string& key) const;
  std::vector<std::string> values(const std::string& key) const;
  // Moves this process to the shell's directory, and gives it the variables that its helpers need.
  // Terminals look at that directory too, to open a new window in it.
  void adopt() const;
  bool traps_interrupt() const;
  bool writes_history() const { return value("private").empty(); }
  // Whether the user has told the shell to keep such a line out of its history.
  bool keeps_private(const std::string& line) const;

 private:
  std::string lines_;
};

}  // namespace hsh::shell
