// Driver::read_line: one line on an event loop, with the signals that may come meanwhile.

#include <unistd.h>

#include <utility>

#include "terminal/driver.hpp"

namespace hsh::terminal {
namespace {

using editor::Outcome;

class LineReader {
 public:
  LineReader(EventLoop& loop, Driver& driver)
      : loop_(loop),
        driver_(driver),
        keys_(loop, [this] { read_keys(); }),
        timer_(loop, [this] { outcome_ = driver_.time_out(); }) {}
  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;
  ~LineReader() { driver_.release(); }

  void start();
  Outcome run();

 private:
  void read_keys();
  void follow_signals();
  void pass_on(int number, pid_t target);

  EventLoop& loop_;
  Driver& driver_;
  DescriptorWatch keys_;
  Timer timer_;
  std::optional<SignalWatch> signal_watch_;
  std::vector<int> signals_;
  Outcome outcome_ = Outcome::editing;
};

void LineReader::start() {
  // No signal is caught until then, so that timeout(1) and kill(1) can end a stopped process.
  driver_.tty().await_foreground();
  const auto numbers = {SIGWINCH, SIGCONT, SIGTSTP, SIGINT, SIGQUIT, SIGTERM, SIGHUP};
  signal_watch_.emplace(loop_, numbers, [this](int number) { signals_.push_back(number); });
  driver_.start_editing();
  keys_.start(driver_.tty().descriptor());
}

Outcome LineReader::run() {
  outcome_ = driver_.feed({});
  while (outcome_ == Outcome::editing || outcome_ == Outcome::suspend) {
    if (outcome_ == Outcome::suspend) {
      pass_on(SIGTSTP, 0);
      outcome_ = driver_.feed({});
      continue;
    }
    driver_.resize();  // Keys may overtake SIGWINCH.
    driver_.update();
    timer_.start(driver_.timeout());
    loop_.run_once();
    follow_signals();
  }
  driver_.stop_editing();
  return outcome_;
}

void LineReader::read_keys() {
  timer_.stop();
  do {
    // It takes the next byte to tell Escape from the start of a cursor report.
    std::optional<std::string> key = driver_.tty().read_key(driver_.screen().awaits_report());
    if (key) {
      driver_.take_report(*key);
    }
    outcome_ = key ? driver_.feed(*key) : Outcome::end_of_input;
  } while (outcome_ == Outcome::editing && driver_.tty().has_input());
}

void LineReader::follow_signals() {
  for (const int number : std::exchange(signals_, {})) {
    if (number == SIGWINCH) {
      continue;  // It has only to wake the loop.
    }
    if (number != SIGCONT) {
      pass_on(number, getpid());
    } else if (is_canonical(driver_.tty().present()) || !driver_.tty().is_foreground()) {
      // After a SIGSTOP, the shell has set the terminal up for itself.
      driver_.release();
      signal_watch_.reset();
      start();
    }
  }
}

// Lets the signal do what it would have done without us, and goes on if the process survives.
void LineReader::pass_on(int number, pid_t target) {
  driver_.stop_editing();
  signal_watch_.reset();
  kill(target, number);
  start();
}

}  // namespace

Outcome Driver::read_line(EventLoop& loop, std::string_view initial,
                          const std::function<void()>& on_begin) {
  LineReader reader(loop, *this);
  reader.start();
  editor_->begin_line(initial);
  if (initial.find('\n') != std::string_view::npos) {
    locate_cursor();
  }
  if (on_begin) {
    on_begin();
  }
  return reader.run();
}

}  // namespace hsh::terminal
