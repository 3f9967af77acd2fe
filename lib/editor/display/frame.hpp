#pragma once

#include <string>
#include <vector>

#include "editor/display/geometry.hpp"

namespace hsh::editor {

struct Style {
  // Sent to a terminal that has no attributes set. Empty for plain text.
  std::string start;
  // Only where the user gave one. Otherwise the terminal's own reset ends the style.
  std::string end;
  bool operator==(const Style&) const = default;
};

// A character with the marks that combine with it.
struct Cell {
  std::string text;
  int width = 1;
  Style style;
  bool operator==(const Cell&) const = default;
};

struct Row {
  std::vector<Cell> cells;
  // The row is full and its text goes on in the next.
  bool wraps = false;
};

// What should be on the screen, from the place where the prompt starts.
struct Frame {
  std::vector<Row> rows = std::vector<Row>(1);
  // Where the first row's cells begin. What is left of that belongs to someone else.
  int start_column = 0;
  // Its column equals the screen's width after a final frame that ends at the margin.
  Place cursor;
  // What the prompt leaves in force.
  Style pen;
  // Sequences at the prompt's start that take no room, such as a title or a cursor shape.
  std::string controls;
  // The rows, or in horizontal scrolling the columns, that are scrolled out of sight.
  int scrolled = 0;
};

}  // namespace hsh::editor
