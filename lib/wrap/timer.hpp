#pragma once

#include <algorithm>
#include <chrono>

namespace hsh::wrap {

using Clock = std::chrono::steady_clock;
using Milliseconds = std::chrono::milliseconds;

// A moment at which the event loop must wake. With none set, it sleeps until something happens.
class Timer {
 public:
  void start(Milliseconds wait) { end_ = Clock::now() + wait; }
  void stop() { end_ = never; }
  bool is_set() const { return end_ != never; }

  // True once when the moment has come.
  bool rings() {
    const bool is_due = is_set() && Clock::now() >= end_;
    if (is_due) {
      stop();
    }
    return is_due;
  }

  Timer or_sooner(const Timer& other) const { return other.end_ < end_ ? other : *this; }

  // As poll(2) takes it.
  int timeout() const {
    if (!is_set()) {
      return -1;
    }
    const Milliseconds left = std::chrono::ceil<Milliseconds>(end_ - Clock::now());
    return static_cast<int>(std::max(left, Milliseconds(0)).count());
  }

 private:
  static constexpr Clock::time_point never = Clock::time_point::max();
  Clock::time_point end_ = never;
};

}  // namespace hsh::wrap
