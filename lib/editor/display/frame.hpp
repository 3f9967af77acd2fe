#pragma once

#include <string>
#include <vector>

#include "base/face.hpp"
#include "editor/display/geometry.hpp"

namespace hsh::editor {

// A character with the accents that combine with it.
struct Cell {
  std::string text;
  int width = 1;
  Face face{};
  // Terminals disagree about its width, so columns after it cannot be counted. None makes it wider.
  bool is_disputed = false;
  // What the prompt has after this character that takes no room, such as the end of a hyperlink.
  std::string passthrough{};
  bool operator==(const Cell&) const = default;
};

struct Row {
  std::vector<Cell> cells;
  // The row is full and its text goes on in the next.
  bool wraps = false;
};

// What should be on the screen, from the place where the prompt starts.
struct Frame {
  static Frame empty_at(int column) {
    Frame frame;
    frame.start_column = frame.cursor.column = column;
    return frame;
  }

  std::vector<Row> rows = std::vector<Row>(1);
  // Where the first row's cells begin. What is left of that belongs to someone else.
  int start_column = 0;
  // Its column equals the screen's width after a final frame that ends at the margin.
  Place cursor;
  // What the prompt leaves in force.
  Face pen;
  // Sequences at the prompt's start that take no room, such as a title or a cursor shape.
  std::string controls;
  // The rows, or in horizontal scrolling the columns, that are scrolled out of sight.
  int scrolled = 0;
};

}  // namespace hsh::editor
