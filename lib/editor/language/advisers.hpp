#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "editor/display/styled_text.hpp"
#include "history/source.hpp"

namespace hsh::editor {

// What a front end knows about the text and the editor does not. Each may be empty, and none may
// block.
struct Advisers {
  // In place of the language's colours. The spans are in order, and do not overlap.
  std::function<std::vector<FaceSpan>(std::string_view text)> highlighter;
  // Whether Enter is to accept the text, in place of the language's opinion.
  std::function<bool(std::string_view text)> validator;
  // What would follow the text. If that is empty, the history is asked.
  std::function<std::string(std::string_view text)> hinter;
  // True only once it is known that the shell has no such command.
  std::function<bool(const std::string& name)> is_unknown_command;
  // True only once it is known that an entry would not work here, and so is not to be suggested.
  std::function<bool(const std::string& entry)> is_unfit;
  // Entries to suggest before the history's. It may return null.
  std::function<history::Source*()> preferred_entries;
  // What the program has printed, without escape sequences.
  std::function<std::string()> output;
};

}  // namespace hsh::editor
