#include "shell/command_line.hpp"

#include <algorithm>

#include "editor/text/ascii.hpp"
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
  // Split at unquoted = and :, as bash does for its completion functions.
  std::vector<std::string> parts{""};
  bool ends_in_break = false;

  void add(std::string_view bytes, bool may_break) {
    for (const char byte : bytes) {
      const bool is_break = may_break && (byte == '=' || byte == ':');
      if (is_break != ends_in_break && !parts.back().empty()) {
        parts.emplace_back();
      }
      parts.back() += byte;
      ends_in_break = is_break;
    }
  }
};

// The words since the last separator, in the innermost substitution that is open.
std::vector<CommandWord> last_words(std::string_view line, const syntax::Lexed& lexed) {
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
      words.back().add(token.in(line), !is_nested && token.kind == TokenKind::word);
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

bool apply_editor_command(std::string_view line, editor::Config& config) {
  const auto is_any = [&](std::initializer_list<std::string_view> commands) {
    return std::ranges::find(commands, editor::ascii::trimmed(line)) != commands.end();
  };
  if (is_any({"set -o vi", "bindkey -v"})) {
    config.set_editing_mode(editor::EditingMode::vi);
  } else if (is_any({"set -o emacs", "bindkey -e"})) {
    config.set_editing_mode(editor::EditingMode::emacs);
  } else if (is_any({"set -H", "set -o histexpand", "setopt bang_hist"})) {
    config.settings.history_expansion = true;
  } else if (is_any({"set +H", "set +o histexpand", "unsetopt bang_hist", "setopt no_bang_hist"})) {
    config.settings.history_expansion = false;
  } else {
    return false;
  }
  return true;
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

LastCommand LastCommand::of(std::string_view line) {
  // With one more letter the last word is never empty, and not yet a reserved one.
  const std::string extended = std::string(line) + 'x';
  std::vector<CommandWord> words =
      last_words(extended, syntax::lex_shell(extended, {.comments = false}));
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
