#pragma once

#include <optional>
#include <string>

#include "terminal/process.hpp"
#include "wrap/process/helper_wait.hpp"

namespace hsh::wrap {

// Runs a completer in a process group of its own, and returns its stdout, or nullopt if the user
// interrupts it. One that uses the terminal, as fzf does, gets it. Throws a CommandError that says
// `name` if it cannot be run.
std::optional<std::string> run_completer(const std::string& name, terminal::Launch launch,
                                         const HelperWait& wait);

}  // namespace hsh::wrap
