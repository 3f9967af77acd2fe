#pragma once

#include <string>
#include <string_view>
#include <utility>

namespace hsh::wrap {

// Takes an echo that the user must not see, or has seen already, out of the command's output.
class EchoFilter {
 public:
  // The next output is dropped as far as it repeats `echo`.
  void expect(std::string_view echo);
  // The next output is dropped if it repeats all of `echo`. A start of it is held back meanwhile.
  void allow(std::string_view echo);

  bool is_active() const { return !echo_.empty(); }
  // Returns what is to be shown.
  std::string apply(std::string_view output);
  // Gives up on an echo that has stopped halfway, and returns that half.
  std::string take_held();

 private:
  std::string echo_;
  bool is_sure_ = true;
  std::string held_;
};

}  // namespace hsh::wrap
