#pragma once

#include "editor/config.hpp"
#include "shell/completer.hpp"
#include "shell/link.hpp"

namespace hsh::shell {

// Adds the commands that bash adds to readline, and binds them to bash's keys where the user has
// not bound those.
void add_bash_commands(editor::Config& config, ShellLink& link, ShellCompleter& completer);

}  // namespace hsh::shell
