#include <unistd.h>

#include <cstdlib>

#include "app/actions.hpp"
#include "app/session.hpp"
#include "base/environment.hpp"
#include "shell/shell_handler.hpp"

namespace hsh::app {

int run_shell(const wrap::Options& options) {
  if (!has_keys_to_edit()) {
    wrap::execute({std::vector{shell::Shell::of_user().path}});
  }
  const char* terminal = ttyname(STDIN_FILENO);
  if (terminal != nullptr && environment("HSH_STARTING") == terminal) {
    complain("a start-up file starts hsh again; test $HSH_SHELL there. This shell reads none.");
    unsetenv("HSH_STARTING");
    wrap::execute(shell::Shell::of_user().without_startup_files());
  }
  return run_session(
      options, [](wrap::Parts& parts) { return std::make_unique<shell::ShellHandler>(parts); });
}

}  // namespace hsh::app
