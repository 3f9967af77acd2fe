#pragma once

#include <poll.h>
#include <sys/types.h>

#include <chrono>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <optional>
#include <utility>
#include <vector>

#include "terminal/signals.hpp"

namespace hsh::terminal {

using Milliseconds = std::chrono::milliseconds;
using TimePoint = std::chrono::steady_clock::time_point;

class EventSource;

// Waits in poll(2) for what its parts have registered: file descriptors, timers, signals and
// children. With no timer set, it sleeps until something happens.
class EventLoop {
 public:
  using Clock = std::function<TimePoint()>;

  explicit EventLoop(Clock clock = std::chrono::steady_clock::now) : clock_(std::move(clock)) {}
  EventLoop(const EventLoop&) = delete;
  EventLoop& operator=(const EventLoop&) = delete;

  TimePoint now() const { return clock_(); }
  Milliseconds since(TimePoint start) const {
    return std::chrono::floor<Milliseconds>(now() - start);
  }

  // One round: waits, calls the handlers of ready descriptors in the order of their registration,
  // and then those of expired timers.
  void run_once(bool may_sleep = true);

  // For a handler that needs an answer before it can return, as completion does. Meanwhile only the
  // sources that are Reentry::allowed are served.
  void wait_until(const std::function<bool()>& is_done);
  bool is_waiting() const { return waits_ > 0; }

 private:
  friend class EventSource;

  bool serves(const EventSource* source) const;
  int timeout() const;

  Clock clock_;
  // A source that is destroyed during a round leaves a null pointer until the next.
  std::vector<EventSource*> sources_;
  std::uint64_t round_ = 0;
  int waits_ = 0;
};

// Whether a source is served while another's handler is in EventLoop::wait_until.
enum class Reentry { deferred, allowed };

// Registered for as long as it lives, which must not be longer than its loop does. A handler must
// not destroy its own source.
class EventSource {
 public:
  EventSource(EventLoop& loop, std::function<void()> handler = {},
              Reentry reentry = Reentry::deferred);
  EventSource(const EventSource&) = delete;
  EventSource& operator=(const EventSource&) = delete;
  ~EventSource();

 protected:
  void set_descriptor(int descriptor, short events) { wanted_ = {descriptor, events, 0}; }
  void set_deadline(std::optional<Milliseconds> wait);
  bool has_deadline() const { return deadline_.has_value(); }

 private:
  friend class EventLoop;

  void call();

  EventLoop& loop_;
  std::function<void()> handler_;
  Reentry reentry_;
  bool is_running_ = false;
  pollfd wanted_{-1, 0, 0};
  std::optional<TimePoint> deadline_;
  std::uint64_t started_in_round_ = 0;
};

class DescriptorWatch : public EventSource {
 public:
  using EventSource::EventSource;

  // A negative descriptor is not watched.
  void start(int descriptor, short events = POLLIN) { set_descriptor(descriptor, events); }
  void stop() { start(-1); }
};

// Expires once, and never in the round that starts it.
class Timer : public EventSource {
 public:
  using EventSource::EventSource;

  // With nullopt, it stops.
  void start(std::optional<Milliseconds> wait) { set_deadline(wait); }
  void stop() { set_deadline(std::nullopt); }
  bool is_set() const { return has_deadline(); }
};

// Takes signals away from whatever handled them, for as long as it lives.
class SignalWatch {
 public:
  SignalWatch(EventLoop& loop, std::initializer_list<int> numbers, std::function<void(int)> handler,
              Reentry reentry = Reentry::deferred);

  // A signal that has arrived, but has not reached the handler.
  std::optional<int> take() { return pipe_.take(); }

 private:
  SignalPipe pipe_;
  DescriptorWatch watch_;
};

// Reports when a child stops or ends, with the status of waitpid(2). Only one may live at a time,
// since it takes SIGCHLD.
class ChildWatch {
 public:
  ChildWatch(EventLoop& loop, pid_t child, std::function<void(int status)> handler,
             Reentry reentry = Reentry::deferred);

 private:
  void collect();

  pid_t child_;
  std::function<void(int)> handler_;
  SignalWatch signal_;
  // The child may have changed before SIGCHLD was caught.
  Timer first_look_;
};

}  // namespace hsh::terminal
