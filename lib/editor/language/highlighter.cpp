#include "editor/language/highlighter.hpp"

#include <algorithm>
#include <span>

#include "syntax/lexer.hpp"

namespace hsh::editor {
namespace {

using syntax::Token;
using syntax::TokenKind;

// A longer text is a script, whose commands may well be made by its earlier lines.
constexpr int most_checked_commands = 64;

Face face_of(const Token& token, const Theme& theme) {
  switch (token.kind) {
    case TokenKind::keyword:
    case TokenKind::meta_command:
      return theme.keyword.face;
    case TokenKind::quote:
    case TokenKind::string:
    case TokenKind::escape:
    case TokenKind::here_document:
      return theme.string.face;
    case TokenKind::number:
      return theme.number.face;
    case TokenKind::comment:
      return theme.comment.face;
    default:
      return {};
  }
}

// Whether the first of `tokens` is all of a command's name, and the shell will take it as it is.
bool is_plain_command(std::span<const Token> tokens, std::string_view text) {
  const Token& first = tokens.front();
  const bool goes_on =
      tokens.size() > 1 && tokens[1].role != syntax::Role::none && !tokens[1].starts_word;
  // With brackets after it, the name is being defined.
  const std::size_t next = std::min(text.find_first_not_of(' ', first.end), text.size());
  return first.role == syntax::Role::command && first.starts_word && !goes_on &&
         first.kind == TokenKind::word && !text.substr(next).starts_with('(') &&
         first.in(text).find_first_of("*?[{!^%") == std::string_view::npos;
}

}  // namespace

void Highlighter::read(std::string_view preceding, std::string_view text,
                       const syntax::Language& language) {
  if (language.name == language_ && preceding.size() == start_ && whole_.starts_with(preceding) &&
      std::string_view(whole_).substr(start_) == text) {
    return;
  }
  language_ = language.name;
  start_ = preceding.size();
  whole_.assign(preceding).append(text);
  tokens_ = syntax::lex(whole_, language).tokens;
}

std::vector<FaceSpan> Highlighter::faces(const Theme& theme, const Advisers& advisers) const {
  std::vector<FaceSpan> faces;
  int checks_left = advisers.is_unknown_command ? most_checked_commands : 0;
  for (std::span<const Token> rest = tokens_; !rest.empty(); rest = rest.subspan(1)) {
    const Token& token = rest.front();
    if (token.end <= start_) {
      continue;
    }
    Face face = face_of(token, theme);
    if (checks_left > 0 && is_plain_command(rest, whole_)) {
      --checks_left;
      const bool is_unknown = advisers.is_unknown_command(std::string(token.in(whole_)));
      face = is_unknown ? theme.unknown_command.face : face;
    }
    const Span span{std::max(token.begin, start_) - start_, token.end - start_};
    if (!faces.empty() && faces.back().span.end == span.begin && faces.back().face == face) {
      faces.back().span.end = span.end;
    } else if (face != Face{}) {
      faces.push_back({span, face});
    }
  }
  return faces;
}

}  // namespace hsh::editor
