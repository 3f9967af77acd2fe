#pragma once

namespace hsh::inside {

// Learns of a SIGINT that the program handles, by standing in front of its handler. Only one may
// live at a time.
class InterruptWatch {
 public:
  InterruptWatch();
  InterruptWatch(const InterruptWatch&) = delete;
  InterruptWatch& operator=(const InterruptWatch&) = delete;
  ~InterruptWatch();

  static bool has_seen_one();
};

}  // namespace hsh::inside
