// What the shell front end does with a command that the user enters.

#include <algorithm>
#include <cstdlib>
#include <system_error>

#include "base/strings.hpp"
#include "shell/shell_handler.hpp"
#include "wrap/output/shown.hpp"

namespace hsh::shell {

// Each line waits for a prompt of its own, so that a command in a paste cannot read the next.
void ShellHandler::start_entry(const wrap::Line& line) {
  const std::optional<std::string> text = expands() ? expand_lines(line.text) : line.text;
  if (!text) {
    return;
  }
  if (*text != line.text && facts_.has_option("histverify")) {
    parts().display.restart(prompt_);
    returned_.line = *text;
    return;
  }
  if (state_ == State::at_prompt && take_editor_command(*text)) {
    return;
  }
  renew_mailbox();
  if (is(Shell::Kind::posix)) {
    // sh keeps no list and says nothing, so all that was entered is one command.
    log_->note_typed(*text, line.remember, state_ == State::at_continuation);
    log_->note_start(log_->command().typed, false);
    may_have_lost_marks_ =
        is_one_command(*text) && (text->starts_with("PS1=") || text->starts_with("export PS1="));
  }
  for (std::string& each : split(input_for(*commands_, *text), "\n")) {
    lines_.push_back({std::move(each), line.remember});
  }
}

void ShellHandler::send_next_line() {
  const wrap::Line line = std::move(lines_.front());
  lines_.pop_front();
  if (!is(Shell::Kind::posix)) {
    hide_if_secret(line.text);
    log_->note_typed(line.text, line.remember, state_ == State::at_continuation);
  }
  send_to_shell({line.text});
}

// The shell would set up its own editor or expansion, where the user means the one that is in use.
bool ShellHandler::take_editor_command(const std::string& text) {
  editor::Config& config = commands_->setup.config;
  const std::optional<editor::EditingMode> mode = mode_set_by(text);
  const std::optional<bool> expansion =
      is(Shell::Kind::bash) ? std::nullopt : expansion_set_by(text);
  if (!mode && !expansion) {
    return false;
  }
  config.set_editing_mode(mode.value_or(config.settings.editing_mode));
  config.settings.history_expansion = expansion.value_or(config.settings.history_expansion);
  if (mode && is(Shell::Kind::bash)) {
    // For the keymap that a later `bind` means.
    next_reply_ += mode == editor::EditingMode::vi ? "_hsh_bind 'set editing-mode vi';"
                                                   : "_hsh_bind 'set editing-mode emacs';";
  }
  parts().display.interject(text);
  remember_unrun(*commands_, text);
  if (is(Shell::Kind::zsh)) {
    log_->note_start(text, false);
  }
  return true;
}

void ShellHandler::remember_unrun(wrap::Profile& profile, const std::string& text) {
  if (&profile != commands_.get() || is(Shell::Kind::posix)) {
    LineHandler::remember_unrun(profile, text);
  } else if (state_ == State::at_prompt) {
    log_->note_typed(text, true, false);
    next_reply_ += "_hsh_remember " + as_word(text) + ';';
    send_hidden("");  // The shell takes that at its next prompt.
  }
}

// bash expands by itself, but without readline it has no way to let the user edit the result.
// Nor does it know a secret command, and would take the one before for !!.
bool ShellHandler::expands() const {
  return is(Shell::Kind::bash) ? facts_.has_option("histexpand") &&
                                     (facts_.has_option("histverify") || follows_secret_)
                               : commands_->expands();
}

std::optional<std::string> ShellHandler::expand_lines(const std::string& text) {
  const std::string before = state_ == State::at_continuation ? log_->command().typed : "";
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

// For sh, which has no `history` of its own.
void ShellHandler::list_history() {
  std::deque<std::string> rows;
  try {
    const std::string count = mailbox_.take("history").value_or(Report{}).value("count");
    const std::size_t most =
        count.empty() ? history::unlimited : std::strtoul(count.c_str(), nullptr, 10);
    if (commands_) {
      log_->store_running();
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
  mailbox_.reply();
}

}  // namespace hsh::shell
