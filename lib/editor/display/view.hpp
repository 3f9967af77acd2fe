#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>
#include "base/face.hpp"
#include "editor/display/styled_text.hpp"
#include "editor/text/span.hpp"

namespace hsh::editor {

// One row of a list under the line. It is cut to the width of the screen.
struct ListRow {
  std::string text;
  std::vector<Span> matches{};
  bool selected = false;
  // Shown dimmed, in a column after the texts.
  std::string description{};
  // For parts of the text, in place of `matches`.
  std::vector<FaceSpan> faces{};
  // Whether it leaves room for the sign of the selected row.
  bool has_margin = true;
  // Shown dimmed at the right edge, if the text leaves room.
  std::string details{};
};

// What the editor wants to show, before it is fitted to a screen. Only the prompts may hold escape
// sequences; everything else is the user's text, and is shown as text.
struct View {
  // Includes the mode string, or is what a search or an argument shows in the prompt's place.
  std::string prompt;
  std::string right_prompt;
  // Stands before each line of the text but the first. It has no newline.
  std::string continuation_prompt;
  // Valid until the editor is next changed.
  std::string_view text;
  std::size_t cursor = 0;
  // For parts of the text, in order and without overlaps. They stay in a final frame.
  std::vector<FaceSpan> faces;
  // Its face is merged over those. A final frame has no region.
  Span region;
  Face region_face{Face::standout};
  // What would follow the text, shown dimmed.
  std::string suggestion;
  std::vector<ListRow> list;
  bool scroll_horizontally = false;
  // Shows each byte above 127 as an escape, whatever the locale.
  bool escape_eighth_bit = false;

  // Shows another text in the line's place.
  void show_text(std::string_view other, std::size_t other_cursor, Span other_region = {}) {
    text = other;
    cursor = other_cursor;
    region = other_region;
    faces.clear();
  }
};

}  // namespace hsh::editor
