#include "terminal/screen.hpp"

#include <algorithm>
#include <utility>

#include "editor/display/layout.hpp"
#include "terminal/painter.hpp"

namespace hsh::terminal {

Screen::Screen(Capabilities capabilities, Charset charset, editor::Size size)
    : capabilities_(std::move(capabilities)), charset_(charset), size_(size) {}

editor::Frame Screen::lay_out(const editor::View& view, bool final) const {
  return editor::lay_out(view, {.size = size_,
                                .charset = charset_,
                                .can_dim = !capabilities_.palette.dim.empty(),
                                .start_column = start_column_,
                                .scrolled = frame_.scrolled,
                                .free_rows = free_rows_,
                                .one_row = capabilities_.is_dumb(),
                                .final = final});
}

void Screen::change_to(editor::Frame frame) {
  if (capabilities_.is_dumb() && frame_.rows.size() > 1) {
    // Only the last row of a prompt that another program printed can be reached.
    frame_.rows.erase(frame_.rows.begin(), frame_.rows.end() - 1);
    frame_.cursor.row = 0;
    frame_.start_column = 0;
  }
  paint(frame_, frame, size_.columns, capabilities_, output_);
  frame_ = std::move(frame);
  note_free_rows(static_cast<int>(frame_.rows.size()) - 1);
}

void Screen::note_free_rows(int rows) {
  free_rows_ = std::max(free_rows_, std::min(rows, size_.rows - 1));
}

void Screen::ask_for_cursor() {
  if (may_ask_ && !query_.is_awaited() && capabilities_.is_ansi) {
    output_ += query_.ask(
        {.row = frame_.cursor.row, .column = std::min(frame_.cursor.column, size_.columns - 1)});
  }
}

void Screen::show(const editor::View& view) {
  if (needs_column(view) || needs_row(view)) {
    ask_for_cursor();
  }
  change_to(lay_out(view, false));
}

// Where a line starts matters only once it may reach the margin, so a short one needs no question.
bool Screen::needs_column(const editor::View& view) const {
  if (column_is_known_) {
    return false;
  }
  return std::ssize(view.text) + std::ssize(view.suggestion) >= size_.columns / 3 ||
         !view.list.empty() || view.text.find('\n') != std::string_view::npos;
}

// How many rows are free below matters only to a suggestion that does not fit its own.
bool Screen::needs_row(const editor::View& view) const {
  return !row_is_known_ && !view.suggestion.empty() &&
         (view.suggestion.find('\n') != std::string::npos ||
          lay_out(view, false).cursor.column + std::ssize(view.suggestion) >= size_.columns);
}

void Screen::hand_over(const editor::View& view) {
  change_to(lay_out(view, true));
  start_at(start_column_);
}

void Screen::leave(const editor::View& view) {
  change_to(lay_out(view, true));
  const bool has_wrapped = frame_.cursor.column >= size_.columns &&
                           capabilities_.margin == Capabilities::Margin::wraps_at_once;
  output_ += has_wrapped ? "" : "\r\n";
  reset();
}

void Screen::adopt(std::string_view prompt, int start_column) {
  editor::View view;
  view.prompt = prompt;
  start_at(start_column);
  column_is_known_ = true;
  frame_ = lay_out(view, true);
}

void Screen::take_report(std::string& keys, const editor::View& shown) {
  const std::optional<editor::Place> offset = query_.take_report(keys);
  if (!offset) {
    return;
  }
  if (!std::exchange(column_is_known_, true)) {
    const int columns = size_.columns;
    start_column_ = ((start_column_ + offset->column) % columns + columns) % columns;
    if (frame_.rows.size() == 1 && frame_.rows.front().cells.empty()) {
      start_at(start_column_);
    } else {
      frame_ = lay_out(shown, false);
    }
  }
  row_is_known_ = true;
  note_free_rows(size_.rows - 1 - std::max(offset->row, 0));
}

void Screen::start_at(int column) {
  query_.lapse();
  start_column_ = column;
  free_rows_ = 0;
  row_is_known_ = false;
  frame_ = editor::Frame::empty_at(column);
}

void Screen::reset() {
  start_at(0);
  column_is_known_ = true;
}

void Screen::reset(editor::Size size) {
  size_ = size;
  reset();
}

void Screen::start_row(editor::Size size) {
  reset(size);
  if (!capabilities_.is_dumb() &&
      capabilities_.margin == Capabilities::Margin::wraps_with_next_character) {
    // A row's worth of blanks wraps only if the row had something on it.
    output_.append(static_cast<std::size_t>(size.columns), ' ');
    output_ += '\r' + capabilities_.erase_to_end_of_row;
  }
}

void Screen::erase() {
  change_to(editor::Frame::empty_at(frame_.start_column));
  start_at(frame_.start_column);
}

void Screen::clear(bool with_scrollback) {
  if (capabilities_.clear_screen.empty()) {
    output_ += "\r\n";
  } else {
    output_ += capabilities_.reset_style + capabilities_.clear_screen;
    output_ += with_scrollback ? capabilities_.clear_scrollback : "";
  }
  reset();
  note_free_rows(capabilities_.clear_screen.empty() ? 0 : size_.rows - 1);
}

void Screen::resize(editor::Size size) {
  terminal::erase(frame_, size_.columns, size.columns, capabilities_, output_);
  size_ = size;
  start_at(frame_.start_column % size.columns);
}

void Screen::print(std::string_view lines) {
  erase();
  output_ += start_column_ > 0 ? "\r\n" : "";
  for (const char byte : lines) {
    if (byte == '\n') {
      output_ += '\r';
    }
    output_ += byte;
  }
  if (!lines.empty() && !lines.ends_with('\n')) {
    output_ += "\r\n";
  }
  reset();
}

void Screen::ring(editor::Bell bell) {
  const bool flashes = bell == editor::Bell::visible && !capabilities_.flash.empty();
  output_ += flashes ? capabilities_.flash : "\a";
}

}  // namespace hsh::terminal
