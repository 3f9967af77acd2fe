#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace hsh::wrap {

// The last mebibyte that a command has printed, for complete-from-output. It stays in memory.
class RecentOutput {
 public:
  void add(std::string_view output);
  // Without colours. Other escape sequences move the cursor, and so become blanks.
  std::string text() const;

 private:
  // A ring, once it has reached its size. The oldest byte is then at `next_`.
  std::string ring_;
  std::size_t next_ = 0;
};

}  // namespace hsh::wrap
