#include "wrap/process/helper.hpp"

#include <poll.h>
#include <termios.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <vector>

#include "base/descriptor.hpp"
#include "base/limits.hpp"
#include "editor/command_error.hpp"
#include "terminal/signals.hpp"

namespace hsh::wrap {
namespace {

constexpr int quick_milliseconds = 5;
constexpr Milliseconds slow_time{3000};

// Lets the terminal's keys make signals, for as long as this lives.
class SignalKeys {
 public:
  explicit SignalKeys(int terminal) : terminal_(terminal) {
    is_terminal_ = tcgetattr(terminal_, &before_) == 0;
    ours_ = before_;
    ours_.c_lflag |= ISIG;
    apply(ours_);
  }
  SignalKeys(const SignalKeys&) = delete;
  SignalKeys& operator=(const SignalKeys&) = delete;
  ~SignalKeys() { apply(before_); }

  // False while a pager or the like has set the terminal up for itself.
  bool are_ours() const {
    termios now{};
    return tcgetattr(terminal_, &now) < 0 ||
           (now.c_lflag == ours_.c_lflag && now.c_iflag == ours_.c_iflag &&
            now.c_oflag == ours_.c_oflag && now.c_cc[VLNEXT] == ours_.c_cc[VLNEXT]);
  }

 private:
  void apply(const termios& settings) const {
    if (is_terminal_) {
      tcsetattr(terminal_, TCSANOW, &settings);
    }
  }

  int terminal_;
  bool is_terminal_ = false;
  termios before_{};
  termios ours_{};
};

}  // namespace

bool Patience::wait_for(int descriptor, short events) const {
  std::array<pollfd, 2> waits{{{descriptor, events, 0}, {-1, POLLIN, 0}}};
  if (poll(waits.data(), 1, quick_milliseconds) > 0) {
    return true;
  }
  std::vector<int> put_off;
  bool is_ended = false;
  {
    terminal::SignalPipe signals({SIGINT, SIGQUIT, SIGTERM, SIGHUP});
    const SignalKeys keys(terminal);
    waits[1].fd = signals.descriptor();
    Timer slow;
    slow.start(slow_time);
    while (!is_ended && waits[0].revents == 0) {
      poll(waits.data(), waits.size(), slow.timeout());
      if (slow.rings() && on_slow && keys.are_ours()) {
        on_slow();
      }
      while (const std::optional<int> number = signals.take()) {
        const bool is_key = *number == SIGINT || *number == SIGQUIT;
        const bool counts = !is_key || keys.are_ours();
        is_ended = is_ended || (is_key && counts) || *number == SIGTERM || *number == SIGHUP;
        if (!is_key || (counts && passes_interrupt_on)) {
          put_off.push_back(*number);
        }
      }
    }
  }
  for (const int number : put_off) {
    raise(number);
  }
  return !is_ended;
}

std::optional<std::string> Patience::read_all(int descriptor) const {
  std::string all;
  std::vector<char> buffer(std::size_t{64} * 1024);
  while (wait_for(descriptor, POLLIN)) {
    const ssize_t length = read_some(descriptor, buffer);
    if (length == 0 || (length < 0 && errno != EAGAIN)) {
      return all;
    }
    all.append(buffer.data(), length < 0 ? 0 : static_cast<std::size_t>(length));
    if (all.size() > limits::line_bytes) {
      throw editor::CommandError("the completer wrote more than the limit of " +
                                 limits::in_words(limits::line_bytes));
    }
  }
  return std::nullopt;
}

}  // namespace hsh::wrap
