#include "wrap/output/echo_colors.hpp"

#include <algorithm>

namespace hsh::wrap {
namespace {

// The lines of a longer block scroll by too fast to be read, and stay plain.
constexpr std::size_t most_colored_lines = 512;

}  // namespace

void EchoColors::remember(std::string_view text, std::span<const editor::FaceSpan> faces) {
  for (std::size_t begin = 0, lines = 0; !faces.empty() && lines < most_colored_lines; ++lines) {
    const std::size_t end = std::min(text.find('\n', begin), text.size());
    ColoredLine line{std::string(text.substr(begin, end - begin)) + "\r\n", {}};
    for (; !faces.empty() && faces.front().span.begin < end; faces = faces.subspan(1)) {
      const auto& [span, face] = faces.front();
      line.faces.push_back(
          {{std::max(span.begin, begin) - begin, std::min(span.end, end) - begin}, face});
      if (span.end > end + 1) {
        break;  // It goes on in the next line.
      }
    }
    if (!line.faces.empty()) {
      accepted_.push_back(std::move(line));
    }
    begin = std::min(end + 1, text.size());
  }
  while (accepted_.size() > most_colored_lines) {
    accepted_.pop_front();
  }
}

// A filter or an expansion may have changed a line. Then it is not found, and stays plain.
void EchoColors::expect(std::string_view line) {
  const auto found = std::ranges::find_if(accepted_, [&](const ColoredLine& each) {
    return each.echo.size() == line.size() + 2 && each.echo.starts_with(line);
  });
  if (found != accepted_.end() && expected_.size() < most_colored_lines) {
    expected_.push_back(std::move(*found));
    accepted_.erase(accepted_.begin(), found + 1);
  }
}

std::optional<std::string> EchoColors::apply(std::string_view output, const Pen& pen) {
  std::optional<std::string> colored;
  while (!expected_.empty() && !output.empty()) {
    const std::string_view rest = std::string_view(expected_.front().echo).substr(shown_);
    // A prompt or an answer may come before the echo of a line that was typed ahead.
    const bool is_next = rest.starts_with(output.substr(0, rest.size()));
    const std::size_t start = is_next       ? 0
                              : shown_ == 0 ? output.find(rest)
                                            : std::string_view::npos;
    if (start == std::string_view::npos || output.substr(0, start).find('\033') < start) {
      if (shown_ > 0 || output.find('\n') != std::string_view::npos) {
        expected_.clear();
        shown_ = 0;
      }
      break;
    }
    const std::size_t size = std::min(rest.size(), output.size() - start);
    colored = std::move(colored).value_or("").append(output.substr(0, start));
    append_part(size, pen, *colored);
    output.remove_prefix(start + size);
    shown_ += size;
    if (size == rest.size()) {
      expected_.pop_front();
      shown_ = 0;
    }
  }
  return colored ? std::optional(colored->append(output)) : std::nullopt;
}

// Appends the next `size` bytes of the first expected echo.
void EchoColors::append_part(std::size_t size, const Pen& pen, std::string& out) const {
  const std::string_view echo = std::string_view(expected_.front().echo).substr(0, shown_ + size);
  // A read may end inside a character, where no sequence may stand. The rest is then left plain.
  const auto is_cut = [&](std::size_t at) { return (expected_.front().echo[at] & 0xc0) == 0x80; };
  std::size_t at = shown_;
  for (const auto& [span, face] : expected_.front().faces) {
    const std::size_t begin = std::max(span.begin, at);
    const std::size_t end = std::min(span.end, echo.size());
    if (begin < end && !is_cut(begin) && !is_cut(end)) {
      out.append(echo.substr(at, begin - at)).append(sgr_sequence(face));
      out.append(echo.substr(begin, end - begin)).append("\033[m").append(pen.sequence());
      at = end;
    }
  }
  out.append(echo.substr(at));
}

}  // namespace hsh::wrap
