#include "inside/interrupt_watch.hpp"

#include <csignal>

#include "base/signal_action.hpp"

namespace hsh::inside {
namespace {

volatile std::sig_atomic_t was_interrupted = 0;
struct sigaction programs_action {};

void note_and_pass_on(int number, siginfo_t* details, void* context) {
  was_interrupted = 1;
  call_handler(programs_action, number, details, context);
}

struct sigaction present_action() {
  struct sigaction action {};
  sigaction(SIGINT, nullptr, &action);
  return action;
}

}  // namespace

InterruptWatch::InterruptWatch() {
  was_interrupted = 0;
  struct sigaction action = present_action();
  // The program may have saved ours, to put it back later, so ours must always lead to the same.
  if (is_handler(action) && action.sa_sigaction != note_and_pass_on &&
      (!is_handler(programs_action) || action.sa_handler == programs_action.sa_handler)) {
    programs_action = action;
    action.sa_sigaction = note_and_pass_on;
    action.sa_flags |= SA_SIGINFO;
    sigaction(SIGINT, &action, nullptr);
  }
}

InterruptWatch::~InterruptWatch() {
  if (present_action().sa_sigaction == note_and_pass_on) {
    sigaction(SIGINT, &programs_action, nullptr);
  }
}

bool InterruptWatch::has_seen_one() { return was_interrupted != 0; }

}  // namespace hsh::inside
