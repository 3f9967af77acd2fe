#include "app/session.hpp"

#include <sys/wait.h>
#include <unistd.h>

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
  const int status = wrap::Session(options, check_and_make).run();
  if (WIFSIGNALED(status)) {
    terminal::die_by(WTERMSIG(status));
  }
  return WEXITSTATUS(status);
}

}  // namespace hsh::app
