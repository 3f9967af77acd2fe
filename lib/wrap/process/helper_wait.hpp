#pragma once

#include <functional>
#include <optional>
#include <string>

#include "terminal/driver.hpp"
#include "terminal/event_loop.hpp"

namespace hsh::wrap {

// Waits on the event loop for a filter or a completer, so that the command's output goes on. The
// helper may read the terminal itself, so keys stay unread, and C-c comes as SIGINT.
struct HelperWait {
  terminal::EventLoop& loop;
  terminal::Driver& driver;
  // Is called once after some seconds, unless the helper has taken the terminal.
  std::function<void()> on_slow = {};
  // Whether C-c is meant for the command too.
  bool passes_interrupt_on = false;

  // These return false, or nullopt, if the user or a signal has ended the wait.
  bool until(const std::function<bool()>& is_done) const;
  bool until_ready(int descriptor, short events) const;
  // All that comes from a non-blocking descriptor. Throws a CommandError if there is too much.
  std::optional<std::string> read_all(int descriptor) const;
};

// Appends what a completer has written to `text`, and returns false at the end of it. Throws a
// CommandError if there is too much.
bool read_more(int descriptor, std::string& text);

}  // namespace hsh::wrap
