#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/charset.hpp"
#include "editor/settings.hpp"

namespace hsh::editor {

// What is to be done with the candidates.
enum class CompletionAction {
  complete,
  list,
  insert_all,
  complete_and_list,  // show-all-if-ambiguous
  complete_or_list,   // show-all-if-unmodified
  menu,
};

struct CompletionRequest {
  std::string_view line;
  std::size_t point = 0;
  const Settings& settings;
  Charset charset;
  CompletionAction action = CompletionAction::complete;
};

struct Candidate {
  // The whole word, without quoting.
  std::string text;
  // A file is listed by its last component and its kind, and a directory gets a slash.
  bool is_file = false;
  // Shown beside it in the menu.
  std::string description{};
  bool operator==(const Candidate&) const = default;
};

struct Completions {
  // A single candidate that is not the common start is a hint: it is listed, and never inserted.
  bool has_one_match() const {
    return candidates.size() == 1 && (!common || *common == candidates.front().text);
  }

  // A candidate replaces the line from here to the point.
  std::size_t start = 0;
  // In any order, and may hold duplicates, unless `keep_order` is set.
  std::vector<Candidate> candidates;
  bool keep_order = false;
  // Candidates that differ in case still have a common start. completion-ignore-case implies it.
  bool ignore_case = false;
  // What to insert for several candidates, if not their common start.
  std::optional<std::string> common;
  // The user has cut the completer short, so it is not to be asked again for this key.
  bool was_interrupted = false;
  // The candidates contain the word, and do not start with it.
  bool are_substring_matches = false;

  // What follows the only candidate, unless it is a directory: first the quote, then `append`.
  char closing_quote = '\0';
  std::string append = " ";
  // Turns a candidate, or the start of some, into what stands on the line. Empty for no quoting.
  std::function<std::string(const Candidate&, bool is_whole)> quote;

  // Where relative file names start. Empty for this process's directory.
  std::string directory;
  // If set, gives the path of a file candidate in place of `directory` and tilde expansion.
  std::function<std::string(const std::string&)> locate;
  // In place of the variable mark-symlinked-directories.
  std::optional<bool> mark_symlinked_directories;
};

// The source of completions, which an embedding program supplies. It may throw a CommandError,
// whose message the user then sees.
class Completer {
 public:
  virtual ~Completer() = default;
  virtual Completions complete(const CompletionRequest& request) = 0;
  // True if it has listed the candidates itself. They all start with `common`.
  virtual bool list(const Completions& /*completions*/, const std::string& /*common*/) {
    return false;
  }
};

}  // namespace hsh::editor
