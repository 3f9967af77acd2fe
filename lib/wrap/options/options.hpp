#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "history/pattern.hpp"
#include "history/store.hpp"
#include "terminal/event_loop.hpp"

namespace hsh::wrap {

using terminal::Milliseconds;

struct HistoryOptions {
  std::optional<std::string> file;
  std::optional<std::size_t> limit;
  bool read_only = false;
  history::Duplicates duplicates = history::Duplicates::drop_consecutive;
  std::optional<history::Pattern> never_store;
  bool expand = false;
  // Unlike `expand`, the inputrc can turn this off.
  bool expands_by_default = false;
};

// What -b says.
struct WordBreaks {
  std::string characters;
  // Blanks break words only if they are among the characters.
  bool precisely = false;
};

struct WordFile {
  // "." for the history.
  std::string path;
  // The -b that came before it.
  std::optional<WordBreaks> breaks;
};

struct CompletionOptions {
  std::vector<WordFile> word_files;
  std::optional<WordBreaks> breaks;
  bool files = false;
  bool ignore_case = false;
  bool remember = false;
  std::string append = " ";
  std::optional<std::string> program;
};

struct PromptOptions {
  std::optional<std::string> substitute;
  // The sequence that starts the colour.
  std::optional<std::string> color;
  bool strip_colors = false;
  std::optional<history::Pattern> only;
  // A prompt that matches `only` is decorated at once.
  bool confident = false;
  Milliseconds wait{40};
  // A possible prompt is not shown until it is decorated.
  bool patient = false;
};

// What the command line asks of the wrapper. hsh(1) describes each.
struct Options {
  // Empty for the user's shell.
  std::vector<std::string> command;
  // Added to the environment of the command alone.
  std::map<std::string, std::string> environment;
  // Names the history, the word list and the inputrc's `$if`.
  std::string name;
  // Outranks the name, and the inputrc's variable.
  std::optional<std::string> language;
  HistoryOptions history;
  CompletionOptions completion;
  PromptOptions prompt;

  bool always_edit = false;
  std::optional<std::string> password_prompt;
  bool always_echo = false;
  bool spare_children = false;
  std::string first_text;
  bool one_shot = false;
  std::optional<std::string> newline_substitute;
  std::string editor_extension;
  std::optional<std::string> quotes;
  // As under rlwrap, and unlike at a shell's prompt. The inputrc has the last word.
  bool blinks_by_default = true;

  bool interrupt_as_terminate = false;
  std::optional<std::string> terminal_name;
  std::optional<std::string> log_file;
  std::optional<std::string> filter;
  bool renice = false;
  bool warnings = true;
  // With -U, hsh's own argv, in which it repeats what the command does to its arguments.
  char** arguments_to_mirror = nullptr;
};

}  // namespace hsh::wrap
