#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "editor/language/advisers.hpp"
#include "editor/language/theme.hpp"
#include "syntax/language.hpp"
#include "syntax/token.hpp"

namespace hsh::editor {

// Gives tokens their faces. It lexes again only when the text has changed.
class Highlighter {
 public:
  // `preceding` is the start of the statement, which the program has read already.
  void read(std::string_view preceding, std::string_view text, const syntax::Language& language);
  // For the last text that was read.
  std::vector<FaceSpan> faces(const Theme& theme, const Advisers& advisers) const;

 private:
  std::string language_;
  std::string whole_;
  // Where the text starts in `whole_`.
  std::size_t start_ = 0;
  std::vector<syntax::Token> tokens_;
};

}  // namespace hsh::editor
