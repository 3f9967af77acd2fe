#pragma once

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "wrap/front.hpp"
#include "wrap/shell/completer.hpp"
#include "wrap/shell/mailbox.hpp"
#include "wrap/shell/marks.hpp"
#include "wrap/shell/shell.hpp"

namespace hsh::wrap {

// In front of the user's shell. A line entered at one of its marked prompts is a command. Any other
// goes to the program that runs, and comes back to be a command if that does not read it.
class ShellFront final : public Front {
 public:
  explicit ShellFront(Parts& parts);

  Invocation invocation() override;
  Profile& profile(Profile* typing) override;
  void submit(const Line& line) override;
  void close() override;

  bool take_output(std::string_view output) override;
  bool holds_keys() const override { return hold_.is_set(); }
  Returned take_returned() override { return std::exchange(returned_, {}); }
  bool stops_with_command() const override { return false; }
  bool allows(int signal) const override;
  void after_signal_key(int signal) override;
  void note_keys_passed(std::string_view keys) override;
  Timer timer() const override { return hold_.or_sooner(check_); }
  void wake() override;

 private:
  enum class State { running, prompting, at_prompt, at_continuation };

  bool is_asking() const { return state_ == State::at_prompt || state_ == State::at_continuation; }
  void obey(Mark mark);
  void prepare_for_prompt();
  void open_commands();
  void follow_editing_mode();
  void arrive_at(State prompt);
  void start_entry(const Line& line);
  bool take_editor_command(const std::string& text);
  std::optional<std::string> expand_lines(const std::string& text);
  void send_to_shell(const Line& line);
  void leave_prompt();
  void store_entry();
  void list_history();
  void pass_entries_on();
  bool renew_mailbox();
  void note_unannounced_prompt();
  void mark_prompts_again();
  Profile& running_program();

  Shell shell_ = Shell::of_user();
  Options program_options_;
  Options shell_options_;
  Mailbox mailbox_;
  MarkReader marks_;
  ShellFacts facts_;
  BashCompletion bash_completion_;
  ShellCompleter completer_;

  // For the shell's commands, for the answers to its `read`, and for each program.
  std::unique_ptr<Profile> commands_;
  std::unique_ptr<Profile> answers_;
  std::map<std::string, std::unique_ptr<Profile>> programs_;

  State state_ = State::running;
  std::optional<State> interrupted_at_;
  std::string editing_mode_ = "emacs";
  std::string prompt_output_;
  Prompt prompt_;
  // What waits for the next prompts: the rest of an entry's lines, and then whole entries.
  std::deque<std::string> lines_;
  std::deque<Line> entries_;
  Returned returned_;
  // The command so far. It is stored once it is clear that no continuation prompt follows.
  Line entry_;
  bool may_write_entry_ = true;
  Clock::time_point sent_at_;
  bool may_have_lost_marks_ = false;
  bool has_asked_for_marks_ = false;
  Timer hold_;
  Timer check_;
};

}  // namespace hsh::wrap
