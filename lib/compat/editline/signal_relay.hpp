#pragma once

#include <termios.h>

// For EL_SIGNAL: lets each signal do what it would have done, but with the terminal restored. It
// works in the handler itself, since the program's own function may be the one that waits for keys.
// It is no object because the program's handler may leave by longjmp.
namespace hsh::compat::el::signal_relay {

void start(int input, int output, const termios& cooked, bool pastes_bracketed);
void stop();

// poll(2) on the input, but a signal that has come just before interrupts it too.
int await_input(int milliseconds);

struct Seen {
  bool resize = false;
  // The process was stopped, and goes on.
  bool resumption = false;
  // One that would have ended the process, had the program not caught it.
  bool interruption = false;

  bool is_any() const { return resize || resumption || interruption; }
};
// What has happened since this was last asked.
Seen take();

}  // namespace hsh::compat::el::signal_relay
