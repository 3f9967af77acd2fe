#pragma once

#include "base/charset.hpp"
#include "editor/display/frame.hpp"
#include "editor/display/view.hpp"

namespace hsh::editor {

// Where and how a view is to be shown.
struct Page {
  Size size;
  Charset charset = Charset::utf8();
  // Without dim text a suggestion is left out, since it would look typed.
  bool can_dim = false;
  int start_column = 0;
  // Frame::scrolled of the frame before, so that the text moves no more than it must.
  int scrolled = 0;
  // The rows below the frame's first that are known to be on the screen. A suggestion takes no
  // others, since those would scroll output away.
  int free_rows = 0;
  // The terminal cannot move up.
  bool one_row = false;
  // The frame is to stay on the screen: all of it, however tall, with the cursor at its end.
  bool final = false;
};

Frame lay_out(const View& view, const Page& page);

}  // namespace hsh::editor
