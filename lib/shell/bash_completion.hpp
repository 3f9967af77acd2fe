#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "shell/command_line.hpp"
#include "shell/mailbox.hpp"
#include "shell/shell.hpp"
#include "wrap/process/helper_wait.hpp"

namespace hsh::shell {

// bash's programmable completion, and with it the package bash-completion.
class BashCompletion {
 public:
  BashCompletion(Mailbox& mailbox, const ShellFacts& facts, wrap::HelperWait wait)
      : mailbox_(mailbox), facts_(facts), wait_(std::move(wait)) {}

  struct Answer {
    // Those of `complete -o`, each between spaces.
    std::string options = " default ";
    std::vector<std::string> candidates = {};

    bool has(const std::string& option) const {
      return options.find(' ' + option + ' ') != std::string::npos;
    }
  };
  // Returns nullopt if the user interrupts it.
  std::optional<Answer> ask(const LastCommand& command, std::string_view word) const;

  // The user's own bash while it waits at a prompt. Otherwise a new one is asked.
  pid_t idle_bash = 0;

 private:
  Mailbox& mailbox_;
  const ShellFacts& facts_;
  wrap::HelperWait wait_;
};

}  // namespace hsh::shell
