// What the shell's front does with a command: expanding, storing and listing it.

#include <algorithm>
#include <cstdlib>
#include <system_error>

#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "shell/shell_handler.hpp"
#include "wrap/output/shown.hpp"

namespace hsh::shell {

// Only now is it known where the start-up files have put the shell's own history.
void ShellHandler::open_commands() {
  history::Location location = wrap::history_location(shell_options_.history, shell_options_.name);
  if (const std::string own = facts_.value("HISTFILE");
      !shell_options_.history.file && own.starts_with('/') && own != location.path) {
    location.import_from = own;
  }
  location.import_from_shell = true;
  location.import_from_zsh = shell_.kind == Shell::Kind::zsh;
  shell_options_.history.expands_by_default = facts_.value("expansion") != "off";
  commands_ = make_profile(shell_options_, shell_options_.name, location);
  commands_->complete_with(completer_);
  completer_.fallback = &commands_->words;
}

// The inputrc has the say until the shell is put into another mode.
void ShellHandler::follow_editing_mode() {
  const std::string mode = facts_.value("mode");
  if (!mode.empty() && mode != std::exchange(editing_mode_, mode)) {
    commands_->setup.config.set_editing_mode(mode == "vi" ? editor::EditingMode::vi
                                                          : editor::EditingMode::emacs);
  }
}

// Each line waits for a prompt of its own, so that a command in a paste cannot read the next.
void ShellHandler::start_entry(const wrap::Line& line) {
  const std::optional<std::string> text =
      commands_->expands() ? expand_lines(line.text) : line.text;
  if (!text) {
    return;
  }
  if (*text != line.text && !facts_.value("verify").empty()) {
    parts().display.restart(prompt_);
    returned_.line = *text;
    return;
  }
  const bool continues = state_ == State::at_continuation && !entry_.text.empty();
  entry_ = {continues ? entry_.text + '\n' + *text : *text,
            line.remember && (!continues || entry_.remember)};
  // The command may itself undo the settings that it was typed under.
  entry_.remember = entry_.remember && !facts_.keeps_private(entry_.text);
  may_write_entry_ = facts_.writes_history();
  if (state_ == State::at_prompt && take_editor_command(*text)) {
    return;
  }
  renew_mailbox();
  may_have_lost_marks_ = shell_.kind == Shell::Kind::posix && is_one_command(*text) &&
                         (text->starts_with("PS1=") || text->starts_with("export PS1="));
  std::ranges::move(split(input_for(*commands_, *text), "\n"), std::back_inserter(lines_));
}

// The shell would set up its own editor, where the user means the one that is in use.
bool ShellHandler::take_editor_command(const std::string& text) {
  if (!apply_editor_command(text, commands_->setup.config)) {
    return false;
  }
  parts().display.interject(text);
  store_entry();
  return true;
}

std::optional<std::string> ShellHandler::expand_lines(const std::string& text) {
  const std::string before = state_ == State::at_continuation ? entry_.text : "";
  // What follows the line that starts a here-document is data.
  if (ends_in_here_document(before)) {
    return text;
  }
  const std::string lines = before + '\n' + text;
  const std::size_t start = before.size() + 1;
  const std::size_t end =
      std::min(lines.find('\n', find_here_document(lines, start)), lines.size()) - start;
  const std::optional<std::string> expanded =
      expand(*commands_, text.substr(0, end), history::open_quote_after(before));
  return expanded ? std::optional(*expanded + text.substr(end)) : std::nullopt;
}

void ShellHandler::store_entry() {
  wrap::Line entry = std::exchange(entry_, {});
  entry.text.resize(entry.text.find_last_not_of('\n') + 1);
  entry.remember = entry.remember && !entry.text.empty() && !facts_.keeps_private(entry.text);
  if (const std::optional<std::string> text = entry_for(entry)) {
    if (may_write_entry_ && facts_.writes_history()) {
      commands_->history.add(*text);
    } else {
      commands_->history.hold(*text);  // It can be recalled, and is never written.
    }
  }
}

void ShellHandler::list_history() {
  std::deque<std::string> rows;
  try {
    const std::string count = read_file(mailbox_.directory().path("count"), 64);
    const std::size_t most =
        count.empty() ? history::unlimited : std::strtoul(count.c_str(), nullptr, 10);
    if (commands_) {
      store_entry();
      commands_->history.walk([&](std::int64_t number, std::string_view text) {
        rows.push_back(
            wrap::numbered_entry(number, wrap::as_typed(text, parts().display.charset(), "\n")));
        if (rows.size() > most) {
          rows.pop_front();
        }
      });
    }
    std::string all;
    for (const std::string& row : rows) {
      all += row;
    }
    mailbox_.directory().write("history", all);
  } catch (const std::system_error& error) {
    warn(error.what());
  }
  mailbox_.announce_listing();
}

}  // namespace hsh::shell
