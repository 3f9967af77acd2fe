#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "editor/completion/completer.hpp"
#include "editor/editor.hpp"
#include "editor/text/folding.hpp"

namespace hsh::editor {

// What the command `complete` does next, by the settings and by what the last key did.
CompletionAction usual_completion_action(const Editor& editor, bool may_be_repeat = true);

// Any action but `menu`.
void complete(Editor& editor, CompletionAction action);

// Sorts the candidates and drops duplicates, unless they are to be kept as they are.
void put_in_order(Completions& completions);

// The start that all candidates share, of which there must be one. Where they differ in case, it
// has that of a candidate which starts as `typed` does.
std::string common_start(const std::vector<Candidate>& candidates, std::string_view typed,
                         const Folding& folding);

}  // namespace hsh::editor
