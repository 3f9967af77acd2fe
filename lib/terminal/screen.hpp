#pragma once

#include <string>
#include <string_view>

#include "base/charset.hpp"
#include "editor/display/frame.hpp"
#include "editor/display/view.hpp"
#include "editor/host.hpp"
#include "terminal/capabilities.hpp"
#include "terminal/cursor_query.hpp"

namespace hsh::terminal {

// The part of a terminal's screen that the editor has painted. It only gathers the bytes to send,
// so that a burst of keys ends in one write.
class Screen {
 public:
  Screen(Capabilities capabilities, Charset charset, editor::Size size);

  void show(const editor::View& view);
  // Paints all of the view, with the cursor at its end, and gives it up: it stays as it is.
  void hand_over(const editor::View& view);
  // The same, and then goes to the start of the next row.
  void leave(const editor::View& view);
  // Takes a prompt that another program has printed from `start_column` on as already painted.
  void adopt(std::string_view prompt, int start_column);
  // The front end passes the keys through take_report(), so show() may ask where the cursor is.
  void allow_queries() { may_ask_ = true; }
  // Someone else may have written to the row first. Once that matters, show() asks the terminal.
  void doubt_column() { column_is_known_ = false; }
  bool column_is_known() const { return column_is_known_; }
  // show() does this by itself if the answer matters.
  void ask_for_cursor();
  bool awaits_report() const { return query_.is_awaited(); }
  // Removes the cursor report from `keys`. `shown` is what was last painted.
  void take_report(std::string& keys, const editor::View& shown);
  // Takes the cursor to be at the start of an empty row, whatever was painted.
  void reset();
  void reset(editor::Size size);
  // The same after output that may not have ended its row.
  void start_row(editor::Size size);

  // At least `rows` rows lie below the frame's first, so a suggestion may use them. This holds
  // until the frame starts anew. Rows that have been painted count without being noted.
  void note_free_rows(int rows);
  int free_rows() const { return free_rows_; }

  void erase();
  void clear(bool with_scrollback);
  // Erases what is painted, which the next show() then paints at the new size.
  void resize(editor::Size size);
  // Writes lines in place of what is painted.
  void print(std::string_view lines);
  void ring(editor::Bell bell);
  void send(std::string_view bytes) { output_ += bytes; }

  editor::Size size() const { return size_; }
  const Capabilities& capabilities() const { return capabilities_; }
  const editor::Frame& frame() const { return frame_; }
  // What is yet to be sent to the terminal. The sender empties it.
  std::string& output() { return output_; }

 private:
  editor::Frame lay_out(const editor::View& view, bool final) const;
  void change_to(editor::Frame frame);
  void start_at(int column);
  bool needs_column(const editor::View& view) const;
  bool needs_row(const editor::View& view) const;

  Capabilities capabilities_;
  Charset charset_;
  editor::Size size_;
  editor::Frame frame_;
  int start_column_ = 0;
  int free_rows_ = 0;
  bool may_ask_ = false;
  bool column_is_known_ = true;
  bool row_is_known_ = false;
  CursorQuery query_;
  std::string output_;
};

}  // namespace hsh::terminal
