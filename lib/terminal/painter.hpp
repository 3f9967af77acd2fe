#pragma once

#include <string>

#include "editor/display/frame.hpp"
#include "terminal/capabilities.hpp"

namespace hsh::terminal {

// Appends to `out` the bytes that turn `before`, which is on the screen, into `after`. Every move
// is relative to the cursor, since others write to the screen too.
void paint(const editor::Frame& before, const editor::Frame& after, int columns,
           const Capabilities& capabilities, std::string& out);

// Appends the bytes that erase `frame` and leave the cursor at its start. The screen had
// `painted_columns` when the frame was painted, and has `columns` now.
void erase(const editor::Frame& frame, int painted_columns, int columns,
           const Capabilities& capabilities, std::string& out);

}  // namespace hsh::terminal
