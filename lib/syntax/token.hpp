#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

// What the lexer makes of a text, in any language.
namespace hsh::syntax {

enum class TokenKind : std::uint8_t {
  space,
  newline,
  comment,
  // An identifier, or in the shell an unquoted part of a word.
  word,
  keyword,
  number,
  // A string's opening or closing delimiter, and the text between them.
  quote,
  string,
  // A backslash with the character that it protects, or a character literal such as #\(.
  escape,
  // $NAME, and the text inside ${...}.
  variable,
  punctuation,
  // A bracket. In the shell, the ends of what nests inside a word, such as $(...) and ${...}.
  open,
  close,
  // An operator such as 2>& or <<.
  redirection,
  // The lines of a here-document, with the delimiter's line.
  here_document,
  // A command to the program itself, such as psql's \d or sqlite's .tables, to the end of its line.
  meta_command,
};

// What the shell word that a token is part of stands for. Other tokens have none.
enum class Role : std::uint8_t { none, reserved, command, assignment, argument, target };

struct Token {
  TokenKind kind = TokenKind::word;
  Role role = Role::none;
  // Whether it is the first token of a shell word.
  bool starts_word = false;
  // How many pairs of `open` and `close` tokens are around it.
  std::uint32_t depth = 0;
  std::size_t begin = 0;
  std::size_t end = 0;

  std::string_view in(std::string_view text) const { return text.substr(begin, end - begin); }
};

// A construct that the text starts and does not finish.
struct Unclosed {
  enum class Kind : std::uint8_t {
    string,
    comment,
    bracket,
    // if, case, a loop or the like.
    block,
    here_document,
    // An operator such as | or && with nothing after it.
    operand,
    // A backslash at the end of the text.
    continuation,
  };

  Kind kind = Kind::bracket;
  // Where the text that opened it stands.
  std::size_t begin = 0;
  std::size_t end = 0;
};

struct Lexed {
  // None is empty, and in order they add up to the text.
  std::vector<Token> tokens;
  // In the order of the text, so the innermost is last.
  std::vector<Unclosed> unclosed;
  // True if the text is wrong, as with a stray closing bracket, or if dialects differ on it.
  bool is_doubtful = false;
};

}  // namespace hsh::syntax
