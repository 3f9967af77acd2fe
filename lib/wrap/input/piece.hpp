#pragma once

#include <termios.h>

#include <cstddef>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/os/pty.hpp"
#include "wrap/input/pacing.hpp"
#include "wrap/input/pending_entry.hpp"

namespace hsh::wrap {

// What the user has entered: text that may have newlines in it, or the end of input.
struct Line {
  // What is put back for the next program, if nobody has read it.
  std::string as_left_over() const { return ends_input ? "" : text + '\n'; }

  std::string text;
  bool remember = true;
  bool ends_input = false;
  // VEOF, VEOL or VEOL2, if one of those has ended it in place of Enter.
  std::optional<char> terminator = {};
  // The keys that made it, if they were typed ahead and mean more than the text. A command that
  // turns out to read single keys gets these.
  std::string keys = {};
  // The user has seen it, so its echo is hidden.
  bool is_echoed = false;
};

using os::terminal_capacity;

// As much of the input as the terminal can hold at once.
struct Piece {
  enum class Kind { keys, text, start_of_line, line, end_of_input };

  // Whether the terminal hands it over as a whole, so that it can be seen to have been read.
  bool is_counted() const { return kind != Kind::keys && kind != Kind::text; }
  // What to write, so that the command reads `bytes`.
  std::string encoded(const termios& settings, bool always_edits) const;
  // What the command reads. An end-of-file mark, which FIONREAD does not count, is a NUL.
  std::string as_read() const;
  std::size_t readable_size() const;

  Kind kind = Kind::keys;
  std::string bytes = {};
  // Whether it ends what the user entered.
  bool is_last = true;
  bool remember = true;
  // Of a line: as in Line, but a Kind::start_of_line stands for VEOF.
  std::optional<char> terminator = {};
  std::string keys = {};
  bool is_echoed = false;

  Pace pace = Pace::at_once;
  bool was_entered_alone = false;
  // On the first piece of each line, until that is judged.
  std::shared_ptr<PendingEntry> entry = {};
  std::size_t line_in_entry = 0;
  PendingLine evidence = {};
  // How the command asked for it, if that had to be noted before it was written.
  std::optional<history::Request> request{};
};

// Appends the pieces of a line, all with Pace::at_once. `entry` may be null.
void split_line(const Line& line, const std::shared_ptr<PendingEntry>& entry,
                const termios& settings, std::deque<Piece>& pieces);

// Input that the command has not read: bare keys, then lines.
struct Unread {
  std::string keys;
  std::vector<Line> lines;

  void add(const std::deque<Piece>& pieces);
};

}  // namespace hsh::wrap
