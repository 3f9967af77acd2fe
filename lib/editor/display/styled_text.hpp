#pragma once

#include <string>
#include <string_view>
#include <vector>
#include "base/face.hpp"
#include "editor/text/span.hpp"

namespace hsh::editor {

struct FaceSpan {
  Span span;
  Face face;
  bool operator==(const FaceSpan&) const = default;
};

// Text that is safe to send to a terminal, with faces for parts of it, in order.
struct StyledText {
  std::string text;
  std::vector<FaceSpan> faces;

  void append(std::string_view more, const Face& face = {}) {
    if (face != Face{} && !more.empty()) {
      faces.push_back({{text.size(), text.size() + more.size()}, face});
    }
    text += more;
  }
};

// For output that does not go through a frame: the text, with each face as an SGR sequence.
std::string with_sgr(const StyledText& styled);

}  // namespace hsh::editor
