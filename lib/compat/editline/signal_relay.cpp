#include "compat/editline/signal_relay.hpp"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <string_view>
#include <tuple>

#include "base/os/calls.hpp"
#include "terminal/tty.hpp"

namespace hsh::compat::el::signal_relay {
namespace {

constexpr std::array relayed{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH};

struct {
  int input = -1;
  int output = -1;
  termios cooked{};
  bool pastes_bracketed = false;
  std::array<struct sigaction, NSIG> before{};
  std::atomic<bool> resize = false;
  std::atomic<bool> resumption = false;
  std::atomic<bool> interruption = false;
} relay;

void switch_terminal(const termios& settings, std::string_view paste_mode) {
  tcsetattr(relay.input, TCSADRAIN, &settings);
  if (relay.pastes_bracketed) {
    std::ignore = write(relay.output, paste_mode.data(), paste_mode.size());
  }
}

void pass_on(int number) {
  const int cause = errno;
  termios raw{};
  const bool restores =
      number != SIGWINCH && number != SIGCONT && tcgetattr(relay.input, &raw) == 0;
  if (restores) {
    switch_terminal(relay.cooked, terminal::bracketed_paste_off);
  }
  struct sigaction ours {};
  struct sigaction& theirs = relay.before[static_cast<std::size_t>(number)];
  sigaction(number, &theirs, &ours);
  raise(number);
  sigaction(number, &ours, &theirs);
  if (restores) {
    switch_terminal(raw, terminal::bracketed_paste_on);
  }
  (number == SIGWINCH                       ? relay.resize
   : number == SIGCONT || number == SIGTSTP ? relay.resumption
                                            : relay.interruption) = true;
  errno = cause;
}

}  // namespace

void start(int input, int output, const termios& cooked, bool pastes_bracketed) {
  stop();
  take();
  relay.input = input;
  relay.output = output;
  relay.cooked = cooked;
  relay.pastes_bracketed = pastes_bracketed;
  struct sigaction ours {};
  ours.sa_handler = pass_on;
  ours.sa_flags = SA_NODEFER;
  for (const int number : relayed) {
    struct sigaction& theirs = relay.before[static_cast<std::size_t>(number)];
    sigaction(number, nullptr, &theirs);
    if (theirs.sa_handler != SIG_IGN || number == SIGWINCH) {
      sigaction(number, &ours, nullptr);
    }
  }
}

void stop() {
  for (const int number : relayed) {
    struct sigaction present {};
    if (sigaction(number, nullptr, &present) == 0 && present.sa_handler == pass_on) {
      sigaction(number, &relay.before[static_cast<std::size_t>(number)], nullptr);
    }
  }
}

int await_input(int milliseconds) {
  sigset_t held;
  sigset_t usual;
  sigemptyset(&held);
  for (const int number : relayed) {
    sigaddset(&held, number);
  }
  pthread_sigmask(SIG_BLOCK, &held, &usual);
  int result = -1;
  errno = EINTR;
  if (!relay.resize && !relay.resumption && !relay.interruption) {
    pollfd wait{relay.input, POLLIN, 0};
    result = os::wait_for_events({&wait, 1}, std::chrono::milliseconds(milliseconds), &usual);
  }
  pthread_sigmask(SIG_SETMASK, &usual, nullptr);
  return result;
}

Seen take() {
  return {relay.resize.exchange(false), relay.resumption.exchange(false),
          relay.interruption.exchange(false)};
}

}  // namespace hsh::compat::el::signal_relay
