#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <string_view>

#include "base/ascii.hpp"

namespace hsh::history {

// Reads a line from left to right, moving an offset that the caller owns.
class Cursor {
 public:
  Cursor(std::string_view line, std::size_t& at) : line_(line), at_(at) {}

  bool done() const { return at_ >= line_.size(); }
  std::size_t at() const { return at_; }
  std::string_view rest() const { return line_.substr(std::min(at_, line_.size())); }
  std::string_view since(std::size_t start) const { return line_.substr(start, at_ - start); }

  // Zero past the end.
  char peek(std::size_t ahead = 0) const {
    return at_ + ahead < line_.size() ? line_[at_ + ahead] : '\0';
  }
  bool sees(std::string_view set, std::size_t ahead = 0) const {
    return at_ + ahead < line_.size() &&
           std::find(set.begin(), set.end(), peek(ahead)) != set.end();
  }
  bool sees_digit(std::size_t ahead = 0) const { return ascii::is_digit(peek(ahead)); }

  void skip(std::size_t count = 1) { at_ = std::min(at_ + count, line_.size()); }
  bool take(char wanted) {
    const bool seen = !done() && peek() == wanted;
    skip(seen ? 1 : 0);
    return seen;
  }
  // A number too large for an int comes back as one that no entry and no word has.
  int take_number() {
    constexpr long long largest = std::numeric_limits<int>::max() - 1;
    long long number = 0;
    for (; sees_digit(); skip()) {
      number = std::min(number * 10 + (peek() - '0'), largest);
    }
    return static_cast<int>(number);
  }

 private:
  std::string_view line_;
  std::size_t& at_;
};

}  // namespace hsh::history
