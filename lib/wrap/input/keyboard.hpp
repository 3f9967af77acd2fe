#pragma once

#include <termios.h>

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "wrap/line_handler.hpp"
#include "wrap/timer.hpp"

namespace hsh::wrap {

// Gives the user's keys to the editor while the command's terminal is canonical with echo, and
// otherwise passes them through.
class Keyboard {
 public:
  Keyboard(Parts& parts, LineHandler& handler);

  void type(std::string_view keys);
  // Looks at the terminal and the front again, and uses the keys that wait.
  void proceed();

  Timer timer() const { return key_timer_.or_sooner(echo_timer_); }
  void wake();
  bool has_work() const;
  void work();

  // An accepted line is erased and then drawn by its echo. Both are sent together, or it flickers.
  bool awaits_echo() const { return echo_timer_.is_set(); }
  void note_output() { echo_timer_.stop(); }
  bool is_editing() const { return is_editing_; }
  // Whether the command is reading a line with echo off.
  bool is_reading_secret() const { return !is_editing_ && is_canonical(settings_); }
  Profile& profile() const { return *profile_; }
  // The prompt at which C-z was pressed, if it was.
  std::optional<Prompt> take_suspended_prompt() { return std::exchange(suspended_at_, {}); }

  // Is told of each signal that a key makes for the command.
  std::function<void(int number)> on_signal_key;

 private:
  void follow();
  bool should_edit() const;
  void switch_to(Profile& next);
  void stop_editing();
  bool is_flow_control(std::string_view keys);
  editor::Outcome edit();
  void finish(editor::Outcome outcome);
  void accept();
  void pass_through();
  void remove_paste_markers(std::string& keys);
  void make_signal(int number, char key);

  Parts& parts_;
  LineHandler& handler_;
  Profile* profile_;
  termios settings_{};
  std::string keys_;
  bool is_editing_ = false;
  bool is_secret_ = false;
  // With -o, after the one line.
  bool is_done_ = false;
  bool output_is_stopped_ = false;
  bool is_inside_paste_ = false;
  std::optional<Prompt> suspended_at_;
  Timer key_timer_;
  Timer echo_timer_;
};

}  // namespace hsh::wrap
