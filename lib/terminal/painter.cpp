#include "terminal/painter.hpp"

#include <algorithm>
#include <limits>
#include <span>
#include <utility>
#include "base/pen.hpp"

namespace hsh::terminal {
namespace {

using editor::Cell;
using editor::Frame;
using editor::Place;
using editor::Row;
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

std::size_t first_disputed(const Row& row) {
  return static_cast<std::size_t>(std::ranges::find(row.cells, true, &Cell::is_disputed) -
                                  row.cells.begin());
}

// The last column of a row that is the same on every terminal.
int first_disputed_column(const Frame& frame, int index) {
  const Row& row = row_of(frame, index);
  const std::size_t certain = first_disputed(row);
  return certain == row.cells.size()
             ? std::numeric_limits<int>::max()
             : start_of(frame, index) + width_of(std::span(row.cells).first(certain));
}

// What sets a face on a terminal that has none set.
std::string face_sequence(Face face, const Capabilities& can) {
  const Palette& palette = can.palette;
  std::string own = face.has(Face::standout) ? palette.standout : "";
  if (face.has(Face::dim) && !palette.dim.empty()) {
    own += palette.dim;
    face.attributes &= ~unsigned{Face::dim};
  }
  if (can.is_ansi) {
    return sgr_sequence(face) + own;
  }
  return own + (face.has(Face::bold) ? palette.bold : "") +
         (face.has(Face::underline) ? palette.underline : "");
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
        face_(before.pen),
        is_adrift_(before.cursor.column > first_disputed_column(before, before.cursor.row)) {}

  void run();

 private:
  void paint_row(int index);
  void repaint_disputed_row(int index, std::size_t first);
  void erase_rows_below();
  void place_cursor();
  void put(const Cell& cell);
  void erase_rest_of_row(int old_end);
  void use(const Face& face);
  void move_to(Place target);
  void write_up_to(int column);
  bool is_at_margin() const { return cursor_.column >= columns_; }

  const Frame& before_;
  const Frame& after_;
  int columns_;
  const Capabilities& can_;
  std::string& out_;
  Place cursor_;
  Face face_;
  // The cursor is past a disputed cell, so only the terminal knows its real column.
  bool is_adrift_;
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
  const bool is_disputed =
      first_disputed(row) < cells.size() || first_disputed(old) < old.cells.size();
  const bool is_changed = first < last || old_end != end;
  // A terminal joins two rows, for copying and reflowing, only when it wraps between them itself.
  if (row.wraps && !old.wraps && !cells.empty()) {
    first = std::min(first, cells.size() - 1);
    last = cells.size();
  }
  const bool follows_wrap = index > 0 && !is_adrift_ && row_of(after_, index - 1).wraps &&
                            is_at_margin() && cursor_.row == index - 1;
  if (follows_wrap && !cells.empty() && (first == 0 || !row_of(before_, index - 1).wraps)) {
    first = 0;
    last = std::max<std::size_t>(last, 1);
    out_ += can_.margin == Margin::stays ? "\r\n" : "";
    // A disputed row is erased before it is written, so a blank must do the wrapping.
    out_ += is_disputed ? " \r" : "";
    cursor_ = {index, 0};
  }

  if (is_disputed && (is_changed || first < last)) {
    repaint_disputed_row(index, std::min({first, first_disputed(row), first_disputed(old)}));
    return;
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

// Where the old text really ends is not known, so all from the cell `first` on is erased.
void Painting::repaint_disputed_row(int index, std::size_t first) {
  const std::span<const Cell> cells = row_of(after_, index).cells;
  const int column = start_of(after_, index) + width_of(cells.first(first));
  move_to({index, column});
  if (const int old_end = start_of(before_, index) + width_of(row_of(before_, index).cells);
      old_end > column) {
    erase_rest_of_row(old_end);
    move_to({index, column});
  }
  for (const Cell& cell : cells.subspan(first)) {
    put(cell);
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
  use(cell.face);
  out_.append(cell.text).append(cell.passthrough);
  is_adrift_ = is_adrift_ || cell.is_disputed;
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

void Painting::use(const Face& face) {
  if (face == face_ || can_.reset_style.empty()) {
    return;
  }
  if (face_ != Face{}) {
    out_ += can_.reset_style;
  }
  out_ += face_sequence(face, can_);
  face_ = face;
}

void Painting::move_to(Place target) {
  if (target == cursor_) {
    return;
  }
  if (std::exchange(is_adrift_, false) && !is_at_margin()) {
    out_ += '\r';
    cursor_.column = 0;
  } else if (is_at_margin()) {
    out_ += '\r';  // Terminals disagree about every other move from here.
    cursor_ = {cursor_.row + (can_.margin == Margin::wraps_at_once ? 1 : 0), 0};
  }
  for (; cursor_.row < target.row; cursor_ = {cursor_.row + 1, 0}) {
    use({});  // A row that scrolls in takes the background colour.
    out_ += "\r\n";
  }
  out_ += can_.up.by(cursor_.row - target.row);
  cursor_.row = target.row;
  const int counted = std::min(target.column, first_disputed_column(after_, target.row));
  if (counted < cursor_.column) {
    out_ += can_.left.by(cursor_.column - counted);
    cursor_.column = counted;
  } else if (can_.right.exists()) {
    out_ += can_.right.by(counted - cursor_.column);
    cursor_.column = counted;
  }
  write_up_to(target.column);
}

// Moves right by writing the cells again, which ends in the right place whatever their widths.
void Painting::write_up_to(int column) {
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
    paint(frame, Frame::empty_at(frame.start_column), painted_columns, capabilities, out);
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
