#include "terminal/painter.hpp"

#include <algorithm>
#include <span>

namespace hsh::terminal {
namespace {

using editor::Cell;
using editor::Frame;
using editor::Place;
using editor::Row;
using editor::Style;
using Margin = Capabilities::Margin;

int width_of(std::span<const Cell> cells) {
  int width = 0;
  for (const Cell& cell : cells) {
    width += cell.width;
  }
  return width;
}

int start_of(const Frame& frame, int row) { return row == 0 ? frame.start_column : 0; }

const Row& row_of(const Frame& frame, int row) {
  static const Row nothing;
  return row < std::ssize(frame.rows) ? frame.rows[static_cast<std::size_t>(row)] : nothing;
}

// One change of frame. It knows where the terminal's cursor is; a column equal to the width means
// that the last column has just been written.
class Painting {
 public:
  Painting(const Frame& before, const Frame& after, int columns, const Capabilities& capabilities,
           std::string& out)
      : before_(before),
        after_(after),
        columns_(columns),
        can_(capabilities),
        out_(out),
        cursor_(before.cursor),
        style_(before.pen) {}

  void run();

 private:
  void paint_row(int index);
  void erase_rows_below();
  void place_cursor();
  void put(const Cell& cell);
  void erase_rest_of_row(int old_end);
  void use(const Style& style);
  void move_to(Place target);
  void move_right(int column);
  bool is_at_margin() const { return cursor_.column >= columns_; }

