#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "editor/completion/completer.hpp"
#include "editor/completion/word.hpp"
#include "shell/bash_completion.hpp"
#include "shell/link.hpp"
#include "shell/shell.hpp"

namespace hsh::shell {

// Completes a shell's commands, files, variables and users, and arguments through bash.
class ShellCompleter : public editor::Completer {
 public:
  // What a word is completed as. Tab goes by its place on the line.
  enum class Subject { by_place, file, command, variable, user, host, glob, glob_prefix };

  // `facts` is the shell's last report before a prompt.
  ShellCompleter(Shell::Kind kind, const Report& facts, ShellLink& link, Mailbox& mailbox,
                 wrap::HelperWait wait, editor::Editor& editor)
      : kind_(kind),
        facts_(facts),
        link_(link),
        mailbox_(mailbox),
        wait_(std::move(wait)),
        editor_(editor) {}

  editor::Completions complete(const editor::CompletionRequest& request) override {
    return complete_as(Subject::by_place, request);
  }
  editor::Completions complete_as(Subject subject, const editor::CompletionRequest& request);

  // What the command line asks for, such as the words of -f. It is tried when nothing else fits.
  editor::Completer* fallback = nullptr;

 private:
  using Request = editor::CompletionRequest;

  editor::Completions gather(Subject subject, const Request& request);
  editor::Completions by_place(const Request& request, const editor::Word& word);
  std::optional<editor::Completions> variable_at_point(const Request& request);
  editor::Completions variables(const Request& request, std::size_t start);
  editor::Completions commands(const Request& request, const editor::Word& word);
  editor::Completions hosts(const editor::Word& word);
  editor::Completions glob(const Request& request, const editor::Word& word, bool is_prefix);
  editor::Completions arguments(const Request& request, const editor::Word& word,
                                const LastCommand& command);
  editor::Completions from_answer(const Request& request, const editor::Word& word,
                                  BashAnswer answer);
  // `test` is one of access(2)'s, or 0 for directories only.
  editor::Completions files(const Request& request, editor::Word word,
                            std::optional<int> test = std::nullopt);
  void drop_ignored_files(editor::Completions& completions) const;

  Report ask(const std::string& command);
  Report names();

  Shell::Kind kind_;
  const Report& facts_;
  ShellLink& link_;
  Mailbox& mailbox_;
  wrap::HelperWait wait_;
  editor::Editor& editor_;
  // The user has seen this completion run, so it must not be tried again.
  bool was_noticed_ = false;
  // Nor is anything else to be tried.
  bool was_stopped_ = false;
};

}  // namespace hsh::shell
