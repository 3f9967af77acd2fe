#include "compat/readline/signals.hpp"

#include <sys/uio.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <string>

#include "base/signal_action.hpp"
#include "compat/history/flavor.hpp"
#include "compat/readline/inside.hpp"
#include "compat/readline/library.hpp"
#include "compat/readline/terminal.hpp"

namespace hsh::compat {
namespace {

struct CaughtSignal {
  int number = 0;
  bool is_caught = false;
  struct sigaction before {};
};

std::array<CaughtSignal, 10> caught_signals{{{SIGWINCH},
                                             {SIGINT},
                                             {SIGQUIT},
                                             {SIGTERM},
                                             {SIGHUP},
                                             {SIGALRM},
                                             {SIGTSTP},
                                             {SIGTTIN},
                                             {SIGTTOU},
                                             {SIGCONT}}};
bool is_catching = false;
std::atomic<int> pending_signal = 0;
volatile std::sig_atomic_t window_has_changed = 0;
// Where read_byte has the system put a byte. A signal makes it empty, so that a readv(2) which was
// about to begin returns at once.
unsigned char byte_read = 0;
iovec room_for_byte{&byte_read, 0};

void note_signal(int number, siginfo_t* details, void* context) {
  room_for_byte.iov_len = 0;
  if (number != SIGWINCH) {
    pending_signal = number;
    return;
  }
  window_has_changed = 1;
  if (const struct sigaction& before = caught_signals.front().before; is_handler(before)) {
    call_handler(before, number, details, context);
  }
}

// While erase_at_interrupt is in force: the program's action for SIGINT, and the terminal.
struct sigaction interrupt_action {};
std::atomic<int> terminal_to_erase = -1;

void erase_and_pass_on(int number, siginfo_t* details, void* context) {
  const int error = errno;
  constexpr std::string_view erase_below = "\033[J";
  [[maybe_unused]] const ssize_t size =
      write(terminal_to_erase, erase_below.data(), erase_below.size());
  errno = error;
  call_handler(interrupt_action, number, details, context);
}

bool is_wanted(int number) {
  // libedit reads rl_catch_signals only at its first call. ngspice clears it later, and still
  // counts on the library for C-z and fg.
  if (flavor::reads_like_libedit() && (number == SIGTSTP || number == SIGCONT)) {
    return true;
  }
  return number != SIGCONT && (number == SIGWINCH ? rl_catch_sigwinch : rl_catch_signals) != 0;
}

void echo_signal_key(int number) {
  Library& l = library();
  if (number != SIGINT && number != SIGQUIT && number != SIGTSTP) {
    return;
  }
  const termios settings = l.display.connected().tty().cooked();
  const std::optional<char> key = terminal::special_key(settings, number == SIGINT    ? VINTR
                                                                  : number == SIGQUIT ? VQUIT
                                                                                      : VSUSP);
  if (key && (settings.c_lflag & ECHOCTL) != 0 && l.config.settings.echo_control_characters) {
    l.display.write(l.config.charset.printable(std::string{*key}));
  }
}

void free_line_state() {
  drop_pending_keys();
  library().editor.buffer().clear_undo_list();
  if (inside::Inside* inside = inside_hsh()) {
    inside->drop_queued_lines();
  }
}

void clean_up_after_signal() {
  rl_pending_input = 0;
  restore_terminal();
  release_signals();
}

// Lets the signal do what it would have done without the library, and goes on if the process does.
void pass_signal_on(int number) {
  Library& l = library();
  if (!is_catching) {
    call_out([&] { std::raise(number); });
    return;
  }
  if (number == SIGINT) {
    free_line_state();
  }
  if (number != SIGALRM && number != SIGTTIN && number != SIGTTOU) {
    l.display.hand_over();
    if (!flavor::reads_like_libedit()) {
      echo_signal_key(number);
    }
  }
  clean_up_after_signal();
  RL_SETSTATE(RL_STATE_SIGHANDLER);
  call_out([&] { std::raise(number); });
  RL_UNSETSTATE(RL_STATE_SIGHANDLER);
  const bool is_job_control =
      number == SIGTSTP || number == SIGTTIN || number == SIGTTOU || number == SIGCONT;
  if (!is_job_control && give_up_line()) {
    return;
  }
  prepare_terminal();
  catch_signals();
  if (l.is_reading && l.editor.outcome() == editor::Outcome::editing) {
    l.display.redisplay();
  }
}

}  // namespace

void erase_at_interrupt(bool on) {
  if (!on && terminal_to_erase < 0) {
    return;
  }
  struct sigaction action {};
  sigaction(SIGINT, nullptr, &action);
  terminal_to_erase = on ? library().display.output() : -1;
  if (action.sa_sigaction == erase_and_pass_on) {
    if (!on) {
      sigaction(SIGINT, &interrupt_action, nullptr);
    }
  } else if (on && is_handler(action)) {
    interrupt_action = action;
    action.sa_sigaction = erase_and_pass_on;
    action.sa_flags |= SA_SIGINFO;
    sigaction(SIGINT, &action, nullptr);
  }
}

void catch_signals() {
  erase_at_interrupt(false);
  if (is_catching) {
    return;
  }
  is_catching = true;
  for (CaughtSignal& each : caught_signals) {
    const bool is_window = each.number == SIGWINCH;
    if (!is_wanted(each.number)) {
      continue;
    }
    sigaction(each.number, nullptr, &each.before);
    // A timer that is not to interrupt the program is none of the library's business.
    const bool is_quiet = each.number == SIGALRM && (each.before.sa_flags & SA_RESTART) != 0;
    if (is_window || (each.before.sa_handler != SIG_IGN && !is_quiet)) {
      struct sigaction action {};
      action.sa_sigaction = note_signal;
      action.sa_flags = SA_SIGINFO | (is_window && !flavor::reads_like_libedit() ? SA_RESTART : 0);
      each.is_caught = sigaction(each.number, &action, nullptr) == 0;
    }
  }
}

void release_signals() {
  is_catching = false;
  for (CaughtSignal& each : caught_signals) {
    if (!each.is_caught) {
      continue;
    }
    each.is_caught = false;
    struct sigaction now {};
    sigaction(each.number, nullptr, &now);
    // A handler that the program has set meanwhile stays.
    if (now.sa_sigaction == note_signal) {
      sigaction(each.number, &each.before, nullptr);
    }
  }
}

bool has_caught_signal() { return pending_signal != 0 || window_has_changed != 0; }

ssize_t read_byte(int descriptor, unsigned char& byte) {
  room_for_byte.iov_len = 1;
  std::atomic_signal_fence(std::memory_order_seq_cst);
  const ssize_t size = has_caught_signal() ? 0 : readv(descriptor, &room_for_byte, 1);
  if (size == 0 && has_caught_signal()) {
    errno = EINTR;
    return -1;
  }
  byte = byte_read;
  return size;
}

void check_signals() {
  if (window_has_changed != 0) {
    window_has_changed = 0;
    take_new_size();
  }
  if (const int number = pending_signal; number != 0) {
    pending_signal = 0;
    pass_signal_on(number);
  }
}

bool give_up_line() {
  Library& l = library();
  if (!flavor::reads_like_libedit() || !l.is_reading || RL_ISSTATE(RL_STATE_CALLBACK) != 0 ||
      rl_event_hook != nullptr) {
    return false;
  }
  drop_pending_keys();
  l.editor.finish(editor::Outcome::interrupt);
  return true;
}

void take_new_size() {
  Library& l = library();
  l.display.follow_window(true);
  l.display.export_size();
  if (l.is_reading && !l.display.has_ended) {
    l.display.redisplay();
  }
}

void drop_pending_keys() {
  library().editor.cancel();
  library().editor.take_unread();
  library().display.message.reset();
}

}  // namespace hsh::compat

using namespace hsh::compat;

int rl_set_signals() {
  catch_signals();
  return 0;
}

int rl_clear_signals() {
  release_signals();
  return 0;
}

int rl_pending_signal() {
  return pending_signal != 0 ? pending_signal.load() : window_has_changed != 0 ? SIGWINCH : 0;
}

void rl_check_signals() {
  entry([](Library& /*l*/) { check_signals(); });
}

void rl_free_line_state() {
  entry([](Library& l) {
    // The line is about to be given up, and its suggestion must not stay on the screen.
    if (l.display.shows_extras()) {
      l.display.paint_plainly();
    }
    free_line_state();
  });
}

void rl_cleanup_after_signal() {
  entry([](Library& /*l*/) { clean_up_after_signal(); });
}

void rl_reset_after_signal() {
  entry([](Library& /*l*/) {
    prepare_terminal();
    catch_signals();
  });
}

void rl_echo_signal_char(int signal) {
  entry([&](Library& /*l*/) { echo_signal_key(signal); });
}
