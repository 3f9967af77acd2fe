#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "editor/completion/completer.hpp"
#include "editor/text/folding.hpp"

namespace hsh::editor {

enum class Quoting {
  none,   // The line's language is unknown, so text is taken and inserted as it is.
  shell,  // Backslashes and quotes work as in sh.
};

// The word that ends at the point.
struct Word {
  std::size_t start = 0;
  // With its quoting removed.
  std::string text;
  // The quote that is still open at the point.
  char open_quote = '\0';
};

// A newline always ends a word. With shell quoting, the word includes its quotes.
Word word_before(std::string_view line, std::size_t point, std::string_view break_characters,
                 Quoting quoting);

// Completions for `word` that lack only their candidates: the start and the quoting are set.
Completions completions_for(const Word& word, Quoting quoting);

// `text` as one word of sh, in the quote given or else with backslashes. The quote is left open.
std::string shell_quoted(std::string_view text, char open_quote);

// How the settings say that candidates are compared with what was typed.
Folding folding_for(const CompletionRequest& request);

}  // namespace hsh::editor
