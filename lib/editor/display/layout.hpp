#pragma once

#include <string>

#include "base/charset.hpp"
#include "editor/display/frame.hpp"
#include "editor/display/view.hpp"

namespace hsh::editor {

// A terminal's sequences for the attributes that the editor uses.
struct Palette {
  std::string standout;
  std::string dim;
  std::string bold;
};

// Where and how a view is to be shown.
struct Page {
  Size size;
  Charset charset = Charset::utf8();
  Palette palette;
  int start_column = 0;
  // Frame::scrolled of the frame before, so that the text moves no more than it must.
  int scrolled = 0;
  // The terminal cannot move up.
  bool one_row = false;
  // The frame is to stay on the screen: all of it, however tall, with the cursor at its end.
  bool final = false;
};

Frame lay_out(const View& view, const Page& page);

}  // namespace hsh::editor