  const Frame& before_;
  const Frame& after_;
  int columns_;
  const Capabilities& can_;
  std::string& out_;
  Place cursor_;
  Style style_;
};

void Painting::run() {
  if (after_.controls != before_.controls && !can_.is_dumb()) {
    out_ += after_.controls;
  }
  for (int index = 0; index < std::ssize(after_.rows); ++index) {
    paint_row(index);
  }
  erase_rows_below();
  place_cursor();
  use(after_.pen);
}

void Painting::paint_row(int index) {
  const Row& old = row_of(before_, index);
  const Row& row = row_of(after_, index);
  const std::span<const Cell> cells = row.cells;
  const int start = start_of(after_, index);
  const int old_end = start_of(before_, index) + width_of(old.cells);
  const int end = start + width_of(cells);

  std::size_t first = 0;
  std::size_t last = cells.size();
  if (start == start_of(before_, index)) {
    first = static_cast<std::size_t>(std::ranges::mismatch(cells, old.cells).in1 - cells.begin());
    for (std::size_t old_last = old.cells.size();
         end == old_end && last > first && old_last > first &&
         cells[last - 1] == old.cells[old_last - 1];
         --old_last) {
      --last;
    }
  }
  // A terminal joins two rows, for copying and reflowing, only when it wraps between them itself.
  if (row.wraps && !old.wraps && !cells.empty()) {
    first = std::min(first, cells.size() - 1);
    last = cells.size();
  }
  const bool follows_wrap =
      index > 0 && row_of(after_, index - 1).wraps && is_at_margin() && cursor_.row == index - 1;
  if (follows_wrap && !cells.empty() && (first == 0 || !row_of(before_, index - 1).wraps)) {
    first = 0;
    last = std::max<std::size_t>(last, 1);
    out_ += can_.margin == Margin::stays ? "\r\n" : "";
    cursor_ = {index, 0};
  }

  if (first < last) {
    move_to({index, start + width_of(cells.first(first))});
    for (const Cell& cell : cells.subspan(first, last - first)) {
      put(cell);
    }
  }
  if (old_end > end) {
    move_to({index, end});
    erase_rest_of_row(old_end);
  } else if (index >= std::ssize(before_.rows) && cursor_.row < index) {
    move_to({index, 0});  // An empty row too must exist, should the screen have to scroll for it.
  }
}

void Painting::erase_rows_below() {
  for (auto index = static_cast<int>(after_.rows.size()); index < std::ssize(before_.rows);
       ++index) {
    move_to({index, 0});
    if (!can_.erase_to_end_of_screen.empty()) {
      use({});
      out_ += can_.erase_to_end_of_screen;
      return;
    }
    erase_rest_of_row(width_of(row_of(before_, index).cells));
  }
}

void Painting::place_cursor() {
  const Place target = after_.cursor;
  const Row& row = row_of(after_, target.row);
  if (target.column < columns_ || cursor_ == target || row.cells.empty()) {
    move_to(
        {target.row, cursor_ == target ? target.column : std::min(target.column, columns_ - 1)});
    return;
  }
  // The only way to the place past the last column is to write that column.
  move_to({target.row, columns_ - row.cells.back().width});
  put(row.cells.back());
}

void Painting::put(const Cell& cell) {
  use(cell.style);
  out_ += cell.text;
  cursor_.column += cell.width;
}

void Painting::erase_rest_of_row(int old_end) {
  use({});
  if (!can_.erase_to_end_of_row.empty()) {
    out_ += can_.erase_to_end_of_row;
    return;
  }
  out_.append(static_cast<std::size_t>(old_end - cursor_.column), ' ');
  cursor_.column = old_end;
}

void Painting::use(const Style& style) {
  if (style == style_ || can_.reset_style.empty()) {
    return;
  }
  if (!style_.start.empty()) {
    out_ += style_.end + can_.reset_style;
  }
  out_ += style.start;
  style_ = style;
}

void Painting::move_to(Place target) {
  if (target == cursor_) {
    return;
  }
  if (is_at_margin()) {
    out_ += '\r';  // Terminals disagree about every other move from here.
    cursor_ = {cursor_.row + (can_.margin == Margin::wraps_at_once ? 1 : 0), 0};
  }
  for (; cursor_.row < target.row; cursor_ = {cursor_.row + 1, 0}) {
    use({});  // A row that scrolls in takes the background colour.
    out_ += "\r\n";
  }
  out_ += can_.up.by(cursor_.row - target.row);
  cursor_.row = target.row;
  if (target.column < cursor_.column) {
    out_ += can_.left.by(cursor_.column - target.column);
    cursor_.column = target.column;
  }
  move_right(target.column);
}

void Painting::move_right(int column) {
  if (can_.right.exists()) {
    out_ += can_.right.by(column - cursor_.column);
    cursor_.column = column;
    return;
  }
  int at = start_of(after_, cursor_.row);
  for (const Cell& cell : row_of(after_, cursor_.row).cells) {
    if (at == cursor_.column && at < column) {
      put(cell);
    }
    at += cell.width;
  }
}

// The cursor's row once a terminal has wrapped the frame's lines anew at `columns`.
int reflowed_cursor_row(const Frame& frame, int columns) {
  Place at{frame.start_column / columns, frame.start_column % columns};
  for (int index = 0; index <= frame.cursor.row; ++index) {
    const Row& row = row_of(frame, index);
    int old_column = start_of(frame, index);
    for (const Cell& cell : row.cells) {
      if (at.column + cell.width > columns) {
        at = {at.row + 1, 0};
      }
      if (index == frame.cursor.row && old_column >= frame.cursor.column) {
        return at.row;
      }
      at.column += cell.width;
      old_column += cell.width;
    }
    if (!row.wraps && index < frame.cursor.row) {
      at = {at.row + 1, 0};
    }
  }
  return at.row;
}

}  // namespace

void paint(const Frame& before, const Frame& after, int columns, const Capabilities& capabilities,
           std::string& out) {
  Painting(before, after, columns, capabilities, out).run();
}

void erase(const Frame& frame, int painted_columns, int columns, const Capabilities& capabilities,
           std::string& out) {
  if (capabilities.erase_to_end_of_screen.empty()) {
    Frame nothing;
    nothing.start_column = frame.start_column;
    nothing.cursor.column = frame.start_column;
    paint(frame, nothing, painted_columns, capabilities, out);
    return;
  }
  const bool reflowed = capabilities.reflows && columns != painted_columns;
  const int rows_up = reflowed ? reflowed_cursor_row(frame, columns) - frame.start_column / columns
                               : frame.cursor.row;
  out += capabilities.reset_style + '\r' + capabilities.up.by(rows_up);
  const std::string to_start = '\r' + capabilities.right.by(frame.start_column % columns);
  // Erasing down from the top left corner makes tmux copy the screen into its scrollback.
  out += to_start + capabilities.erase_to_end_of_row + ' ' + capabilities.erase_to_end_of_screen;
  out += to_start;
}

}  // namespace hsh::terminal
