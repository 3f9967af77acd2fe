#pragma once

#include <sys/types.h>

#include <map>
#include <string>
#include <string_view>

#include "base/private_directory.hpp"
#include "editor/config.hpp"

namespace hsh::shell {

// The command that runs the text of a `bind -x` in bash.
constexpr std::string_view bash_key_command = "bash-run-command";

// What bash's `bind` lists.
struct Bindings {
  struct Action {
    enum class Kind { command, macro, shell_command };
    Kind kind = Kind::command;
    std::string text;
    bool operator==(const Action&) const = default;
  };

  // Takes what snippets/bash-bindings.sh prints.
  static Bindings parse(std::string_view listing);

  // Does to `config` what has made `now` of these, and becomes `now`. A keymap that `now` lacks
  // stays as it is.
  void change_to(const Bindings& now, editor::Config& config);

  std::map<std::string, std::string> variables;
  // By the keymap's name, and then by the keys' bytes.
  std::map<std::string, std::map<std::string, Action>> keymaps;
};

// Lists the bindings of a bash that has read no start-up file, while the user's is busy.
class DefaultBindings {
 public:
  DefaultBindings(const std::string& bash, const std::string& keymaps,
                  const PrivateDirectory& directory);
  DefaultBindings(const DefaultBindings&) = delete;
  DefaultBindings& operator=(const DefaultBindings&) = delete;
  ~DefaultBindings() { wait(); }

  // Empty if that has failed.
  Bindings get();

 private:
  void wait();

  std::string path_;
  pid_t process_ = 0;
};

}  // namespace hsh::shell
