#include <unistd.h>

#include <cstdlib>
#include <system_error>

#include "app/actions.hpp"
#include "app/session.hpp"
#include "base/environment.hpp"
#include "shell/shell_handler.hpp"

namespace hsh::app {

int run_plain_shell(const std::vector<std::string>& arguments, bool is_login) {
  wrap::execute(shell::Shell::of_user(is_login).plain(arguments));
}

int run_shell(const wrap::Options& options, bool is_login) {
  const shell::Shell shell = shell::Shell::of_user(is_login);
  const char* name = ttyname(STDIN_FILENO);
  const std::string terminal = name != nullptr ? name : "";
  if (has_keys_to_edit() && environment("HSH_STARTING") == terminal) {
    complain("a start-up file starts hsh again; test $HSH_SHELL there. This shell reads none.");
    unsetenv("HSH_STARTING");
    wrap::execute(shell.without_startup_files());
  }
  try {
    if (has_keys_to_edit()) {
      return run_session(options, [&](wrap::Parts& parts) {
        return std::make_unique<shell::ShellHandler>(parts, shell);
      });
    }
  } catch (const std::system_error& error) {
    // hsh may be all that stands between the user and a login.
    complain(std::string(error.what()) + ", so this is " + shell.name + " without hsh");
  }
  setenv("HSH_SHELL", terminal.c_str(), 1);  // The start-up file must not start hsh again.
  wrap::execute(shell.plain());
}

}  // namespace hsh::app
