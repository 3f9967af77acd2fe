// Where libedit's readline functions differ from libreadline's.

#include <editline/readline.h>

#include <cstdarg>

#include "compat/editline/editrc/setup.hpp"
#include "compat/history/boundary.hpp"
#include "compat/history/flavor.hpp"

namespace hsh::compat::el {
namespace {

// All that an editrc can do to the list of history(3) is to limit it.
int limit_list(History* /*list*/, HistEvent* /*event*/, int operation, ...) {
  if (operation != H_SETSIZE) {
    return -1;
  }
  va_list arguments;
  va_start(arguments, operation);
  stifle_history(va_arg(arguments, int));
  va_end(arguments);
  return 0;
}

Setup& setup_of_readline(editor::Config& config) {
  // Never destroyed, like the editor whose commands refer to it.
  static auto* const setup = new Setup(config, stdout, stderr);
  setup->events.attach(limit_list, setup, false);
  return *setup;
}

}  // namespace
}  // namespace hsh::compat::el

namespace hsh::compat {

// libedit's own reader takes no other.
history::Dialect flavor::dialect_of_new_files() { return history::Dialect::libedit; }

bool flavor::reads_like_libedit() { return true; }

void flavor::read_own_settings(editor::Config& config) {
  el::setup_of_readline(config).run_file(nullptr);
}

bool flavor::parse_own_line(editor::Config& config, std::string_view line) {
  const bool is_ours = line.starts_with("bind ") || line.starts_with("bind\t");
  if (is_ours) {
    el::setup_of_readline(config).run_line(line);
  }
  return is_ours;
}

}  // namespace hsh::compat

HISTORY_STATE* history_get_history_state() {
  auto* state = static_cast<HISTORY_STATE*>(std::malloc(sizeof(HISTORY_STATE)));
  hsh::compat::store(state, HISTORY_STATE{history_length});
  return state;
}

int _rl_abort_internal() { return rl_abort(1, 0); }
