#include "compat/readline/input.hpp"

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "base/os/calls.hpp"
#include "compat/history/flavor.hpp"
#include "compat/readline/library.hpp"
#include "compat/readline/signals.hpp"

namespace hsh::compat {
namespace {

using Clock = std::chrono::steady_clock;
using std::chrono::microseconds;

// The keys of rl_stuff_char, which signal handlers call: so it never allocates.
struct {
  std::array<int, 512> keys{};
  std::size_t added = 0;
  std::size_t taken = 0;
} stuffed;

microseconds event_interval{100'000};
microseconds line_timeout{0};
std::optional<Clock::time_point> line_deadline;

microseconds time_until(Clock::time_point time) {
  return std::max(std::chrono::ceil<microseconds>(time - Clock::now()), microseconds(0));
}

// A stream without a descriptor never makes its reader wait.
bool is_readable(int descriptor) {
  pollfd wanted{descriptor, POLLIN, 0};
  return descriptor < 0 || os::wait_for_events({&wanted, 1}, microseconds(0)) > 0;
}

// Ends early after a signal, which it deals with. True if there is input.
bool wait_for_input(int descriptor, std::optional<microseconds> patience) {
  if (line_deadline) {
    patience = std::min(patience.value_or(microseconds::max()), time_until(*line_deadline));
  }
  // The program's own signal handlers may use the interface during the wait.
  const int ready = call_out([&] {
    pollfd wanted{descriptor, POLLIN, 0};
    sigset_t all;
    sigset_t usual;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &usual);
    const int result =
        has_caught_signal()
            ? -1
            : os::wait_for_events({&wanted, 1}, patience.value_or(microseconds(-1)), &usual);
    pthread_sigmask(SIG_SETMASK, &usual, nullptr);
    return result;
  });
  if (ready < 0) {
    check_signals();
    call_hook(rl_signal_event_hook);
  }
  return ready > 0;
}

bool has_timed_out() {
  if (!line_deadline || Clock::now() < *line_deadline) {
    return false;
  }
  if (RL_ISSTATE(RL_STATE_TIMEOUT) == 0) {
    RL_SETSTATE(RL_STATE_TIMEOUT);
    call_hook(rl_timeout_event_hook);
  }
  return true;
}

bool is_ended_by_program() {
  return library().is_reading && library().editor.outcome() != editor::Outcome::editing;
}

// With `may_give_up`, the result is no_key once the program has supplied a key or ended the line.
int read_stream(FILE* stream, bool may_give_up) {
  const int descriptor = fileno(stream);
  if (descriptor < 0) {
    return std::fgetc(stream);
  }
  for (bool is_nonblocking = false; !has_timed_out();) {
    if (may_give_up && (has_supplied_key() || is_ended_by_program())) {
      return no_key;
    }
    // In libedit a plain read waits, which a signal interrupts or not as the program has asked.
    const bool waits_in_read = flavor::reads_like_libedit() && !line_deadline && !is_nonblocking;
    const bool is_there = is_readable(descriptor);
    if (!is_there && !waits_in_read && !wait_for_input(descriptor, std::nullopt)) {
      continue;
    }
    unsigned char byte = 0;
    const auto take_byte = [&] {
      const ssize_t result = read_byte(descriptor, byte);
      return std::pair(result, errno);
    };
    const auto [size, error] = is_there || !waits_in_read ? take_byte() : call_out(take_byte);
    if (size >= 0 || (error != EINTR && error != EAGAIN)) {
      return size > 0 ? byte : size == 0 ? EOF : READERR;
    }
    is_nonblocking = error == EAGAIN;
    if (error == EINTR && !has_caught_signal()) {
      give_up_line();
    }
    check_signals();
  }
  return READERR;
}

FILE* input_stream() { return rl_instream != nullptr ? rl_instream : stdin; }

}  // namespace

bool has_supplied_key() { return rl_pending_input != 0 || stuffed.taken != stuffed.added; }

bool reads_stream() { return rl_getc_function == nullptr || rl_getc_function == rl_getc; }

bool key_arrives(microseconds patience) {
  if (rl_input_available_hook != nullptr && !has_supplied_key()) {
    const microseconds usual = std::exchange(event_interval, patience);
    const bool is_there = call_out(rl_input_available_hook) != 0;
    event_interval = usual;
    return is_there;
  }
  const int descriptor = fileno(input_stream());
  const Clock::time_point end = Clock::now() + patience;
  while (!has_supplied_key() && !is_readable(descriptor)) {
    if (Clock::now() >= end || has_timed_out() || is_ended_by_program()) {
      return false;
    }
    wait_for_input(descriptor, time_until(end));
  }
  return true;
}

int next_key() {
  while (!has_supplied_key()) {
    if (is_ended_by_program()) {
      return no_key;
    }
    if (rl_event_hook != nullptr && !has_timed_out() && !key_arrives(event_interval)) {
      call_hook(rl_event_hook);
    } else if (has_supplied_key()) {
      break;
    } else if (!reads_stream()) {
      return has_timed_out() ? READERR : call_out([] { return rl_getc_function(input_stream()); });
    } else if (const int key = read_stream(input_stream(), true); key != no_key) {
      return key;
    }
  }
  if (rl_pending_input != 0) {
    return std::exchange(rl_pending_input, 0);
  }
  return stuffed.keys[stuffed.taken++ % stuffed.keys.size()];
}

int key_for_command() {
  Library& l = library();
  if (rl_pending_input == 0 && l.editor.has_unread()) {
    return static_cast<unsigned char>(l.editor.input().take(1).front());
  }
  l.display.write();
  const int key = next_key();
  return key == no_key ? '\n' : key;
}

bool feed_paste() {
  // No more than the marker that ends a paste, so that nothing after that marker is read.
  std::array<char, editor::paste_end.size()> bytes{};
  editor::Editor& editor = library().editor;
  const int descriptor = fileno(input_stream());
  if (!editor.is_pasting() || editor.input().find("\033") || has_supplied_key() ||
      !is_readable(descriptor)) {
    return false;
  }
  const ssize_t size = read(descriptor, bytes.data(), bytes.size());
  if (size > 0) {
    library().display.feed({bytes.data(), static_cast<std::size_t>(size)});
  }
  return size > 0;
}

void start_line_timer() {
  RL_UNSETSTATE(RL_STATE_TIMEOUT);
  line_deadline =
      line_timeout.count() > 0 ? std::optional(Clock::now() + line_timeout) : std::nullopt;
}

}  // namespace hsh::compat

