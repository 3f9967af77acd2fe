#pragma once

#include <string_view>

#include "base/charset.hpp"
#include "editor/display/frame.hpp"

namespace hsh::editor {

// Sets characters one after another as a terminal would, and keeps those that fall in a window.
// The rest are only counted, so a long line costs no memory.
class Typesetter {
 public:
  // With `wrapping` the window is a range of rows, and otherwise of the one row's columns.
  struct Window {
    int first = 0;
    int count = 0;
  };
  Typesetter(Charset charset, int columns, int start_column, bool wrapping, Window window);

  // Escape sequences take effect, and the face that they leave is kept in the frame's pen.
  void add_prompt(std::string_view prompt);
  // Control characters and invalid bytes are shown as escapes.
  void add_text(std::string_view text, const Face& face);
  // Adds as much of `text` as fits without going past `last_row`, or past the row it starts in.
  void add_text_within(std::string_view text, const Face& face, int last_row);
  // From now on, this follows each newline. It must outlive the typesetter.
  void set_continuation_prompt(std::string_view prompt) { continuation_prompt_ = prompt; }
  void escape_eighth_bit() { escapes_eighth_bit_ = true; }
  // The cursor stands on whatever is added next.
  void put_cursor_here() { cursor_is_next_ = true; }
  // Ends a line of the text. Unless `final`, one that fills its row gets another for the cursor.
  void end_line(bool final);

  Place place() const { return place_; }
  Place cursor() const { return cursor_; }
  Frame& frame() { return frame_; }

 private:
  void add_cell(std::string_view text, int width, const Face& face);
  void add_ascii(std::string_view run, const Face& face);
  void add_characters(std::string_view text, const Face& face, Charset charset);
  void add_character(std::string_view bytes, int width, const Face& face, bool is_disputed);
  void add_newline();
  void add_passthrough(std::string_view bytes);
  // Null if it lies outside the window, or the row has none.
  Cell* last_cell() { return last_cell_is_kept_ ? &row().cells.back() : nullptr; }
  void wrap();
  void new_row();
  bool is_visible() const;
  Row& row();

  Charset charset_;
  int columns_;
  bool wrapping_;
  Window window_;
  std::string_view continuation_prompt_;
  Place place_;
  Place cursor_;
  bool escapes_eighth_bit_ = false;
  bool cursor_is_next_ = false;
  bool line_has_cells_ = false;
  bool last_cell_is_kept_ = false;
  Frame frame_;
};

}  // namespace hsh::editor
