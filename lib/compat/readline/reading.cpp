// readline() and the callback interface. They differ only in who waits for the next key.

#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <utility>

#include "compat/history/entries.hpp"
#include "compat/history/flavor.hpp"
#include "compat/readline/input.hpp"
#include "compat/readline/inside.hpp"
#include "compat/readline/library.hpp"
#include "compat/readline/signals.hpp"
#include "compat/readline/terminal.hpp"

namespace hsh::compat {
namespace {

using editor::Outcome;

rl_vcpfunc_t* line_handler = nullptr;

bool is_editing() { return library().editor.outcome() == Outcome::editing; }

bool has_macro_keys() {
  editor::Input& input = library().editor.input();
  return !input.empty() && input.peek(0).depth > 0;
}

void clear_line() {
  editor::Editor& editor = library().editor;
  editor.buffer().exchange({});
  rl_line_buffer[0] = '\0';
  editor.finish(Outcome::editing);
}

bool has_terminal() {
  return isatty(fileno(rl_instream)) == 1 && isatty(fileno(rl_outstream)) == 1;
}

// A program that draws the line itself may be hiding a password.
bool is_private() { return !has_terminal() || _rl_echoing_p == 0 || is_drawn_by_program(); }

void accept_queued_line() {
  if (inside::Inside* inside = inside_hsh()) {
    inside->accept_queued_line(library().editor);
  }
}

void start_reading(bool with_signals) {
  Library& l = library();
  l.initialize();
  inside::Inside* inside = inside_hsh();
  if (inside != nullptr) {
    inside->stop_watching();
  }
  rl_eof_found = 0;
  // A signal's handler may have jumped out of the line before.
  RL_UNSETSTATE(RL_STATE_EOF | RL_STATE_SIGHANDLER);
  using_history();
  rl_line_buffer[0] = '\0';
  if (take_history_cleared()) {
    l.editor.history_cursor().start_line(true);
  }
  l.saved_line.reset();
  l.editor.begin_line();
  l.display.has_ended = false;
  l.display.reset();
  l.is_reading = true;
  start_line_timer();
  prepare_terminal();
  if (with_signals) {
    catch_signals();
  }
  call_hook(rl_startup_hook);
  if (inside != nullptr) {
    inside->begin_line(l.editor, history_source(), is_private());
  }
  l.display.start_line();
  call_hook(rl_pre_input_hook);
  if (inside != nullptr && RL_ISSTATE(RL_STATE_CALLBACK) != 0 && !is_private() &&
      (inside->has_queued_line() || l.editor.has_unread())) {
    wake_program();
  }
}

void use_key(int key) {
  Library& l = library();
  if (key >= 0) {
    l.keys = {static_cast<char>(key)};
    rl_executing_key = key;
    const char byte = l.keys.front();
    l.display.feed({&byte, 1});
  } else if (key != no_key && l.editor.time_out() == Outcome::editing) {
    if (l.editor.is_in(editor::Mode::Kind::incremental_search)) {
      // Any key that is not the search's own takes its match.
      l.editor.mode()->press(l.editor, {});
    }
    // A file's last line needs no newline, but half a line from a terminal that is gone must not
    // run.
    const bool is_last_line =
        key == EOF && !l.editor.text().empty() && RL_ISSTATE(RL_STATE_TERMPREPPED) == 0;
    l.editor.finish(is_last_line ? Outcome::accepted : Outcome::end_of_input);
  }
  if (is_editing() && rl_num_chars_to_read > 0 &&
      l.editor.text().size() >= static_cast<std::size_t>(rl_num_chars_to_read)) {
    l.editor.finish(Outcome::accepted);
  }
}

void use_pause() { library().display.idle(key_arrives); }

// A program that draws the line itself sees it after every key.
bool may_skip_display() { return !is_drawn_by_program() || library().editor.is_pasting(); }

// Uses one key, which it waits for, and those that have come with it.
void use_burst() {
  // A program that supplies the keys reads the stream itself.
  const bool owns_stream = reads_stream() && !has_supplied_key();
  do {
    RL_SETSTATE(RL_STATE_READCMD);
    const int key = owns_stream && feed_paste() ? no_key : next_key();
    RL_UNSETSTATE(RL_STATE_READCMD);
    use_key(key);
    check_signals();
  } while (is_editing() &&
           (has_supplied_key() || (owns_stream && may_skip_display() && key_arrives({}))));
}

// The line for the program to free, or null.
char* end_reading() {
  Library& l = library();
  const bool is_accepted = l.editor.outcome() == Outcome::accepted;
  if (!l.display.has_ended && is_drawn_by_program()) {
    l.display.redisplay();
  } else if (l.display.has_ended) {
    l.display.hand_over();
  }
  l.display.end_line();
  l.is_reading = false;
  rl_eof_found = is_accepted ? 0 : 1;
  set_state(RL_STATE_EOF, !is_accepted);
  l.editor.history_cursor().start_line(l.config.settings.revert_all_at_newline);
  restore_terminal();
  release_signals();
  check_signals();
  if (inside::Inside* inside = inside_hsh()) {
    inside->watch_for_interrupt();
  }
  return is_accepted ? duplicate(l.editor.text()) : nullptr;
}

// What libedit does where it does not edit. A carriage return ends a line too, and stays in it.
char* read_plain_line() {
  Library& l = library();
  call_hook(rl_startup_hook);
  call_hook(rl_pre_input_hook);
  l.display.write(has_terminal() ? without_markers(l.editor.prompt()) : "");
  l.editor.begin_line();
  l.is_reading = true;
  if (inside::Inside* inside = inside_hsh()) {
    inside->begin_line(l.editor, history_source(), true);
  }
  std::string line;
  int key = 0;
  while (key != '\r' && (key = next_key()) >= 0 && key != '\n') {
    line += static_cast<char>(key);
    editor::check_line_size(line.size());
  }
  l.is_reading = false;
  l.editor.buffer().overwrite(line);
  return key >= 0 || (key == EOF && !line.empty()) ? duplicate(line) : nullptr;
}

char* edit_line() {
  Library& l = library();
  start_reading(true);
  try {
    accept_queued_line();
    l.display.feed({});
    for (use_pause(); is_editing(); use_pause()) {
      use_burst();
    }
  } catch (const std::exception&) {
    l.editor.finish(Outcome::end_of_input);
  }
  return end_reading();
}

// True if the line has ended.
bool read_available_keys(char*& line) {
  Library& l = library();
  catch_signals();
  check_signals();
  if (take_wake_up()) {
    accept_queued_line();
    l.display.feed({});
  } else if (has_macro_keys()) {
    l.display.feed({});
  } else if (is_editing()) {
    use_burst();
  }
  use_pause();
  if (!is_editing()) {
    line = end_reading();
    return true;
  }
  if (rl_persistent_signal_handlers == 0) {
    check_signals();
    release_signals();
    check_signals();
    erase_at_interrupt(l.display.shows_extras() && l.display.screen().capabilities().is_ansi);
  }
  return false;
}

}  // namespace
}  // namespace hsh::compat

