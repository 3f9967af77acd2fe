#include <algorithm>
#include <vector>

#include "base/strings.hpp"
#include "syntax/catalog.hpp"
#include "syntax/lexer.hpp"
#include "syntax/statement.hpp"
#include "targets.hpp"

namespace hsh::fuzz {
namespace {

void check_tokens(std::string_view text, const syntax::Language& language) {
  const syntax::Lexed lexed = syntax::lex(text, language);
  std::size_t at = 0;
  for (const syntax::Token& token : lexed.tokens) {
    require(token.begin == at && token.end > at, "each token follows the one before");
    at = token.end;
  }
  require(at == text.size(), "the tokens add up to the text");
  for (const syntax::Unclosed& each : lexed.unclosed) {
    require(each.begin < each.end && each.end <= text.size(), "an opener is in the text");
  }
  require(syntax::completeness(text, language) != syntax::Completeness::complete ||
              lexed.unclosed.empty(),
          "nothing is open in a complete statement");
}

std::vector<syntax::Language> all_languages() {
  const syntax::Catalog catalog("");
  std::vector<syntax::Language> languages;
  for (const std::string& name : catalog.names()) {
    languages.push_back(catalog.by_name(name).language.value_or(syntax::Language{}));
  }
  return languages;
}

}  // namespace

// A text, in each of the embedded languages.
void lexer(std::string_view input) {
  static const std::vector<syntax::Language> languages = all_languages();
  for (const syntax::Language& language : languages) {
    check_tokens(input, language);
  }
}

// A language file, then a null byte and a text in that language.
void language_file(std::string_view input) {
  const std::string_view file = take_until(input, '\0');
  std::vector<std::string> mistakes;
  syntax::programs_in(file);
  check_tokens(input, syntax::parse_language(file, "file", mistakes));
  require(std::ranges::all_of(mistakes, [](const auto& each) { return each.starts_with("file:"); }),
          "a mistake names its place");
}

}  // namespace hsh::fuzz
