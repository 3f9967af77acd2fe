#include "app/session.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <memory>

#include "base/environment.hpp"
#include "wrap/session.hpp"

namespace hsh::app {

bool has_keys_to_edit() {
  // In a buffer of Emacs, but for its terminal emulators, Emacs edits the line.
  const bool is_emacs_buffer = environment("INSIDE_EMACS") && environment("TERM") == "dumb";
  return isatty(STDIN_FILENO) != 0 && !is_emacs_buffer;
}

int run_session(const wrap::Options& options, const MakeHandler& make_handler) {
  const auto check_and_make = [&](wrap::Parts& parts) {
    if (options.filter) {
      wrap::Filter::check(*options.filter);
    }
    return make_handler(parts);
  };
  auto session = std::make_unique<wrap::Session>(options, check_and_make);
  const int status = session->run();
#ifdef NDEBUG  // Other builds let the sanitizers look for leaks.
  // Only a shell and a filter leave anything to clean up, and freeing memory is a sixth of the
  // exit.
  if (WIFEXITED(status) && !options.command.empty() && !options.filter) {
    std::_Exit(WEXITSTATUS(status));
  }
#endif
  session.reset();
  if (WIFSIGNALED(status)) {
    terminal::die_by(WTERMSIG(status));
  }
  return WEXITSTATUS(status);
}

}  // namespace hsh::app
