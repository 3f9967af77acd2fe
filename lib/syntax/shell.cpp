#include "syntax/shell.hpp"

#include <algorithm>

#include "syntax/bytes.hpp"

namespace hsh::syntax {

char open_quote(const Lexed& lexed, std::string_view text) {
  for (auto each = lexed.unclosed.rbegin(); each != lexed.unclosed.rend(); ++each) {
    if (each->kind == Unclosed::Kind::string) {
      return text[each->end - 1];
    }
    const bool is_parameter = text.substr(each->begin).starts_with("${");
    if (each->kind == Unclosed::Kind::bracket && !is_parameter) {
      break;
    }
  }
  return '\0';
}

std::span<const Token> innermost_tokens(const Lexed& lexed) {
  const std::vector<Token>& tokens = lexed.tokens;
  if (tokens.empty() || tokens.back().kind == TokenKind::open) {
    return {};
  }
  const auto outer = std::find_if(tokens.rbegin(), tokens.rend(), [&](const Token& token) {
    return token.depth < tokens.back().depth;
  });
  return {outer.base(), tokens.end()};
}

std::string_view unquoted(const Token& token, std::string_view text) {
  const std::string_view bytes = token.in(text);
  if (token.kind == TokenKind::quote || (token.kind == TokenKind::escape && bytes == "\\\n")) {
    return {};
  }
  return token.kind == TokenKind::escape ? bytes.substr(1) : bytes;
}

bool starts_here_document(const Token& token, std::string_view text) {
  if (token.kind != TokenKind::redirection) {
    return false;
  }
  const std::string_view name = text.substr(0, token.end).substr(digits.skip(text, token.begin));
  return name == "<<" || name == "<<-";
}

}  // namespace hsh::syntax