using namespace hsh::compat;

int rl_initialize() {
  return entry([](Library& l) {
    l.initialize();
    clear_line();
  });
}

char* readline(const char* prompt) {
  const int error = errno;
  char* line = entry<char*>(nullptr, [&](Library& l) {
    set_prompt(prompt);
    if (!flavor::reads_like_libedit()) {
      return edit_line();
    }
    l.initialize();
    const bool edits = has_terminal() && (l.display.tty().cooked().c_lflag & ECHO) != 0;
    return edits ? edit_line() : read_plain_line();
  });
  if (flavor::reads_like_libedit()) {
    // By this a program tells a signal from the end of input.
    errno = library().editor.outcome() == Outcome::interrupt ? EINTR : error == EINTR ? 0 : error;
  }
  return line;
}

void rl_callback_handler_install(const char* prompt, rl_vcpfunc_t* handler) {
  entry([&](Library& /*l*/) {
    set_prompt(prompt);
    line_handler = handler;
    RL_SETSTATE(RL_STATE_CALLBACK);
    start_reading(rl_persistent_signal_handlers != 0);
  });
}

void rl_callback_read_char() {
  for (bool goes_on = line_handler != nullptr; goes_on;) {
    char* line = nullptr;
    if (!entry(false, [&](Library& /*l*/) { return read_available_keys(line); })) {
      return;
    }
    if (line_handler == nullptr) {
      std::free(line);
      return;
    }
    // Nothing is pending here, since handlers read lines of their own, and leave by longjmp.
    line_handler(line);
    goes_on = entry(false, [](Library& l) {
      if (line_handler == nullptr) {
        clear_line();
        return false;
      }
      if (!l.is_reading) {
        start_reading(rl_persistent_signal_handlers != 0);
      }
      return has_supplied_key() || has_macro_keys();
    });
  }
}

void rl_callback_sigcleanup() {
  entry([](Library& /*l*/) { drop_pending_keys(); });
}

void rl_callback_handler_remove() {
  line_handler = nullptr;
  entry([](Library& l) {
    RL_UNSETSTATE(RL_STATE_CALLBACK);
    take_wake_up();
    erase_at_interrupt(false);
    check_signals();
    if (std::exchange(l.is_reading, false)) {
      restore_terminal();
      release_signals();
    }
  });
}
