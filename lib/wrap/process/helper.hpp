#pragma once

#include <functional>
#include <optional>
#include <string>

#include "wrap/timer.hpp"

// Waiting for a filter or a completer. The event loop stands still meanwhile, and the helper may
// read the terminal itself, so C-c has to come as a signal.
namespace hsh::wrap {

struct Patience {
  int terminal = -1;
  // Is called once after some seconds, unless the helper has taken the terminal.
  std::function<void()> on_slow = {};
  // Whether C-c is meant for the command too.
  bool passes_interrupt_on = false;

  // False if the user or a signal has ended the wait.
  bool wait_for(int descriptor, short events) const;
  // All that comes from a descriptor that does not block, up to its end. Nothing if the wait was
  // ended. Throws a CommandError if there is too much.
  std::optional<std::string> read_all(int descriptor) const;
};

}  // namespace hsh::wrap
