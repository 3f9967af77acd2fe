#pragma once

#include <algorithm>
#include <chrono>
#include <optional>

namespace hsh::wrap {

using Clock = std::chrono::steady_clock;
using Milliseconds = std::chrono::milliseconds;

// A moment at which the event loop must wake. With none set, it sleeps until something happens.
class Timer {
 public:
  void start(Milliseconds wait) { end_ = Clock::now() + wait; }
  void stop() { end_.reset(); }
  bool is_set() const { return end_.has_value(); }

  // True once when the moment has come.
  bool rings() {
    const bool is_due = end_ && Clock::now() >= *end_;
    if (is_due) {
      stop();
    }
    return is_due;
  }

  Timer or_sooner(const Timer& other) const {
    return !end_ || (other.end_ && *other.end_ < *end_) ? other : *this;
  }

  // As poll(2) takes it.
  int timeout() const {
    if (!end_) {
      return -1;
    }
    const Milliseconds left = std::chrono::ceil<Milliseconds>(*end_ - Clock::now());
    return static_cast<int>(std::max(left, Milliseconds(0)).count());
  }

 private:
  std::optional<Clock::time_point> end_;
};

}  // namespace hsh::wrap
