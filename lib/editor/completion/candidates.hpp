#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "editor/completion/completer.hpp"
#include "editor/editor.hpp"
#include "editor/text/folding.hpp"

// Getting the candidates for the word at the point, and putting one on the line.
namespace hsh::editor {

// Asks the editor's completer. With complete-substrings, if no candidate starts with the word, it
// asks again without the word and keeps those that contain it.
Completions gather(Editor& editor, CompletionAction action);

// Sorts the candidates and drops duplicates, unless they are to be kept as they are.
void put_in_order(Completions& completions);

// The candidates that fit `typed`, which stands on the line from the completions' start.
std::vector<Candidate> narrowed(const Editor& editor, const Completions& completions,
                                std::string_view typed);

// The start that all candidates share, of which there must be one. Where they differ in case, it
// has that of a candidate which starts as `typed` does.
std::string common_start(const std::vector<Candidate>& candidates, std::string_view typed,
                         const Folding& folding);
// The same for the word at the point, unless the completer has said what it is.
std::string common_of(const Editor& editor, const Completions& completions);

std::string_view typed_word(const Editor& editor, const Completions& completions);
Folding folding_of(const Editor& editor, const Completions& completions);
std::string as_on_line(const Completions& completions, const Candidate& candidate, bool is_whole);

// Changes only what differs, so that undo takes back no more than was added.
void replace_word(Buffer& buffer, std::size_t start, std::string_view with);
// With what ends a word: a slash after a directory, and else the closing quote and a space.
void insert_candidate(Editor& editor, const Completions& completions, const Candidate& candidate);
// Leaves the word alone if the candidates share less than was typed.
void insert_common(Editor& editor, const Completions& completions, const std::string& common);

}  // namespace hsh::editor
