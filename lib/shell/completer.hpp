#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "editor/completion/completer.hpp"
#include "editor/completion/word.hpp"
#include "shell/bash_completion.hpp"
#include "shell/shell.hpp"

namespace hsh::shell {

// Completes a shell's commands, files, variables and users, and arguments through bash.
class ShellCompleter : public editor::Completer {
 public:
  ShellCompleter(const ShellFacts& facts, const BashCompletion& bash)
      : facts_(facts), bash_(bash) {}

  editor::Completions complete(const editor::CompletionRequest& request) override;

  // What the command line asks for, such as the words of -f. It is tried when nothing else fits.
  editor::Completer* fallback = nullptr;

 private:
  editor::Completions by_place(const editor::CompletionRequest& request) const;
  std::optional<editor::Completions> variables(const editor::CompletionRequest& request) const;
  editor::Completions commands(const editor::CompletionRequest& request,
                               const editor::Word& word) const;
  editor::Completions arguments(const editor::CompletionRequest& request, const editor::Word& word,
                                const LastCommand& command) const;
  // `test` is one of access(2)'s, or 0 for directories only.
  editor::Completions files(const editor::CompletionRequest& request, editor::Word word,
                            std::optional<int> test = std::nullopt) const;

  const ShellFacts& facts_;
  const BashCompletion& bash_;
};

}  // namespace hsh::shell
