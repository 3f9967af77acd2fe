#pragma once

#include <optional>
#include <string>

#include "base/charset.hpp"
#include "editor/host.hpp"

// Programs that work on the line. They use the terminal, so it must have its ordinary settings.
// Failures are thrown, with a message for the user.
namespace hsh::terminal {

struct ExternalEditor {
  // $VISUAL, $EDITOR or `fallback`.
  static ExternalEditor of_environment(const char* fallback = "vi");

  // A command for sh, in which %L, %C and %F stand for the cursor's line and column and the file.
  std::string command;
  std::string extension;

  std::string edit(const editor::LineState& line, Charset charset, int terminal) const;
};

// Runs `command` in sh with READLINE_LINE and READLINE_POINT, and returns what they then hold.
editor::LineState run_on_line(const std::string& command, const editor::LineState& line,
                              Charset charset, int terminal);

}  // namespace hsh::terminal
