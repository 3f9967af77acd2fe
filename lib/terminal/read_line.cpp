#include "terminal/read_line.hpp"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <cerrno>

#include "terminal/signals.hpp"

namespace hsh::terminal {
namespace {

using editor::Outcome;

class LineReader {
 public:
  LineReader(editor::Editor& editor, Console& console) : editor_(editor), console_(console) {}
  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;
  ~LineReader() { console_.release(); }

  Outcome run(std::string_view initial);

 private:
  void take_terminal();
  Outcome wait_for_keys();
  Outcome read_keys();
  std::optional<std::string> read_byte();
  bool has_keys(int milliseconds = 0) const;
  void leave_line();
  void handle(int signal);
  void pass_on(int signal, pid_t target);
  void listen() {
    signals_.emplace({SIGWINCH, SIGCONT, SIGTSTP, SIGINT, SIGQUIT, SIGTERM, SIGHUP});
  }

  editor::Editor& editor_;
  Console& console_;
  std::optional<SignalPipe> signals_;
};

Outcome LineReader::run(std::string_view initial) {
  listen();
  console_.attach(editor_);
  take_terminal();
  console_.screen().doubt_column();  // The caller may have printed a prompt itself.
  editor_.begin_line(initial);
  Outcome outcome = editor_.feed({});
  while (outcome == Outcome::editing || outcome == Outcome::suspend) {
    if (outcome == Outcome::suspend) {
      pass_on(SIGTSTP, 0);
      outcome = editor_.feed({});
    } else {
      outcome = wait_for_keys();
    }
  }
  leave_line();
  return outcome;
}

void LineReader::take_terminal() {
  console_.acquire({});
  console_.screen().forget(console_.tty().size());
  editor_.set_tty_keys(tty_keys(console_.tty().cooked()));
}

Outcome LineReader::wait_for_keys() {
  console_.set_modes(Modes::of(editor_.config()));
  console_.paint();
  console_.flush();
  const auto timeout = editor_.timeout();
  const bool works = editor_.has_work() && !timeout;
  std::array<pollfd, 2> waits{
      {{console_.tty().descriptor(), POLLIN, 0}, {signals_->descriptor(), POLLIN, 0}}};
  const int milliseconds = timeout ? static_cast<int>(timeout->count()) : -1;
  const int ready = poll(waits.data(), waits.size(), works ? 0 : milliseconds);
  if (ready == 0 && !works) {
    return editor_.time_out();
  }
  if (ready == 0) {
    editor_.work();
    return editor_.feed({});
  }
  while (const auto signal = signals_->take()) {
    handle(*signal);
  }
  return waits[0].revents != 0 ? read_keys() : Outcome::editing;
}

// One byte at a time, so that what follows Enter is left for whoever reads next.
Outcome LineReader::read_keys() {
  Outcome outcome = Outcome::editing;
  do {
    const std::optional<std::string> key = read_byte();
    outcome = key ? editor_.feed(*key) : Outcome::end_of_input;
  } while (outcome == Outcome::editing && has_keys());
  return outcome;
}

// Empty if it belongs to the terminal's answer, and nothing at the end of the input.
std::optional<std::string> LineReader::read_byte() {
  std::string bytes;
  do {
    char byte = 0;
    const ssize_t length = read_some(console_.tty().descriptor(), {&byte, 1});
    if (length <= 0) {
      return length < 0 && errno == EAGAIN ? std::optional(bytes) : std::nullopt;
    }
    bytes += byte;
    // It takes the next byte to tell Escape from the start of an answer.
  } while (bytes.back() == '\033' && console_.screen().awaits_answer() && has_keys());
  console_.take_answer(bytes);
  return bytes;
}

bool LineReader::has_keys(int milliseconds) const {
  pollfd input{console_.tty().descriptor(), POLLIN, 0};
  return poll(&input, 1, milliseconds) > 0;
}

// An answer that is still on its way would be typed at whoever reads next.
void LineReader::leave_line() {
  constexpr int longest_round_trip = 300;
  while (console_.screen().awaits_answer() && has_keys(longest_round_trip)) {
    const std::optional<std::string> key = read_byte();
    if (!key) {
      break;
    }
    editor_.input().type(*key);
  }
  console_.leave_line();
}

void LineReader::handle(int signal) {
  if (signal == SIGWINCH) {
    console_.resize();
  } else if (signal != SIGCONT) {
    pass_on(signal, getpid());
  } else if ((console_.tty().present().c_lflag & ICANON) != 0) {
    // After a SIGSTOP, the shell has set the terminal up for itself.
    console_.release();
    take_terminal();
  }
}

// Lets the signal do what it would have done without us, and goes on if the process survives.
void LineReader::pass_on(int signal, pid_t target) {
  leave_line();
  console_.release();
  signals_.reset();
  kill(target, signal);
  listen();
  take_terminal();
}

}  // namespace

Outcome read_line(editor::Editor& editor, Console& console, std::string_view initial) {
  return LineReader(editor, console).run(initial);
}

}  // namespace hsh::terminal
