#pragma once

#include <deque>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/pen.hpp"
#include "editor/display/view.hpp"

namespace hsh::wrap {

// An accepted line is drawn by the terminal's echo. This gives that echo the line's colours.
class EchoColors {
 public:
  // The lines of `text` have been accepted with these faces.
  void remember(std::string_view text, std::span<const editor::FaceSpan> faces);
  // A line is being written, so its echo comes next.
  void expect(std::string_view line);
  // The output with colours on the echoes in it, or nullopt if it has none. `pen` is the command's,
  // and is set again after each colour.
  std::optional<std::string> apply(std::string_view output, const Pen& pen);

 private:
  struct ColoredLine {
    // With its CRLF.
    std::string echo;
    std::vector<editor::FaceSpan> faces;
  };

  void append_part(std::size_t size, const Pen& pen, std::string& out) const;

  std::deque<ColoredLine> accepted_;
  std::deque<ColoredLine> expected_;
  // How much of the first expected echo has come.
  std::size_t shown_ = 0;
};

}  // namespace hsh::wrap
