#include "shell/marks.hpp"

#include <random>
#include <utility>

namespace hsh::shell {

// The first byte is rare and does nothing on a terminal, so holding it back for a moment is unseen.
MarkReader::MarkReader() : start_("\037hsh") {
  std::random_device random;
  for (int count = 0; count < 24; ++count) {
    start_ += static_cast<char>('a' + random() % 26);
  }
}

void MarkReader::read(std::string_view output, const std::function<void(std::string_view)>& on_text,
                      const std::function<void(Mark)>& on_mark) {
  std::string joined;
  if (!held_.empty()) {
    joined = std::exchange(held_, {}).append(output);
    output = joined;
  }
  const auto pass = [&](std::size_t size) {
    if (size > 0) {
      on_text(output.substr(0, size));
    }
  };
  for (std::size_t at = 0; (at = output.find(start_.front(), at)) != std::string_view::npos;) {
    const std::string_view rest = output.substr(at);
    if (start_.starts_with(rest)) {
      held_ = rest;
      pass(at);
      return;
    }
    if (rest.starts_with(start_) &&
        std::string_view("RPCSUAH").find(rest[start_.size()]) != std::string_view::npos) {
      pass(at);
      on_mark(static_cast<Mark>(rest[start_.size()]));
      output = rest.substr(start_.size() + 1);
      at = 0;
    } else {
      ++at;
    }
  }
  pass(output.size());
}

}  // namespace hsh::shell
