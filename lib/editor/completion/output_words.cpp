#include "editor/completion/output_words.hpp"

#include <algorithm>
#include <unordered_set>
#include <vector>

#include "editor/completion/candidates.hpp"
#include "editor/completion/word.hpp"

namespace hsh::editor {
namespace {

constexpr std::string_view output_separators = " \t\r\n\"'`<>()[]{}|,;";

void add_trimmed(std::string_view word, std::vector<std::string_view>& words) {
  // With nothing but punctuation, npos + 1 leaves nothing.
  word = word.substr(0, word.find_last_not_of(".:!?") + 1);
  if (word.size() > 1) {
    words.push_back(word);
  }
}

// FILE:12:3: is a place in a file. Other colons, as in image:tag, and equals signs give the whole
// word and its parts.
void add_word_and_parts(std::string_view word, std::vector<std::string_view>& words) {
  const std::size_t sign = word.find_first_of(":=");
  if (sign == std::string_view::npos || word.substr(sign).starts_with("://")) {
    add_trimmed(word, words);
    return;
  }
  const std::string_view start = word.substr(0, sign);
  const std::string_view rest = word.substr(sign + 1);
  const bool is_address = start.find_first_not_of("0123456789.") == std::string_view::npos;
  const bool is_place =
      word[sign] == ':' && !rest.empty() && !is_address &&
      start.find_first_of("./") != std::string_view::npos &&
      rest.substr(0, rest.find(':')).find_first_not_of("0123456789") == std::string_view::npos;
  if (is_place || word[sign] == '=') {
    add_trimmed(start, words);
  } else {
    add_trimmed(word, words);
  }
  if (!is_place) {
    add_trimmed(rest, words);
  }
}

// The words, paths and URLs in a program's output, the last first, and with duplicates. A path
// loses the line number after it, and anything loses the punctuation around it.
std::vector<std::string_view> words_in_output(std::string_view output) {
  std::vector<std::string_view> words;
  while (!output.empty()) {
    const std::size_t end = std::min(output.find_first_of(output_separators), output.size());
    add_word_and_parts(output.substr(0, end), words);
    output.remove_prefix(std::min(end + 1, output.size()));
  }
  std::ranges::reverse(words);
  return words;
}

}  // namespace

Completions completions_from(std::string_view output, const Editor& editor) {
  const syntax::Language* language = editor.config().language();
  const Quoting quoting =
      language != nullptr && language->is_shell ? Quoting::shell : Quoting::none;
  const std::string breaks =
      quoting == Quoting::shell ? " \t<>()|;&=" : std::string(output_separators) + '=';
  const Word word = word_before(editor.text(), editor.point(), breaks, quoting);
  Completions completions = completions_for(word, quoting);
  completions.keep_order = true;
  std::unordered_set<std::string_view> seen{word.text};
  for (const std::string_view each : words_in_output(output)) {
    if (seen.insert(each).second) {
      completions.candidates.push_back({std::string(each)});
    }
  }
  const std::string_view typed = typed_word(editor, completions);
  completions.candidates = narrowed(editor, completions, typed);
  completions.are_substring_matches =
      !completions.candidates.empty() &&
      !folding_of(editor, completions).starts_with(completions.candidates.front().text, word.text);
  return completions;
}

}  // namespace hsh::editor
