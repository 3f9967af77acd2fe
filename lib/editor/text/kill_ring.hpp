#pragma once

#include <cassert>
#include <cstddef>
#include <deque>
#include <string>
#include <string_view>

namespace hsh::editor {

class KillRing {
 public:
  enum class Join { no, before, after };

  // Stores `text` as the newest kill, or joins it to that.
  void add(std::string_view text, Join join);
  bool empty() const { return kills_.empty(); }
  // What a yank inserts. There must be one.
  const std::string& current() const {
    assert(current_ < kills_.size());
    return kills_[current_];
  }
  // Makes the next older kill current, or after the oldest the newest.
  void rotate();

 private:
  std::deque<std::string> kills_;
  std::size_t current_ = 0;
};

}  // namespace hsh::editor
