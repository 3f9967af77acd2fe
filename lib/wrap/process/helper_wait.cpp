#include "wrap/process/helper_wait.hpp"

#include <poll.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <vector>

#include "base/descriptor.hpp"
#include "base/limits.hpp"
#include "editor/text/command_error.hpp"

namespace hsh::wrap {
namespace {

using terminal::Reentry;

// Most answers come this soon, and are not worth a change of termios.
constexpr int quick_milliseconds = 5;
constexpr terminal::Milliseconds slow_time{3000};

// Turns ISIG on for as long as this lives, unless a helper has set the terminal up for itself.
class SignalKeys {
 public:
  explicit SignalKeys(terminal::Driver& driver) : driver_(driver) {
    if (driver_.tty().is_raw() && driver_.tty().is_as_set()) {
      set(true);
    }
  }
  SignalKeys(const SignalKeys&) = delete;
  SignalKeys& operator=(const SignalKeys&) = delete;
  ~SignalKeys() {
    if (driver_.tty().is_raw()) {
      set(were_on_);
    }
  }

 private:
  void set(bool on) const {
    terminal::RawOptions options = driver_.raw_options();
    options.signals = on;
    driver_.acquire(options);
  }

  terminal::Driver& driver_;
  bool were_on_ = driver_.raw_options().signals;
};

}  // namespace

bool HelperWait::until(const std::function<bool()>& is_done) const {
  std::vector<int> put_off;
  bool is_ended = false;
  const auto note_signal = [&](int number) {
    const bool is_key = number == SIGINT || number == SIGQUIT;
    if (is_key && !driver.tty().is_as_set()) {
      return;  // It was typed at the helper's pager.
    }
    // A line must not be lost to C-z, as it would be if that ended the wait for the filter.
    is_ended = is_ended || number != SIGTSTP || !passes_interrupt_on;
    if (!is_key || passes_interrupt_on) {
      put_off.push_back(number);
    }
  };
  const auto note_slowness = [&] {
    if (on_slow && driver.tty().is_as_set()) {
      on_slow();
    }
  };
  {
    terminal::SignalWatch signals(loop, {SIGINT, SIGQUIT, SIGTERM, SIGHUP, SIGTSTP}, note_signal,
                                  Reentry::allowed);
    terminal::Timer slow(loop, note_slowness, Reentry::allowed);
    slow.start(slow_time);
    {
      const SignalKeys keys(driver);
      loop.wait_until([&] { return is_ended || is_done(); });
    }
    while (const std::optional<int> number = signals.take()) {
      note_signal(*number);
    }
  }
  for (const int number : put_off) {
    raise(number);
  }
  return !is_ended;
}

bool HelperWait::until_ready(int descriptor, short events) const {
  if (pollfd quick{descriptor, events, 0}; poll(&quick, 1, quick_milliseconds) > 0) {
    return true;
  }
  bool is_ready = false;
  terminal::DescriptorWatch watch(
      loop, [&] { is_ready = true; }, Reentry::allowed);
  watch.start(descriptor, events);
  return until([&] { return is_ready; });
}

std::optional<std::string> HelperWait::read_all(int descriptor) const {
  std::string all;
  while (until_ready(descriptor, POLLIN)) {
    if (!read_more(descriptor, all)) {
      return all;
    }
  }
  return std::nullopt;
}

bool read_more(int descriptor, std::string& text) {
  std::array<char, 16384> buffer{};
  const ssize_t length = read_some(descriptor, buffer);
  if (length <= 0) {
    return length < 0 && errno == EAGAIN;
  }
  text.append(buffer.data(), static_cast<std::size_t>(length));
  if (text.size() > limits::line_bytes) {
    throw editor::CommandError("the completer wrote more than the limit of " +
                               limits::in_words(limits::line_bytes));
  }
  return true;
}

}  // namespace hsh::wrap
