#include "wrap/output/echo_filter.hpp"

#include <algorithm>

namespace hsh::wrap {

void EchoFilter::expect(std::string_view echo) {
  if (!std::exchange(is_sure_, true)) {
    echo_.clear();
  }
  echo_ += echo;
}

void EchoFilter::allow(std::string_view echo) {
  is_sure_ = false;
  echo_ = echo;
}

std::string EchoFilter::apply(std::string_view output) {
  // A remote terminal's CRLF gets a second CR from the command's.
  std::size_t same = 0;
  std::size_t used = 0;
  for (; same < echo_.size() && used < output.size(); ++used) {
    if (output[used] == echo_[same]) {
      ++same;
    } else if (output[used] != '\r' || echo_[same] != '\n') {
      break;
    }
  }
  held_ += is_sure_ ? "" : output.substr(0, used);
  echo_.erase(0, same);
  if (echo_.empty()) {
    held_.clear();
  } else if (used < output.size()) {
    echo_.clear();
    return std::exchange(held_, {}).append(output.substr(used));
  }
  return std::string(output.substr(used));
}

std::string EchoFilter::take_held() {
  if (!held_.empty()) {
    echo_.clear();
  }
  return std::exchange(held_, {});
}

}  // namespace hsh::wrap
