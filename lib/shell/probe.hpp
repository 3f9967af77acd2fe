#pragma once

#include <optional>
#include <string>

#include "shell/report.hpp"
#include "shell/shell.hpp"

namespace hsh::shell {

// What a shell does when hsh starts it.
struct Probe {
  // Runs the shell and its start-up files on a terminal of its own, up to the first prompt, and
  // kills it, so that it writes no history. Throws if it cannot be started.
  static Probe of(const Shell& shell, editor::ShellEditor choice);

  // Empty if no prompt has come within some seconds.
  std::optional<Report> report;
  std::string output;
};

}  // namespace hsh::shell
