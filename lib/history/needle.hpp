#pragma once

#include <cstddef>
#include <string_view>

namespace hsh::history {

// Bytes to look for in a large buffer, sixteen places at a time. The C library has nothing that
// searches backward for a string, or that ignores case quickly.
class Needle {
 public:
  // With `fold`, `bytes` are in lower case and ASCII capitals match them too.
  explicit Needle(std::string_view bytes, bool fold = false) : bytes_(bytes), fold_(fold) {}

  // Where it stands in `text`, or npos.
  std::size_t first_in(std::string_view text) const;
  std::size_t last_in(std::string_view text) const;

 private:
  bool stands_at(const char* place) const;

  std::string_view bytes_;
  bool fold_;
};

}  // namespace hsh::history
