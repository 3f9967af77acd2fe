#include "base/face_names.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "base/charset.hpp"
#include "base/pen.hpp"
#include "base/strings.hpp"

namespace hsh {
namespace {

bool take_prefix(std::string_view& word, std::string_view prefix) {
  const bool has_it = word.starts_with(prefix);
  word.remove_prefix(has_it ? prefix.size() : 0);
  return has_it;
}

std::optional<Face> face_of_word(std::string_view word) {
  constexpr std::pair<std::string_view, unsigned> attributes[] = {{"", 0},
                                                                  {"plain", 0},
                                                                  {"none", 0},
                                                                  {"bold", Face::bold},
                                                                  {"dim", Face::dim},
                                                                  {"italic", Face::italic},
                                                                  {"underline", Face::underline},
                                                                  {"reverse", Face::reverse}};
  for (const auto& [name, attribute] : attributes) {
    if (word == name) {
      return Face{attribute};
    }
  }
  constexpr std::array names{"black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"};
  const bool is_background = take_prefix(word, "on-");
  const bool is_bright = take_prefix(word, "bright-");
  const auto* name = std::ranges::find(names, word);
  if (name == names.end()) {
    return std::nullopt;
  }
  const Color color = Color::of(static_cast<Color::Name>(name - names.begin()), is_bright);
  return is_background ? Face{.background = color} : Face{.foreground = color};
}

}  // namespace

std::optional<Face> parse_face(std::string_view text) {
  if (text.starts_with('\033')) {
    return face_of_sequences(text);
  }
  if (text.find_first_not_of("0123456789;:") == std::string_view::npos) {
    Pen pen;
    pen.apply(text);
    return pen.face();
  }
  Face face;
  for (const std::string& word : split(Charset::single_byte().to_lower(text), " ")) {
    const std::optional<Face> part = face_of_word(word);
    if (!part) {
      return std::nullopt;
    }
    face = face.merged(*part);
  }
  return face;
}

}  // namespace hsh
