#pragma once

#include <termios.h>

#include <cstddef>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "history/store.hpp"
#include "wrap/process/pty.hpp"
#include "wrap/timer.hpp"

namespace hsh::wrap {

// What the user has entered: text that may have newlines in it, or the end of input.
struct Line {
  std::string text;
  bool remember = true;
  bool ends_input = false;
};

// What a line is to leave in a history.
struct PendingEntry {
  history::Store* store = nullptr;
  std::string text = {};
  // The command has asked, so a line that it takes at once is the answer.
  bool answers_prompt = false;
  // The user has said that the terminal's settings tell nothing, as with -a.
  bool is_no_secret = false;
};

// Input on its way to the command. It is written only as fast as the command reads, since the
// terminal would cut a long line and put off the echo of many. A line typed ahead may turn out to
// be a password, so it is stored only once the command has taken it with echo on.
class InputQueue {
 public:
  explicit InputQueue(Pty& pty) : pty_(pty) {}

  void send(const Line& line, const PendingEntry& memo = {});
  // The start of a line, whose rest the user will type directly.
  void send_text(std::string_view text);
  void send_keys(std::string_view keys);
  // Goes before all that waits. The terminal makes a signal of it.
  void send_signal_key(char key);
  // Sends lines that the user's terminal has already echoed. The command must not run yet.
  void send_unechoed(std::string_view lines, history::Store& store);

  // Judges what the command has read, and writes more.
  void catch_up();
  // The lines that are under way may be secrets.
  void distrust() { is_in_doubt_ = true; }
  bool is_idle() const { return waiting_.empty() && sent_.empty() && unwritten_.empty(); }
  bool needs_room() const { return !unwritten_.empty(); }
  // Whether it matters when the command reads.
  bool watches_reading() const { return timer_.is_set(); }
  const Timer& timer() const { return timer_; }
  // Whether the command has just thrown its input away.
  bool was_just_flushed() const;

  // All that the command has not read: bare keys, then lines.
  struct Unread {
    std::string keys;
    std::vector<Line> lines;
  };
  Unread take_back();

 private:
  struct Held {
    history::Store* store = nullptr;
    history::Position position = 0;
    bool answers_prompt = false;
  };
  // As much as the terminal can hold at once.
  struct Piece {
    enum class Kind { keys, text, start_of_line, line, end_of_input };
    Kind kind = Kind::keys;
    std::string bytes = {};
    // Whether it ends what the user entered.
    bool is_last = true;
    bool remember = true;
    std::optional<Held> held = {};

    std::string encoded(const termios& settings) const;
    std::size_t readable_size() const { return bytes.size() + (kind == Kind::line ? 1 : 0); }
  };

  void queue_line(std::string_view text, bool remember);
  void remember(const PendingEntry& memo, bool is_alone);
  void judge(const Pty::Look& look);
  void write_more(const termios& settings);
  void forget(std::deque<Piece>& pieces);

  Pty& pty_;
  std::deque<Piece> waiting_;
  std::string unwritten_;
  // Written, and not known to be read. Bare keys are left out.
  std::deque<Piece> sent_;
  std::size_t sent_bytes_ = 0;
  Clock::time_point last_write_;
  std::optional<Clock::time_point> last_flush_;
  // Echo may have been off since the last sure count of what is unread.
  bool is_in_doubt_ = false;
  // Some of the entry that is being read was read in doubt.
  bool entry_is_suspect_ = false;
  Timer timer_;
};

}  // namespace hsh::wrap
