#pragma once

#include <string_view>

#include "base/os/pty.hpp"

// Whether a line that was sent to the command may be stored. It takes evidence that the line was
// read with echo on; the lack of evidence against it is not enough.
namespace hsh::wrap {

// What is known of ECHO between a line's write and the look that found it read.
enum class EchoHistory { always_on, unknown, was_off };

// How things stood when a line was written.
struct PendingLine {
  // The user has said that termios tells nothing, as with -a.
  bool is_exempt = false;
  bool had_echo = false;
  // Absent too if earlier input was still unread.
  os::Reader reader = os::Reader::absent;
  // The command had been silent for a moment, at a prompt that does not speak of a secret, or
  // with nothing typed ahead.
  bool answers_settled_prompt = false;
};

enum class Reading { not_yet, at_once, later };
enum class Verdict { store, drop, wait };

Verdict judge(const PendingLine& line, Reading reading, EchoHistory echo);

// Whether a prompt has a word such as "password" in it.
bool speaks_of_secret(std::string_view prompt);
// Whether any line of `output` looks like such a prompt. It may have been answered already.
bool has_prompt_for_secret(std::string_view output);

}  // namespace hsh::wrap
