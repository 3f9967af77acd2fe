#pragma once

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>

#include "shell/completer.hpp"
#include "shell/mailbox.hpp"
#include "shell/marks.hpp"
#include "shell/shell.hpp"
#include "wrap/line_handler.hpp"

namespace hsh::shell {

// In front of the user's shell. A line entered at one of its marked prompts is a command. Any other
// goes to the program that runs, and comes back to be a command if that does not read it.
class ShellHandler final : public wrap::LineHandler {
 public:
  explicit ShellHandler(wrap::Parts& parts);

  wrap::Invocation invocation() override;
  wrap::Profile& profile(wrap::Profile* typing) override;
  void submit(const wrap::Line& line) override;
  void close() override;

  bool take_output(std::string_view output) override;
  bool holds_keys() const override { return hold_.is_set(); }
  Returned take_returned() override { return std::exchange(returned_, {}); }
  bool stops_with_command() const override { return false; }
  bool allows(int signal) const override;
  void after_signal_key(int signal) override;
  void note_keys_passed(std::string_view keys) override;
  bool is_at_shell_prompt() const override { return is_asking(); }

 private:
  enum class State { running, prompting, at_prompt, at_continuation };

  bool is_asking() const { return state_ == State::at_prompt || state_ == State::at_continuation; }
  void take_text(std::string_view text);
  void handle(Mark mark);
  void take_put_off_output();
  void end_hold();
  void check_shell();
  void prepare_for_prompt();
  void open_commands();
  void follow_editing_mode();
  void arrive_at(State prompt);
  void start_entry(const wrap::Line& line);
  bool take_editor_command(const std::string& text);
  std::optional<std::string> expand_lines(const std::string& text);
  void send_to_shell(const wrap::Line& line);
  void leave_prompt();
  void store_entry();
  void list_history();
  void pass_entries_on();
  bool renew_mailbox();
  void note_unannounced_prompt();
  void mark_prompts_again();
  wrap::Profile& running_program();

  Shell shell_ = Shell::of_user();
  wrap::Options program_options_;
  wrap::Options shell_options_;
  Mailbox mailbox_;
  MarkReader marks_;
  ShellFacts facts_;
  BashCompletion bash_completion_;
  ShellCompleter completer_;

  // For the shell's commands, for the answers to its `read`, and for each program.
  std::unique_ptr<wrap::Profile> commands_;
  std::unique_ptr<wrap::Profile> answers_;
  std::map<std::string, std::unique_ptr<wrap::Profile>> programs_;

  State state_ = State::running;
  std::optional<State> interrupted_at_;
  std::string editing_mode_ = "emacs";
  std::string prompt_output_;
  wrap::Prompt prompt_;
  // What waits for the next prompts: the rest of an entry's lines, and then whole entries.
  std::deque<std::string> lines_;
  std::deque<wrap::Line> entries_;
  Returned returned_;
  // The command so far. It is stored once it is clear that no continuation prompt follows.
  wrap::Line entry_;
  bool may_write_entry_ = true;
  terminal::TimePoint sent_at_;
  bool may_have_lost_marks_ = false;
  bool has_asked_for_marks_ = false;
  terminal::Timer hold_;
  terminal::Timer check_;
  // A mark may lead to a question for the filter, so from one on, output waits while that is busy.
  std::deque<std::variant<std::string, Mark>> put_off_;
  terminal::Timer put_off_timer_;
};

}  // namespace hsh::shell
