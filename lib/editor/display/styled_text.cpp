#include "editor/display/styled_text.hpp"
#include "base/pen.hpp"

namespace hsh::editor {

std::string with_sgr(const StyledText& styled) {
  std::string bytes;
  std::size_t at = 0;
  for (const auto& [span, face] : styled.faces) {
    bytes.append(styled.text, at, span.begin - at).append(sgr_sequence(face));
    bytes.append(styled.text, span.begin, span.size()).append("\033[0m");
    at = span.end;
  }
  return bytes.append(styled.text, at);
}

}  // namespace hsh::editor
