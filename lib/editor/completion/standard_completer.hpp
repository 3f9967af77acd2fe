#pragma once

#include <functional>
#include <string>

#include "editor/completion/completer.hpp"
#include "editor/completion/word.hpp"
#include "editor/completion/word_list.hpp"

namespace hsh::editor {

// Completes from a list of words, from file names, or from both.
class StandardCompleter : public Completer {
 public:
  Completions complete(const CompletionRequest& request) override;

  WordList words;
  // For the words, whatever completion-ignore-case says.
  bool ignore_case = false;
  bool files = false;
  // Asked at each completion for where relative file names start.
  std::function<std::string()> directory;
  // These end a word. A file's name may hold them all the same.
  std::string break_characters = " \t\"\\'`@$><=;|&{(";
  Quoting quoting = Quoting::none;
  std::string append = " ";
};

}  // namespace hsh::editor
