#include "shell/command_line.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "editor/text/ascii.hpp"
#include "editor/text/motion.hpp"

namespace hsh::shell {
namespace {

using editor::ascii::is_one_of;
using editor::motion::find_unquoted;

// Whether a command's name may still follow this word.
bool comes_before_name(std::string_view word) {
  constexpr std::array keywords{"!",    "{",    "if",    "then",  "else",    "elif", "do",
                                "time", "exec", "while", "until", "command", "nohup"};
  const std::size_t equals = word.find('=');
  return std::ranges::find(keywords, word) != keywords.end() ||
         (equals != std::string_view::npos && equals > 0 && word.find_first_of("-/'\"") > equals);
}

void split_into(std::vector<std::string>& words, std::string_view word) {
  do {
    const std::size_t end = find_unquoted(word, 0, "=:");
    const std::size_t size = end > 0 ? end : std::min(word.find_first_not_of("=:"), word.size());
    words.emplace_back(word.substr(0, size));
    word.remove_prefix(size);
  } while (!word.empty());
}

}  // namespace

bool is_one_command(std::string_view line) {
  return find_unquoted(line, 0, ";&|\n") == line.size();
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

std::size_t find_here_document(std::string_view lines) {
  for (std::size_t at = 0; (at = lines.find("<<", at)) != std::string_view::npos; at += 2) {
    const std::string_view before = lines.substr(0, at);
    // With none, npos + 1 is the start.
    const bool is_arithmetic = before.rfind("((") + 1 > before.rfind("))") + 1;
    if (!is_arithmetic && !lines.substr(at).starts_with("<<<")) {
      return at;
    }
  }
  return std::string_view::npos;
}

LastCommand LastCommand::of(std::string_view line) {
  LastCommand command;
  for (std::size_t at = 0;;) {
    const std::size_t end = find_unquoted(line, at, " \t\n;|&()`<>");
    const std::string_view word = line.substr(at, end - at);
    const bool is_last = end == line.size();
    if (command.words.empty()) {
      command.text = line.substr(at);
    }
    if (is_last) {
      command.at_name = command.words.empty() && !command.at_redirection &&
                        word.find('=') == std::string_view::npos;
      command.at_redirection =
          command.at_redirection || (command.words.empty() && !command.at_name);
      split_into(command.words, word);
      return command;
    }
    if (!word.empty() && !std::exchange(command.at_redirection, false) &&
        !(command.words.empty() && comes_before_name(word))) {
      split_into(command.words, word);
    }
    if (is_one_of(line[end], "<>")) {
      command.at_redirection = true;
    } else if (!is_one_of(line[end], " \t") && !(line[end] == '&' && command.at_redirection)) {
      command = {};
    }
    at = end + 1;
  }
}

}  // namespace hsh::shell
