#include "editor/completion/standard_completer.hpp"

#include <algorithm>
#include <iterator>

#include "base/ascii.hpp"
#include "editor/completion/files.hpp"

namespace hsh::editor {
namespace {

// Without quoting, only the file system can tell where a name with spaces starts. These are the
// places to try: every start of a word near the point and before `start`, the farthest first.
std::vector<std::size_t> earlier_starts(std::string_view line, std::size_t start,
                                        std::string_view break_characters) {
  constexpr std::size_t most_tried = 16;
  const auto breaks = [&](std::size_t at) { return ascii::is_one_of(line[at], break_characters); };
  std::vector<std::size_t> starts;
  for (std::size_t at = start; at > 0 && line[at - 1] != '\n' && starts.size() < most_tried;) {
    --at;
    if ((at == 0 || breaks(at - 1) || line[at - 1] == '\n') && line[at] != ' ') {
      starts.push_back(at);
    }
  }
  std::ranges::reverse(starts);
  return starts;
}

// The quote just before `start`, if it opens there.
char quote_before(std::string_view line, std::size_t start) {
  const char quote = start > 0 ? line[start - 1] : '\0';
  const bool opens = std::ranges::count(line.substr(0, start), quote) % 2 == 1;
  return ascii::is_one_of(quote, "\"'") && opens ? quote : '\0';
}

}  // namespace

Completions StandardCompleter::complete(const CompletionRequest& request) {
  const Word word = word_before(request.line, request.point, break_characters, quoting);
  Completions completions = completions_for(word, quoting);
  completions.append = append;
  completions.ignore_case = ignore_case;
  completions.directory = files && directory ? directory() : "";

  if (files && quoting == Quoting::none) {
    for (const std::size_t start : earlier_starts(request.line, word.start, break_characters)) {
      completions.candidates = file_names(request.line.substr(start, request.point - start),
                                          completions.directory, request);
      if (!completions.candidates.empty()) {
        completions.start = start;
        completions.closing_quote = quote_before(request.line, start);
        return completions;
      }
    }
  }
  if (files) {
    completions.candidates = file_names(word.text, completions.directory, request);
    if (quoting == Quoting::none && !completions.candidates.empty()) {
      completions.closing_quote = quote_before(request.line, word.start);
    }
  }
  Folding folding = folding_for(request);
  folding.ignore_case = folding.ignore_case || ignore_case;
  std::ranges::move(words.starting_with(word.text, folding),
                    std::back_inserter(completions.candidates));
  return completions;
}

}  // namespace hsh::editor
