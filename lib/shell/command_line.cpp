#include "shell/command_line.hpp"

#include <algorithm>

#include "base/ascii.hpp"
#include "base/strings.hpp"
#include "editor/completion/word.hpp"
#include "syntax/shell.hpp"

namespace hsh::shell {
namespace {

using syntax::Role;
using syntax::Token;
using syntax::TokenKind;

bool is_separator(const Token& token) {
  return token.kind == TokenKind::newline || token.kind == TokenKind::punctuation;
}

// A word of the command that a line ends in.
struct CommandWord {
  Role role;
  std::size_t begin;
  std::vector<std::string> parts{""};
  bool ends_in_break = false;

  void add(std::string_view bytes, std::string_view breaks) {
    for (const char byte : bytes) {
      const bool is_break = breaks.find(byte) != std::string_view::npos;
      if (is_break != ends_in_break && !parts.back().empty()) {
        parts.emplace_back();
      }
      parts.back() += byte;
      ends_in_break = is_break;
    }
  }
};

// The words since the last separator, in the innermost substitution that is open.
std::vector<CommandWord> last_words(std::string_view line, const syntax::Lexed& lexed,
                                    std::string_view breaks) {
  std::vector<CommandWord> words;
  const std::span<const Token> tokens = syntax::innermost_tokens(lexed);
  for (const Token& token : tokens) {
    const bool is_nested = token.depth > tokens.front().depth;
    if (!is_nested && is_separator(token)) {
      words.clear();
    } else if (!is_nested && token.starts_word) {
      words.push_back({token.role, token.begin});
    }
    if (!words.empty() && (is_nested || token.role != Role::none)) {
      words.back().add(token.in(line), !is_nested && token.kind == TokenKind::word ? breaks : "");
    }
  }
  return words;
}

}  // namespace

bool is_one_command(std::string_view line) {
  return std::ranges::none_of(syntax::lex_shell(line).tokens, [](const Token& token) {
    return token.depth == 0 && is_separator(token);
  });
}

std::optional<editor::EditingMode> mode_set_by(std::string_view line) {
  line = ascii::trimmed(line);
  if (is_one_of(line, {"set -o vi", "bindkey -v"})) {
    return editor::EditingMode::vi;
  }
  const bool is_emacs = is_one_of(line, {"set -o emacs", "bindkey -e"});
  return is_emacs ? std::optional(editor::EditingMode::emacs) : std::nullopt;
}

std::optional<bool> expansion_set_by(std::string_view line) {
  line = ascii::trimmed(line);
  if (is_one_of(line, {"set -H", "set -o histexpand", "setopt bang_hist"})) {
    return true;
  }
  const bool is_off =
      is_one_of(line, {"set +H", "set +o histexpand", "unsetopt bang_hist", "setopt no_bang_hist"});
  return is_off ? std::optional(false) : std::nullopt;
}

std::vector<Token> command_names(std::string_view line) {
  const std::vector<Token> tokens = syntax::lex_shell(line).tokens;
  std::vector<Token> names;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const bool is_whole =
        at + 1 == tokens.size() || tokens[at + 1].role == Role::none || tokens[at + 1].starts_word;
    if (tokens[at].role == Role::command && tokens[at].kind == TokenKind::word &&
        tokens[at].starts_word && is_whole) {
      names.push_back(tokens[at]);
    }
  }
  return names;
}

std::string as_one_word(std::string_view line) {
  std::string word;
  for (const Token& token : syntax::lex_shell(line, {.comments = false}).tokens) {
    const bool is_literal =
        token.depth == 0 && (token.role == Role::none || token.kind == TokenKind::punctuation ||
                             token.kind == TokenKind::redirection);
    if (is_literal) {
      word += editor::shell_quoted(token.in(line), '\'') + '\'';
    } else {
      word += token.in(line);
    }
  }
  return word;
}

std::size_t find_here_document(std::string_view lines, std::size_t from) {
  for (const Token& token : syntax::lex_shell(lines).tokens) {
    if (token.begin >= from && syntax::starts_here_document(token, lines)) {
      return token.begin;
    }
  }
  return std::string_view::npos;
}

bool ends_in_here_document(std::string_view lines) {
  return std::ranges::any_of(syntax::lex_shell(lines).unclosed, [](const syntax::Unclosed& each) {
    return each.kind == syntax::Unclosed::Kind::here_document;
  });
}

LastCommand LastCommand::of(std::string_view line, std::string_view breaks) {
  // With one more letter the last word is never empty, and not yet a reserved one.
  const std::string extended = std::string(line) + 'x';
  std::vector<CommandWord> words =
      last_words(extended, syntax::lex_shell(extended, {.comments = false}), breaks);
  if (words.empty()) {
    return {.text = line.substr(line.size()), .words = {""}, .at_redirection = true};
  }
  const CommandWord last = words.back();
  // What comes before the name, and the files of redirections, are not the command's words.
  const auto name =
      std::ranges::find(words.rbegin(), words.rend(), Role::command, &CommandWord::role);
  const bool has_name = name != words.rend();
  words.erase(words.begin(), has_name ? std::prev(name.base()) : std::prev(words.end()));
  LastCommand command{.text = line.substr(words.front().begin),
                      .words = {},
                      .at_name = last.role == Role::command,
                      .at_redirection = last.role == Role::target || !has_name};
  for (const CommandWord& word : words) {
    if (word.role != Role::target || word.begin == last.begin) {
      command.words.insert(command.words.end(), word.parts.begin(), word.parts.end());
    }
  }
  command.words.back().pop_back();
  if (command.words.back().empty() && last.parts.size() > 1) {
    command.words.pop_back();
  }
  return command;
}

}  // namespace hsh::shell
