#pragma once

#include <span>
#include <string>
#include <string_view>

#include "syntax/token.hpp"

// The shell's language: POSIX sh, with what bash and zsh commonly add.
namespace hsh::syntax {

struct ShellOptions {
  // Without comments, # is an ordinary character.
  bool comments = true;
};

// Takes linear time and no recursion, whatever the text.
Lexed lex_shell(std::string_view text, ShellOptions options = {});

// The quote, ' or ", that the end of the text is directly inside, or zero. Quoting starts afresh
// in a command substitution.
char open_quote(const Lexed& lexed, std::string_view text);

// The tokens after the innermost `open` token that is not closed, or else all of them.
std::span<const Token> innermost_tokens(const Lexed& lexed);

// What quote removal leaves of a token.
std::string_view unquoted(const Token& token, std::string_view text);

bool starts_here_document(const Token& token, std::string_view text);

}  // namespace hsh::syntax
