#pragma once

#include <termios.h>

#include <cstddef>
#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "terminal/event_loop.hpp"
#include "wrap/input/piece.hpp"
#include "wrap/output/output.hpp"
#include "wrap/process/pty.hpp"

namespace hsh::wrap {

// Input on its way to the command. It is written only as fast as the command reads, since the
// terminal would cut a long line and put off the echo of many. This gathers the facts on which
// pacing.hpp decides when a line is written, and secrets.hpp whether it is stored.
class InputQueue {
 public:
  InputQueue(terminal::EventLoop& loop, const Options& options, Pty& pty, Output& output);

  // `entry` is what the line is to leave in a history, if anything.
  void send(const Line& line, const std::shared_ptr<PendingEntry>& entry = {});
  // The start of a line, whose rest the user will type directly.
  void send_text(std::string_view text);
  void send_keys(std::string_view keys);
  // Goes before all that waits. The terminal makes a signal of it.
  void send_signal_key(char key);
  // Sends lines that the user's terminal has already echoed. The command must not run yet, and they
  // must fit into its terminal.
  void send_unechoed(std::string_view lines, history::Store& store);

  // Judges what the command has read, and writes more. Returns the settings that it found.
  termios catch_up();
  // Stores the lines that were judged to be no secret. It is called before any output is shown and
  // before the loop sleeps, so that the command does not wait for it, and a flood takes few writes.
  void end_batch();
  // To be called after each piece of the command's output.
  void note_output(std::string_view output);
  // How the command asks for the line that is written next.
  history::Request request() const;
  bool is_idle() const { return waiting_.empty() && sent_.empty() && unwritten_.empty(); }
  // Whether the command has just thrown its input away.
  bool was_just_flushed() const;
  Unread take_back();

  // Is called when catch_up() learns that the command has called tcsetattr.
  std::function<void()> on_tcsetattr;
  // The same, if it has thrown typed-ahead input away and turned echo off, as getpass(3) does.
  std::function<void()> on_hidden_flush;

 private:
  // input_queue.cpp: writing
  void choose_paces(std::size_t first, bool was_idle);
  void write_more(const termios& settings);
  bool may_write(Piece& piece, termios& settings);
  Readiness readiness(const Piece& piece) const;
  void write_piece(Piece piece, const termios& settings);
  bool may_echo_itself(const Piece& piece, const termios& settings) const;
  void echo_waiting_lines(const termios& settings);
  void schedule();
  void discard(std::deque<Piece>& pieces, bool stays_recallable = false);

  // evidence.cpp: what the command has read, and how
  bool is_exempt(const termios& settings) const;
  void note_writing(Piece& piece, const termios& settings);
  void note_status(const PtyStatus& status);
  void decide(Piece& piece, Reading reading);

  terminal::EventLoop& loop_;
  const Options& options_;
  Pty& pty_;
  Output& output_;
  terminal::DescriptorWatch room_;
  terminal::DescriptorWatch input_taken_;
  terminal::Timer next_look_;

  std::deque<Piece> waiting_;
  std::string unwritten_;
  // What was written with echo off, and is yet to be shown.
  std::string own_echo_;
  // Written, and not known to be read. Only counted pieces are here.
  std::deque<Piece> sent_;
  std::size_t sent_bytes_ = 0;
  // How many entered texts and signal keys have been written.
  std::uint64_t inputs_ = 0;
  terminal::TimePoint last_write_;
  terminal::TimePoint last_activity_;
  std::optional<terminal::TimePoint> last_flush_;

  // Since when the first waiting piece has been kept back by its pace.
  std::optional<terminal::TimePoint> paced_since_;
  // How often in a row only unread output has kept it back.
  int output_rounds_ = 0;
  // The process group that was last seen waiting for input.
  pid_t seen_waiting_ = 0;
  // The command has gone from one line to the next without tcsetattr, so lines typed ahead will be
  // seen to be read with echo on, and need not wait for it.
  bool leaves_termios_alone_ = false;
  bool had_tcsetattr_ = true;
  // A line has been sent since end_batch().
  bool is_in_batch_ = false;

  // Since the last sure count of what is unread.
  EchoHistory echo_ = EchoHistory::always_on;
  ApprovedEntries approved_;
};

}  // namespace hsh::wrap
