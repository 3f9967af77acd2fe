#pragma once

#include <chrono>

#include "base/os/pty.hpp"

// When a line is written to the command. One that waits until the command asks for it stands after
// its own prompt, and is known to be read with echo on.
namespace hsh::wrap {

enum class Pace {
  at_once,
  // It waits a moment, as for a command that has printed its prompt and is about to read.
  brief,
  // It waits through the command's work on the line before, as the lines of a paste do.
  patient,
};

// How the command stands while a line waits.
struct Readiness {
  // Absent too while earlier input is unread.
  os::Reader reader = os::Reader::absent;
  // This job has been seen waiting for input before, so its way to wait is one that can be seen.
  bool was_seen_waiting = false;
  // Output that hsh has not read may be the prompt.
  bool has_unread_output = false;
  bool has_prompt = false;
  // Since the last output or input.
  std::chrono::milliseconds quiet{0};
  std::chrono::milliseconds waited{0};
  std::size_t lines_waiting = 1;
};

// After so long a silence, a command is taken to have done what it does on printing a prompt.
constexpr std::chrono::milliseconds settling_time{40};

// To give up is to write this line and all that wait behind it.
enum class Step { write, wait, give_up };

Step next_step(Pace pace, const Readiness& command);

}  // namespace hsh::wrap
