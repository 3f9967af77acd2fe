#pragma once

#include <termios.h>

#include <array>
#include <csignal>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "terminal/event_loop.hpp"
#include "wrap/line_handler.hpp"

namespace hsh::wrap {

// Gives the user's keys to their owner, the editor or the command, and acts on what the editor
// makes of them.
class Keyboard {
 public:
  Keyboard(Parts& parts, LineHandler& handler);

  // What the terminal has sent: keys, and reports.
  void type(std::string input);
  // Looks at the terminal and the line handler again, and uses the keys that wait. The handler of
  // the command's output must leave them for later, since a key such as Tab waits for more of that.
  enum class Keys { now, later };
  void proceed(Keys keys = Keys::now);

  // An accepted line is erased and then drawn by its echo. Both are sent together, or it flickers.
  bool awaits_echo() const { return echo_timer_.is_set(); }
  void note_output() { echo_timer_.stop(); }
  bool is_editing() const { return is_editing_; }
  // Whether lines have been entered, but all of them past the editor.
  bool was_bypassed() const { return has_passed_enter_ && !has_accepted_; }
  bool can_retype() const { return line_keys_ && !parts_.options.always_edit; }
  // The keys that wait because the line handler holds them.
  std::string take_held();
  Profile& profile() const { return *profile_; }
  // The prompt at which C-z was pressed, if it was.
  std::optional<Prompt> take_suspended_prompt() { return std::exchange(suspended_at_, {}); }

  // Is told of each signal that a key makes for the command.
  std::function<void(int number)> on_signal_key;

 private:
  // keyboard.cpp: editing
  void follow();
  void take_returned();
  void switch_to(Profile& next);
  void stop_editing();
  std::string take_unread();
  editor::Outcome edit();
  bool is_terminator(char key) const;
  void time_out();
  void finish(editor::Outcome outcome, std::optional<char> terminator = {});
  void accept(std::optional<char> terminator);
  std::string keys_typed_ahead(std::string_view keys) const;

  // direct_keys.cpp: what goes past the editor
  void pass_through();
  void remove_paste_markers(std::string& keys);
  bool is_flow_control(std::string_view keys);
  void make_signal(int number, char key);
  void pass_reports();
  void release_held_input();

  Parts& parts_;
  LineHandler& handler_;
  Profile* profile_;
  termios settings_{};
  // Not yet given to anyone.
  std::string keys_;
  // Given to the editor since the line began, if that was before a prompt, and they are few.
  std::optional<std::string> line_keys_ = "";
  // What the command has asked the terminal for, until it reads single keys.
  std::string reports_;
  bool is_editing_ = false;
  // With -o, after the one line.
  bool is_done_ = false;
  // C-d has sent the start of the row's text, which is then no prompt.
  bool has_sent_part_ = false;
  bool output_is_stopped_ = false;
  bool is_inside_paste_ = false;
  bool has_passed_enter_ = false;
  bool has_accepted_ = false;
  std::optional<Prompt> suspended_at_;
  terminal::Timer editor_timer_;
  terminal::Timer echo_timer_;
  terminal::Timer report_timer_;
};

// The keys that the terminal's driver turns into signals.
struct SignalKey {
  int index;
  int number;
  editor::Outcome outcome;
};
constexpr std::array<SignalKey, 3> signal_keys{{{VINTR, SIGINT, editor::Outcome::interrupt},
                                                {VQUIT, SIGQUIT, editor::Outcome::quit},
                                                {VSUSP, SIGTSTP, editor::Outcome::suspend}}};

}  // namespace hsh::wrap
