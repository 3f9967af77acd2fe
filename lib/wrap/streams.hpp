#pragma once

#include <vector>

#include "base/descriptor.hpp"

namespace hsh::wrap {

// How the standard streams stand to the user's terminal, which is on stdin.
struct Streams {
  static Streams of_process();

  // Leads to the terminal, wherever stdout does.
  Descriptor output;
  // The streams that are the terminal, and in whose place the command gets its own.
  std::vector<int> on_terminal;
  // One of the others is a pipe, whose reader may write to the screen.
  bool share_screen = false;
};

}  // namespace hsh::wrap
