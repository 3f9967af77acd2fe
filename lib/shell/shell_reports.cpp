// What the shell front end makes of the shell's reports.

#include <unistd.h>

#include <system_error>
#include <utility>

#include "shell/bash_commands.hpp"
#include "shell/own_file.hpp"
#include "shell/shell_handler.hpp"

namespace hsh::shell {
namespace {

// Keys wait for the bindings. Nor must C-c reach bash while it lists a long history in its trap.
constexpr terminal::Milliseconds hold_for_lists{10'000};

}  // namespace

void ShellHandler::take_prompt_report() {
  std::optional<Report> report = mailbox_.take("prompt");
  link_.reset();
  awaits_lists_ = false;
  if (report && report->has("brief")) {
    take_brief_report(std::move(*report));
    return;
  }
  if (const std::string command = report ? read_facts(std::move(*report)) : ""; !command.empty()) {
    mailbox_.reply(command);
    return;
  }
  if (!commands_) {
    mailbox_.reply();
    return;
  }
  prepare_for_prompt();
  follow_facts();  // The shell draws its prompt meanwhile.
}

// bash's first report lacks its history and its bindings. If it has the trap by which it can be
// asked for those, its prompt comes first.
void ShellHandler::take_brief_report(Report report) {
  facts_ = std::move(report);
  const std::string guard = trap_guard();
  awaits_lists_ = !facts_.edits_itself() && guard.empty() &&
                  facts_.value("brief").find("_hsh_take_request") != std::string::npos;
  if (awaits_lists_) {
    prepare_for_prompt();
  } else {
    mailbox_.reply(guard + ":");
    list_default_bindings("emacs");
  }
}

void ShellHandler::ask_for_lists(const std::string& command) {
  check_.stop();
  hold_.start(hold_for_lists);
  link_.post(command + "_hsh_send_lists");
  if (!commands_) {
    parts().display.flush();
    list_default_bindings("emacs");
  }
}

void ShellHandler::take_lists(Report report) {
  if (!awaits_lists_) {
    return;
  }
  if (const std::string command = read_facts(std::move(report)); !command.empty()) {
    ask_for_lists(command);
    return;
  }
  awaits_lists_ = false;
  follow_facts();
  arrive_at(State::at_prompt);
}

void ShellHandler::follow_facts() {
  foreground_.follow_shell(facts_, shell_.name);
  parts().display.external_editor = wrap::external_editor(parts().options);
  const ShellList::Change change = std::exchange(change_, {});
  history_->note(change);
  log_->note_end(facts_, is(Shell::Kind::bash) ? change : ShellList::Change{});
  if (facts_.edits_itself()) {
    log_->take_in_once();
  }
  recall_secrets();
  if (!change.deleted.empty() || !change.cleared.empty()) {
    suggestions_->start_over(!history_->has_context());
  }
  suggestions_->move_to(facts_.value("PWD"));
  index_.reset(facts_);
  follow_settings();
}

// Returns what the shell must run before its prompt, after which it reports again.
std::string ShellHandler::read_facts(Report report) {
  facts_ = std::move(report);
  std::string command = std::exchange(next_reply_, {});
  if (std::optional<ShellList::Change> change = list_.update(facts_); !change) {
    command += "_hsh_count=;";
  } else if (!change->added.empty() || !change->deleted.empty() || !change->cleared.empty()) {
    command +=
        commands_ && is(Shell::Kind::bash) && !facts_.edits_itself() ? unlist_secrets(*change) : "";
    change_ = std::move(*change);
  }
  if (!commands_) {
    open_commands();
    // The inputrc and --expand have the first word on bash's expansion.
    if (is(Shell::Kind::bash) && !facts_.edits_itself() &&
        commands_->expands() != facts_.has_option("histexpand")) {
      command += commands_->expands() ? "set -H;" : "set +H;";
    }
  }
  editor::Config& config = commands_->setup.config;
  if (facts_.has("bindings")) {
    bindings_.change_to(Bindings::parse(facts_.value("bindings")), config);
  }
  if (is(Shell::Kind::bash) && config.settings.editing_mode == editor::EditingMode::vi &&
      !std::exchange(follows_vi_keymaps_, true)) {
    command += "_hsh_keymaps=(emacs vi-insert vi-command) _hsh_bound=yes;";
    // Listing a keymap takes bash milliseconds, which those who use emacs's keys are spared.
    list_default_bindings("vi-insert vi-command");
    bindings_.keymaps.merge((default_bindings_ ? default_bindings_->get() : Bindings{}).keymaps);
  }
  command += trap_guard();
  if (facts_.has("buffer")) {
    returned_.line = facts_.value("buffer");
  }
  return command;
}

// The command that keeps a new DEBUG trap of the user's from firing for the snippet, if any.
std::string ShellHandler::trap_guard() const {
  const std::string trap = is(Shell::Kind::bash) ? facts_.debug_trap() : "";
  return trap.empty() || trap.find("_hsh_busy") != std::string::npos
             ? ""
             : "_hsh_guard_trap " + as_word(trap) + ';';
}

void ShellHandler::list_default_bindings(const std::string& keymaps) {
  try {
    if (answers_->setup.config.settings.shell_editor != editor::ShellEditor::own) {
      default_bindings_.emplace(shell_.path, keymaps, mailbox_.directory());
    }
  } catch (const std::system_error& error) {
    warn(error.what());
  }
}

// Only now is it known where the start-up files have put the shell's own history and the inputrc.
void ShellHandler::open_commands() {
  foreground_.follow_shell(facts_, shell_.name);
  const bool is_bash = is(Shell::Kind::bash);
  const history::Location location =
      shell_.history_location(shell_options_, facts_.value("HISTFILE"));
  shell_options_.history.expands_by_default =
      is_bash ? facts_.has_option("histexpand") : facts_.value("expansion") != "off";
  commands_ = make_profile(shell_options_, shell_options_.name, location);
  editor::Editor& editor = commands_->editor;

  completer_ =
      std::make_unique<ShellCompleter>(shell_.kind, facts_, link_, mailbox_,
                                       wrap::HelperWait{parts().loop, parts().display}, editor);
  completer_->fallback = &commands_->words;
  commands_->complete_with(*completer_);
  editor.advisers().is_unknown_command = [this](const std::string& name) {
    return is_asking() && index_.has_command(name) == false;
  };
  if (is_bash) {
    add_bash_commands(commands_->setup.config, link_, *completer_);
    commands_->setup.read_user_file();  // It may name those commands.
    bindings_ = default_bindings_ ? default_bindings_->get() : Bindings{};
  }

  history_ = std::make_unique<ShellHistory>(list_, commands_->history);
  history_->on_forget = [this](std::string_view text) { delete_from_list(text); };
  // hsh's own sharing between terminals goes on in its store, of which the shell knows nothing.
  if (list_.is_known() && !commands_->setup.config.settings.share_history) {
    commands_->recall_from(*history_);
  }
  log_ = std::make_unique<CommandLog>(
      commands_->history, shell_options_.history.read_only ? history::Location{} : location,
      is_bash && list_.is_known() ? &list_ : nullptr, facts_,
      [this](const std::string& text) { return entry_for({text}); });
  commands_->words.standard.directory = [this] { return facts_.value("PWD"); };
  suggestions_ = std::make_unique<Suggestions>(parts().loop, editor, commands_->history, index_,
                                               parts().wake_keyboard);
  log_->on_stored = [this](const std::string& text, const std::string& directory) {
    suggestions_->note_command(text, directory);
  };
}

// The inputrc has the say on the mode until the shell is put into another.
void ShellHandler::follow_settings() {
  const std::string mode = facts_.value("mode");
  if (!mode.empty() && mode != std::exchange(editing_mode_, mode)) {
    commands_->setup.config.set_editing_mode(mode == "vi" ? editor::EditingMode::vi
                                                          : editor::EditingMode::emacs);
  }
  if (facts_.has("histchars")) {
    const std::string characters = facts_.value("histchars") + '\0' + '\0';
    commands_->expander.settings.expansion_char = characters[0];
    commands_->expander.settings.substitution_char = characters[1];
  }
}

void ShellHandler::note_start(Mark mark) {
  if (is(Shell::Kind::bash)) {
    // bash has what was typed, unless it has expanded that or joined its lines.
    const std::string& typed = log_->command().typed;
    const bool is_listed = mark == Mark::start;
    const std::string special = facts_.value("histchars").substr(0, 2) + '\n';
    const bool is_verbatim = !typed.empty() && typed.find_first_of(special) == std::string::npos;
    log_->note_start(
        is_listed && (is_verbatim || !list_.is_known()) ? std::optional(typed) : std::nullopt,
        !is_listed && !list_.contains(typed));
  } else if (const std::optional<Report> report = mailbox_.take("start")) {
    // If a hook of the user's has failed, the end of the last command was not reported.
    log_->store_running();
    std::vector<std::string> saved = report->values("saved");
    if (is(Shell::Kind::zsh)) {
      const std::string path = mailbox_.directory().path("saved");
      saved = own_entries({.import_from = path, .import_from_zsh = true});
      unlink(path.c_str());
    }
    log_->note_start(saved.empty() ? std::nullopt : std::optional(saved.back()), saved.empty());
  }
  if (facts_.edits_itself()) {
    leave_prompt();
    hold_.stop();
  }
}

// The command that takes every entry with this text out of bash's list.
std::string ShellHandler::deletion_of(std::string_view text) const {
  std::string command;
  for (const ShellList::Entry& entry : list_.entries()) {
    if (entry.text == text && is(Shell::Kind::bash)) {
      command.insert(0, "\\builtin history -d " + std::to_string(entry.number) + ';');
    }
  }
  return command;
}

// Without this, bash would write the entry to its own file.
void ShellHandler::delete_from_list(std::string_view text) {
  log_->note_forgotten(text);
  suggestions_->start_over(!history_->has_context());
  if (const std::string command = deletion_of(text);
      !command.empty() && link_.is_open() && link_.post(command)) {
    list_.erase(text);
  }
}

}  // namespace hsh::shell
