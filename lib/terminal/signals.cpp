#include "terminal/signals.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <string_view>
#include <vector>

namespace hsh::terminal {
namespace {

// A signal handler can reach nothing but globals.
std::array<std::atomic<int>, NSIG> signal_writers{};
struct {
  int input = -1;
  int output = -1;
  termios settings{};
  std::string_view farewell;
} rescue;
std::array<char, 65536> rescue_stack;

void write_to_pipe(int number) {
  const int cause = errno;
  const auto byte = static_cast<char>(number);
  [[maybe_unused]] const ssize_t written =
      write(signal_writers[static_cast<std::size_t>(number)], &byte, 1);
  errno = cause;
}

void restore_and_die(int number) {
  if (tcgetpgrp(rescue.input) == getpgrp()) {
    tcsetattr(rescue.input, TCSANOW, &rescue.settings);
    [[maybe_unused]] const ssize_t written =
        write(rescue.output, rescue.farewell.data(), rescue.farewell.size());
  }
  raise(number);
}

// All that end a process and can be caught, but for those that a SignalPipe is meant for.
std::vector<int> unexpected_signals() {
  std::vector<int> numbers{SIGABRT, SIGALRM, SIGBUS,  SIGFPE,  SIGILL,    SIGPIPE, SIGPROF, SIGSEGV,
                           SIGSYS,  SIGTRAP, SIGUSR1, SIGUSR2, SIGVTALRM, SIGXCPU, SIGXFSZ};
#ifdef SIGPOLL
  numbers.push_back(SIGPOLL);
#endif
#ifdef SIGPWR
  numbers.push_back(SIGPWR);
#endif
#ifdef SIGRTMIN
  for (int number = SIGRTMIN; number <= SIGRTMAX; ++number) {
    numbers.push_back(number);
  }
#endif
  return numbers;
}

bool has_handler(int number, void (*handler)(int)) {
  struct sigaction present {};
  return sigaction(number, nullptr, &present) == 0 && present.sa_handler == handler;
}

}  // namespace

Disposition::Disposition(int number, void (*handler)(int), int flags) : number_(number) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = flags;
  sigaction(number, &action, &before_);
}

SignalPipe::SignalPipe(std::initializer_list<int> numbers) : pipe_(Pipe::make(O_NONBLOCK)) {
  for (const int number : numbers) {
    if (number == SIGWINCH || number == SIGCONT || number == SIGCHLD ||
        !has_handler(number, SIG_IGN)) {
      const auto index = static_cast<std::size_t>(number);
      writers_before_[index] = signal_writers[index];
      signal_writers[index] = pipe_.writer.get();
      dispositions_.emplace_back(number, write_to_pipe, SA_RESTART);
    }
  }
}

SignalPipe::~SignalPipe() {
  dispositions_.clear();
  for (const auto& [index, writer] : writers_before_) {
    signal_writers[index] = writer;
  }
}

std::optional<int> SignalPipe::take() {
  char number = 0;
  return read_some(descriptor(), {&number, 1}) == 1 ? std::optional<int>(number) : std::nullopt;
}

CrashGuard::CrashGuard(int input, int output, bool is_ansi) {
  rescue.input = input;
  rescue.output = output;
  rescue.farewell = is_ansi ? "\x1b[?2004l\x1b[m\r\n" : "\r\n";
  if (tcgetattr(input, &rescue.settings) < 0) {
    return;
  }
  // The crash may be an overflow of the ordinary stack.
  if (stack_t stack{}; sigaltstack(nullptr, &stack) == 0 && (stack.ss_flags & SS_DISABLE) != 0) {
    stack = {};
    stack.ss_sp = rescue_stack.data();
    stack.ss_size = rescue_stack.size();
    sigaltstack(&stack, nullptr);
  }
  for (const int number : unexpected_signals()) {
    if (has_handler(number, SIG_DFL)) {
      dispositions_.emplace_back(number, restore_and_die,
                                 static_cast<int>(SA_RESETHAND | SA_ONSTACK));
    }
  }
}

void signal_rest_of_group(int number) {
  const Disposition not_us(number, SIG_IGN);
  kill(0, number);
}

void stop_group(int number) {
  const Disposition stops(number, SIG_DFL);
  kill(0, number);
}

void die_by(int number) {
  // A core file of ours would overwrite the command's, and might hold a password.
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  const Disposition fatal(number, SIG_DFL);
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, number);
  sigprocmask(SIG_UNBLOCK, &only, nullptr);
  raise(number);
  _exit(128 + number);
}

}  // namespace hsh::terminal
