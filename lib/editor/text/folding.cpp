#include "editor/text/folding.hpp"

namespace hsh::editor {

std::size_t Folding::shared(std::string_view text, std::string_view other) const {
  const auto folded = [this](Character character) {
    if (!ignore_case || !character.valid) {
      return character.code;
    }
    return map_case && character.code == '_' ? U'-' : charset.to_lower(character.code);
  };
  std::size_t at = 0;
  for (std::size_t other_at = 0; at < text.size() && other_at < other.size();) {
    const Character one = charset.decode(text, at);
    const Character two = charset.decode(other, other_at);
    if (one.valid != two.valid || folded(one) != folded(two)) {
      break;
    }
    at += one.size;
    other_at += two.size;
  }
  return at;
}

bool Folding::starts_with(std::string_view text, std::string_view start) const {
  return text.starts_with(start) || (ignore_case && shared(start, text) == start.size());
}

}  // namespace hsh::editor
