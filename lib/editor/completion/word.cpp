#include "editor/completion/word.hpp"

#include "base/ascii.hpp"
#include "syntax/shell.hpp"

namespace hsh::editor {
namespace {

Word shell_word_before(std::string_view line, std::string_view break_characters) {
  using syntax::TokenKind;
  // Programs other than shells have files completed after a #, as in OCaml's #use "file".
  const syntax::Lexed lexed = syntax::lex_shell(line, {.comments = false});
  const std::span<const syntax::Token> tokens = syntax::innermost_tokens(lexed);
  Word word{tokens.empty() ? line.size() : tokens.front().begin, {}, '\0'};
  for (const syntax::Token& token : tokens) {
    if (token.depth > tokens.front().depth || token.kind == TokenKind::open ||
        token.kind == TokenKind::close) {
      word.text += token.in(line);
    } else if (token.kind == TokenKind::quote) {
      word.open_quote = word.open_quote == '\0' ? line[token.end - 1] : '\0';
    } else if (word.open_quote != '\0' || token.kind == TokenKind::escape) {
      word.text += syntax::unquoted(token, line);
    } else {
      for (std::size_t at = token.begin; at < token.end; ++at) {
        word.text += line[at];
        if (line[at] == '\n' || ascii::is_one_of(line[at], break_characters)) {
          word = {at + 1, {}, '\0'};
        }
      }
    }
  }
  return word;
}

}  // namespace

Word word_before(std::string_view line, std::size_t point, std::string_view break_characters,
                 Quoting quoting) {
  line = line.substr(0, point);
  if (quoting == Quoting::shell) {
    return shell_word_before(line, break_characters);
  }
  // With no break, npos + 1 is the start.
  const std::size_t start = line.find_last_of(std::string(break_characters) + '\n') + 1;
  return {start, std::string(line.substr(start)), '\0'};
}

Completions completions_for(const Word& word, Quoting quoting) {
  Completions completions;
  completions.start = word.start;
  if (quoting == Quoting::shell) {
    completions.closing_quote = word.open_quote;
    completions.quote = [quote = word.open_quote](const Candidate& candidate, bool /*is_whole*/) {
      return shell_quoted(candidate.text, quote);
    };
  }
  return completions;
}

std::string shell_quoted(std::string_view text, char open_quote) {
  std::string quoted;
  if (open_quote != '\0') {
    // A tilde must stay outside the quotes to be expanded.
    const std::size_t home = text.starts_with('~') ? text.find('/') + 1 : 0;
    quoted = shell_quoted(text.substr(0, home), '\0') + open_quote;
    text.remove_prefix(home);
  }
  for (const char byte : text) {
    if (open_quote == '\'') {
      quoted += byte == '\'' ? "'\\''" : std::string{byte};
    } else if (open_quote == '"' && byte == '!') {
      quoted += "\"\\!\"";
    } else if (open_quote == '"') {
      quoted += ascii::is_one_of(byte, "\"$`\\") ? std::string{'\\', byte} : std::string{byte};
    } else if (byte == '\n') {
      quoted += "'\n'";
    } else {
      const bool is_special = ascii::is_one_of(byte, " \t\\\"'`$&|;()<>*?[]{}!#^=");
      quoted += is_special ? std::string{'\\', byte} : std::string{byte};
    }
  }
  return quoted;
}

Folding folding_for(const CompletionRequest& request) {
  return {request.settings.completion_ignore_case, request.settings.completion_map_case,
          request.charset};
}

}  // namespace hsh::editor