using namespace hsh::compat;

int rl_getc(FILE* stream) {
  return entry(READERR, [&](Library& /*l*/) {
    return read_stream(stream != nullptr ? stream : input_stream(), false);
  });
}

int rl_read_key() {
  return entry(READERR, [](Library& /*l*/) { return key_for_command(); });
}

int rl_stuff_char(int key) {
  if (stuffed.added - stuffed.taken == stuffed.keys.size()) {
    return 0;
  }
  // A plain char may be negative.
  stuffed.keys[stuffed.added++ % stuffed.keys.size()] = key == EOF ? EOF : key & 0xff;
  return 1;
}

int rl_execute_next(int key) {
  rl_pending_input = key;
  set_state(RL_STATE_INPUTPENDING, key != 0);
  return 0;
}

int rl_clear_pending_input() { return rl_execute_next(0); }

void rl_push_macro_input(char* macro) {
  entry([&](Library& l) { l.editor.input().play(view_of(macro)); });
  std::free(macro);
}

int rl_set_keyboard_input_timeout(int microseconds) {
  const auto old = static_cast<int>(event_interval.count());
  if (microseconds >= 0) {
    event_interval = std::chrono::microseconds(microseconds);
  }
  return old;
}

int rl_set_timeout(unsigned int seconds, unsigned int microseconds) {
  line_timeout = std::chrono::seconds(seconds) + std::chrono::microseconds(microseconds);
  if (line_timeout.count() == 0) {
    line_deadline.reset();
  }
  return 0;
}

int rl_timeout_remaining(unsigned int* seconds, unsigned int* microseconds) {
  if (!line_deadline) {
    errno = 0;
    return -1;
  }
  const long left = time_until(*line_deadline).count();
  if (left > 0 && seconds != nullptr && microseconds != nullptr) {
    *seconds = static_cast<unsigned int>(left / 1'000'000);
    *microseconds = static_cast<unsigned int>(left % 1'000'000);
  }
  return left > 0 ? 1 : 0;
}
