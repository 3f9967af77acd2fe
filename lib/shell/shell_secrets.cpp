// How a command with a token or a password is kept out of the shell's own history file.
#include <algorithm>
#include <utility>

#include "shell/shell_handler.hpp"
#include "syntax/shell.hpp"

namespace hsh::shell {

// A hook such as `history -a` writes the command before hsh's own runs, so the shell is told first.
void ShellHandler::hide_if_secret(const std::string& line) {
  constexpr std::size_t most_lines = 200;
  std::string command =
      state_ == State::at_continuation ? log_->command().typed + '\n' + line : line;
  for (std::size_t at = 0;
       at < std::min(lines_.size(), most_lines) && !syntax::lex_shell(command).unclosed.empty();
       ++at) {
    command += '\n' + lines_[at].text;
  }
  if (!commands_->history.is_secret(command) || !link_.is_open() || !link_.post("_hsh_hide_next")) {
    return;
  }
  if (state_ == State::at_continuation) {
    secrets_.clear();
  }
  secrets_.push_back(std::move(command));
}

// bash takes no request in the middle of a command, and makes some entries by itself. Returns the
// command that deletes those.
std::string ShellHandler::unlist_secrets(ShellList::Change& change) {
  std::string command;
  std::erase_if(change.added, [&](const std::string& text) {
    if (!commands_->history.is_secret(text)) {
      return false;
    }
    command += deletion_of(text);
    list_.erase(text);
    secrets_.push_back(text);
    return true;
  });
  return command;
}

void ShellHandler::recall_secrets() {
  follows_secret_ = false;
  for (std::string& text : std::exchange(secrets_, {})) {
    // With a blank before it, the user has most likely asked to forget it.
    if (text.starts_with(' ')) {
      continue;
    }
    commands_->history.add(text);
    if (is(Shell::Kind::bash)) {
      history_->add_unlisted(std::move(text));
      follows_secret_ = true;
    }
  }
}

}  // namespace hsh::shell
