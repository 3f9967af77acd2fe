#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "editor/completion/standard_completer.hpp"
#include "history/store.hpp"
#include "wrap/filter/filter.hpp"
#include "wrap/options/options.hpp"

namespace hsh::wrap {

using Warn = std::function<void(const std::string& message)>;

// Completion as the command line asks for it: word lists, files, a program, and then the filter.
class Words : public editor::Completer {
 public:
  // Throws if a file that -f names is there and cannot be read.
  Words(const CompletionOptions& options, const std::string& name, history::Store& history,
        HelperWait wait, const Warn& warn);

  bool has_source() const;
  editor::Completions complete(const editor::CompletionRequest& request) override;
  void add(std::string_view text) { add(text, options_.breaks); }
  // A line without the blank that completion has put after its last word.
  std::string without_appended(const std::string& line) const;

  editor::StandardCompleter standard;
  Filter* filter = nullptr;

 private:
  std::string break_characters(const std::optional<WordBreaks>& breaks) const;
  void add(std::string_view text, const std::optional<WordBreaks>& breaks);
  void add_file(const WordFile& file, const Warn& warn);
  void ask_program(const editor::CompletionRequest& request,
                   editor::Completions& completions) const;
  void ask_filter(const editor::CompletionRequest& request, editor::Completions& completions) const;

  const CompletionOptions& options_;
  history::Store& history_;
  HelperWait wait_;
  // `-f .`, until the first completion needs it.
  std::optional<WordFile> history_words_;
  // What the last completion has offered.
  std::vector<std::string> offered_;
};

}  // namespace hsh::wrap
