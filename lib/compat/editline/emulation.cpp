// What libedit's readline functions have that libreadline's lack.

#include <editline/readline.h>

#include <cstdarg>

#include "compat/editline/editrc/setup.hpp"
#include "compat/history/files.hpp"
#include "compat/readline/library.hpp"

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

bool parse_editrc_line(editor::Config& config, std::string_view line) {
  const bool is_ours = line.starts_with("bind ") || line.starts_with("bind\t");
  if (is_ours) {
    setup_of_readline(config).run_line(line);
  }
  return is_ours;
}

[[gnu::constructor]] void adapt_readline() {
  dialect_of_new_files = hsh::history::Dialect::libedit;
  after_user_file = [](editor::Config& config) { setup_of_readline(config).run_file(nullptr); };
  parse_foreign_line = parse_editrc_line;
}

}  // namespace
}  // namespace hsh::compat::el

HISTORY_STATE* history_get_history_state() {
  auto* state = static_cast<HISTORY_STATE*>(std::malloc(sizeof(HISTORY_STATE)));
  hsh::compat::store(state, HISTORY_STATE{history_length});
  return state;
}

char** completion_matches(const char* text, rl_compentry_func_t* generator) {
  return rl_completion_matches(text, generator);
}

char* filename_completion_function(const char* text, int state) {
  return rl_filename_completion_function(text, state);
}

char* username_completion_function(const char* text, int state) {
  return rl_username_completion_function(text, state);
}

int _rl_abort_internal() { return rl_abort(1, 0); }
