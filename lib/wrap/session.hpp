#pragma once

#include <array>
#include <memory>
#include <optional>

#include "terminal/signals.hpp"
#include "wrap/keyboard.hpp"
#include "wrap/line_handler.hpp"
#include "wrap/process/mirror.hpp"
#include "wrap/streams.hpp"

namespace hsh::wrap {

// One run of a command behind hsh. It never blocks on the command, and sleeps until something
// happens.
class Session {
 public:
  using MakeHandler = std::function<std::unique_ptr<LineHandler>(Parts&)>;

  // Stdin must be a terminal. Throws CannotRun, or another error if the options cannot be met.
  Session(const Options& options, const MakeHandler& make_handler);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  // Returns the command's status as waitpid(2) gives it, with the terminal restored.
  int run();

 private:
  // session.cpp: the loop
  std::unique_ptr<Child> start_command(Invocation invocation);
  std::unique_ptr<Child> start_command_early();
  void start_filter();
  void show();
  void relay_output();
  bool read_output();
  void read_keys();
  void follow_settings(Keyboard::Keys keys = Keyboard::Keys::now);
  void note_quiet();

  // job.cpp: signals, stopping and the end
  void take_terminal();
  void handle_signal(int number);
  void read_report();
  void handle_report(int status);
  void read_last_output();
  void stop_with_command(int number);
  void resume();
  void note_signal_key(int number);
  void pass_signal_to_script();
  void lose_terminal();
  void hang_up();
  void explain_bypass();
  void finish(int status);
  void relay_in_background();

  const Options& options_;
  terminal::EventLoop loop_;
  Streams streams_;
  // Handlers run in this order. Output comes before what may be its consequence, and the command's
  // end before keys, which are then for whoever has the terminal next.
  terminal::DescriptorWatch output_watch_{loop_, [this] { relay_output(); },
                                          terminal::Reentry::allowed};
  terminal::DescriptorWatch settings_watch_{loop_, [this] { follow_settings(); }};
  // It outlives the line handler, so that a late signal cannot leave that one's files behind.
  terminal::SignalWatch signals_;
  terminal::DescriptorWatch report_watch_{loop_, [this] { read_report(); }};
  terminal::DescriptorWatch keys_watch_{loop_, [this] { read_keys(); }};
  terminal::Timer follow_timer_{loop_, [this] { follow_settings(); }};
  terminal::Timer quiet_timer_{loop_, [this] { note_quiet(); }};
  Pty pty_;
  // The command may start early, and load while the members after it are made.
  std::unique_ptr<Child> child_;
  Display display_;
  terminal::CrashGuard crash_guard_;
  Filter filter_;
  Output output_;
  InputQueue input_queue_;
  Parts parts_;
  std::unique_ptr<LineHandler> handler_;
  Keyboard keyboard_;
  std::optional<ArgumentMirror> mirror_;

  // Not initialised: zeroing it would fault in all of its pages at the start.
  std::array<char, std::size_t{64} * 1024> buffer_;
  std::optional<int> status_;
  bool has_terminal_ = false;
  bool terminal_is_gone_ = false;
  terminal::Timer hang_up_timer_{loop_, [this] { hang_up(); }};
  bool keys_are_streaming_ = false;
  // A shell does not tell a running job that it is in the foreground again.
  terminal::Timer foreground_timer_{loop_, [this] { resume(); }};
  // The prompt to show again when the terminal comes back.
  std::optional<Prompt> prompt_to_restore_;
  // A signal that a key made, which the script that started hsh is yet to get.
  int script_signal_ = 0;
  terminal::Timer script_timer_{loop_, [this] { pass_signal_to_script(); }};
};

}  // namespace hsh::wrap
