#pragma once

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>

#include "shell/bindings.hpp"
#include "shell/command_index.hpp"
#include "shell/command_log.hpp"
#include "shell/completer.hpp"
#include "shell/foreground.hpp"
#include "shell/link.hpp"
#include "shell/mailbox.hpp"
#include "shell/marks.hpp"
#include "shell/shell.hpp"
#include "shell/shell_history.hpp"
#include "shell/suggestions.hpp"
#include "wrap/line_handler.hpp"

namespace hsh::shell {

// In front of the user's shell. A line entered at one of its marked prompts is a command. Any other
// goes to the program that runs, and comes back to be a command if that does not read it. A shell
// that edits for itself marks no prompts, and is to hsh like a program that reads single keys.
class ShellHandler final : public wrap::LineHandler {
 public:
  ShellHandler(wrap::Parts& parts, Shell shell);

  wrap::Invocation invocation() override;
  wrap::Profile& profile(wrap::Profile* typing) override;
  void submit(wrap::Line line) override;
  void close() override;

  bool take_output(std::string_view output) override;
  bool holds_keys() const override { return hold_.is_set(); }
  bool drop_held_lines() override;
  Returned take_returned() override { return std::exchange(returned_, {}); }
  bool will_retype() const override { return retypes_; }
  bool takes_as_typed_ahead(std::string_view keys) override;
  bool stops_with_command() const override { return false; }
  bool puts_off_hang_up() override;
  bool allows(int signal) const override;
  void before_signal_key() override { link_.settle(); }
  void after_signal_key(int signal) override;
  void note_keys_passed(std::string_view keys) override;
  bool is_at_shell_prompt() const override { return is_asking(); }

 private:
  // `prompting` lasts from the shell's report to the mark at the end of its prompt.
  enum class State { running, prompting, at_prompt, at_continuation };

  bool is_asking() const { return state_ == State::at_prompt || state_ == State::at_continuation; }
  bool is(Shell::Kind kind) const { return shell_.kind == kind; }

  // shell_handler.cpp: marks and prompts
  void take_text(std::string_view text);
  void handle(Mark mark);
  void take_put_off_output();
  void end_hold();
  void check_shell();
  void prepare_for_prompt();
  void arrive_at(State prompt);
  void end_input(const wrap::Line& line);
  void send_to_shell(const wrap::Line& line);
  void leave_prompt();
  void show_prompt_again();
  bool renew_mailbox();
  void note_unannounced_prompt();
  void mark_prompts_again();
  void resume_snippet();
  void send_hidden(const std::string& command);

  // shell_type_ahead.cpp: what is typed while the shell is busy
  bool put_off_key();
  void return_typed_ahead();
  void pass_entries_on();

  // shell_programs.cpp: the programs that the shell runs
  wrap::Profile& running_program();
  void send_to_program(const wrap::Line& line);

  // shell_reports.cpp: what the shell says
  void take_prompt_report();
  void take_brief_report(Report report);
  void ask_for_lists(const std::string& command);
  void take_lists(Report report);
  void follow_facts();
  std::string read_facts(Report report);
  std::string trap_guard() const;
  void list_default_bindings(const std::string& keymaps);
  void open_commands();
  void follow_settings();
  void note_start(Mark mark);
  std::string deletion_of(std::string_view text) const;
  void delete_from_list(std::string_view text);

  // shell_secrets.cpp: what the shell must not save
  void hide_if_secret(const std::string& line);
  std::string unlist_secrets(ShellList::Change& change);
  void recall_secrets();

  // shell_entries.cpp: what the user enters
  void start_entry(const wrap::Line& line);
  void send_next_line();
  bool take_editor_command(const std::string& text);
  bool expands() const;
  std::optional<std::string> expand_lines(const std::string& text);
  void remember_unrun(wrap::Profile& profile, const std::string& text) override;
  void list_history();

  Shell shell_;
  wrap::Options program_options_;
  wrap::Options shell_options_;
  Mailbox mailbox_;
  MarkReader marks_;
  ShellLink link_;
  ForegroundMirror foreground_;
  CommandIndex index_;
  // The last report before a prompt.
  Report facts_;
  ShellList list_;
  // What has happened to the list in the reports for the coming prompt.
  ShellList::Change change_;
  std::optional<DefaultBindings> default_bindings_;
  Bindings bindings_;
  bool follows_vi_keymaps_ = false;
  // bash shows its first prompt before it lists its history and its bindings.
  bool awaits_lists_ = false;
  // For the shell to run when it next reports.
  std::string next_reply_;

  // For the shell's commands, for the answers to its `read`, and for each program.
  std::unique_ptr<wrap::Profile> commands_;
  std::unique_ptr<wrap::Profile> answers_;
  std::map<std::string, std::unique_ptr<wrap::Profile>> programs_;
  // These are made with `commands_`.
  std::unique_ptr<ShellHistory> history_;
  std::unique_ptr<ShellCompleter> completer_;
  std::unique_ptr<CommandLog> log_;
  std::unique_ptr<Suggestions> suggestions_;
  // The commands since the last prompt that the shell will not save, and whether there was one
  // before that prompt.
  std::vector<std::string> secrets_;
  bool follows_secret_ = false;

  State state_ = State::running;
  std::optional<State> interrupted_at_;
  std::string editing_mode_ = "emacs";
  std::string prompt_output_;
  wrap::Prompt prompt_;
  // What waits for the next prompts: the rest of an entry's lines, and then whole entries.
  std::deque<wrap::Line> lines_;
  std::deque<wrap::Line> entries_;
  Returned returned_;
  // Keys have been typed that needed the shell while it was busy, as all do while it starts.
  bool retypes_ = true;
  // Whether a program has shown a prompt since the command began.
  bool program_prompts_ = false;
  terminal::TimePoint sent_at_;
  bool may_have_lost_marks_ = false;
  bool has_asked_for_marks_ = false;
  // By C-c, since the last report.
  bool was_interrupted_ = false;
  // While this is set, keys wait for the next prompt.
  terminal::Timer hold_;
  // Calls check_shell(), which finds a prompt that has come without its mark.
  terminal::Timer check_;
  // zsh has written a job's notice over its prompt.
  terminal::Timer notice_timer_;
  // A mark may lead to a question for the filter, so from one on, output waits while that is busy.
  // So it does from a new prompt on, while a key's request to the shell is being answered.
  std::deque<std::variant<std::string, Mark>> put_off_;
  terminal::Timer put_off_timer_;
};

}  // namespace hsh::shell
