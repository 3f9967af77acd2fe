#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "editor/completion/completer.hpp"
#include "shell/command_line.hpp"
#include "shell/mailbox.hpp"
#include "wrap/process/helper_wait.hpp"

// bash's programmable completion, and with it the package bash-completion.
namespace hsh::shell {

struct BashAnswer {
  static BashAnswer of(const Report& report);
  bool has(const std::string& option) const {
    return options.find(' ' + option + ' ') != std::string::npos;
  }

  // Whether bash has a specification for the command.
  bool has_specification = false;
  // Those of `complete -o`, each between spaces.
  std::string options = " default ";
  std::vector<std::string> candidates = {};
};

// The call of the snippet's function. `typed` is the word as it stands on the line.
std::string completion_call(const LastCommand& command, std::string_view typed,
                            editor::CompletionAction action);

// Runs the call in a new bash that has loaded bash-completion, for a shell that has not. Returns
// nullopt if the user interrupts it.
std::optional<BashAnswer> ask_new_bash(const std::string& call, Mailbox& mailbox,
                                       const wrap::HelperWait& wait);

}  // namespace hsh::shell
