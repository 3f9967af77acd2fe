#include "syntax/statement.hpp"

#include <algorithm>
#include <span>

#include "syntax/lexer.hpp"

namespace hsh::syntax {
namespace {

using Tokens = std::span<const Token>;

// A text's tokens, without spaces and comments, as the rules for statements look at them.
class Statements {
 public:
  Statements(std::string_view text, const Language& language)
      : text_(text), language_(language), lexed_(lex(text, language)) {
    std::erase_if(lexed_.tokens, [](const Token& token) {
      return token.kind == TokenKind::space || token.kind == TokenKind::comment;
    });
  }

  Completeness judge() const {
    const Tokens last = last_statement();
    if (lexed_.is_doubtful || !is_known(last)) {
      return Completeness::in_doubt;
    }
    if (!lexed_.unclosed.empty()) {
      return Completeness::open;
    }
    if (last.empty() || language_.is_shell) {
      return Completeness::complete;
    }
    if (!language_.terminators.empty()) {
      // Punctuation alone is an answer, such as Prolog's ; for the next solution.
      const bool is_answer = std::ranges::all_of(
          last, [](const Token& token) { return token.kind == TokenKind::punctuation; });
      return is_answer || ends_in(last.back(), language_.maybe_terminators) ? Completeness::in_doubt
                                                                            : Completeness::open;
    }
    // An empty last line is how a user gets out of a statement that seems to go on.
    const bool goes_on = !ends_in_blank_line() &&
                         (ends_in(last.back(), language_.continuations) || is_in_indented_block());
    return goes_on ? Completeness::open : Completeness::complete;
  }

 private:
  // Whether the text up to the end of `token` ends in one of `endings`.
  bool ends_in(const Token& token, const WordSet& endings) const {
    if (token.kind == TokenKind::keyword) {
      return endings.contains(language_.folded(token.in(text_)));
    }
    // An escape is a backslash that has nothing to protect yet.
    const bool is_operator = token.kind == TokenKind::punctuation ||
                             (token.kind == TokenKind::escape && token.end == token.begin + 1);
    return is_operator && std::ranges::any_of(endings, [&](const std::string& ending) {
             return text_.substr(0, token.end).ends_with(ending);
           });
  }

  bool starts_line(std::size_t index) const {
    return index == 0 || lexed_.tokens[index - 1].kind == TokenKind::newline;
  }
  bool ends_line(std::size_t index) const {
    return index + 1 == lexed_.tokens.size() || lexed_.tokens[index + 1].kind == TokenKind::newline;
  }

  bool ends_statement(std::size_t index) const {
    const Token& token = lexed_.tokens[index];
    if (token.kind == TokenKind::meta_command) {
      return true;
    }
    if (token.kind == TokenKind::string || token.depth > 0) {
      return false;
    }
    return (token.kind == TokenKind::punctuation &&
            language_.terminators.contains(token.in(text_))) ||
           (starts_line(index) && ends_line(index) &&
            language_.terminator_lines.contains(language_.folded(token.in(text_))));
  }

  // The tokens after the last terminator, without newlines at either end.
  Tokens last_statement() const {
    std::size_t start = lexed_.tokens.size();
    while (start > 0 && !ends_statement(start - 1)) {
      --start;
    }
    Tokens tokens = Tokens(lexed_.tokens).subspan(start);
    while (!tokens.empty() && tokens.front().kind == TokenKind::newline) {
      tokens = tokens.subspan(1);
    }
    while (!tokens.empty() && tokens.back().kind == TokenKind::newline) {
      tokens = tokens.first(tokens.size() - 1);
    }
    return tokens;
  }

  // Where a language lists its statements, any other may be the program's own, as `desc pets` is.
  bool is_known(Tokens statement) const {
    const auto first = std::ranges::find_if(
        statement, [](const Token& token) { return token.kind != TokenKind::open; });
    return language_.statements.empty() || first == statement.end() ||
           language_.statements.contains(language_.folded(first->in(text_)));
  }

  bool ends_in_blank_line() const {
    const std::size_t last = text_.find_last_not_of(" \t");
    return last != std::string_view::npos && text_[last] == '\n';
  }

  // A block starts at a line that ends in a colon, and lasts until an empty line.
  bool is_in_indented_block() const {
    for (std::size_t index = lexed_.tokens.size(); index-- > 0;) {
      const Token& token = lexed_.tokens[index];
      if (token.depth > 0) {
        continue;
      }
      if ((ends_line(index) && ends_in(token, language_.indent_after)) ||
          (starts_line(index) && ends_in(token, language_.decorators))) {
        return true;
      }
      const bool is_empty_line =
          token.kind == TokenKind::newline && token.begin > 0 && text_[token.begin - 1] == '\n';
      if (is_empty_line && token.end < text_.size() && !blanks.has(text_[token.end])) {
        return false;
      }
    }
    return false;
  }

  std::string_view text_;
  const Language& language_;
  Lexed lexed_;
};

}  // namespace

Completeness completeness(std::string_view text, const Language& language) {
  return Statements(text, language).judge();
}

}  // namespace hsh::syntax
