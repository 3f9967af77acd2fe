#include "base/face_names.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "base/ascii.hpp"
#include "base/escape_parser.hpp"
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
  const bool is_background = take_prefix(word, "on-");
  const bool is_bright = take_prefix(word, "bright-");
  const std::optional<Color::Name> name = color_named(word);
  if (!name) {
    return std::nullopt;
  }
  const Color color = Color::of(*name, is_bright);
  return is_background ? Face{.background = color} : Face{.foreground = color};
}

}  // namespace

std::optional<Color::Name> color_named(std::string_view name) {
  constexpr std::array names{"black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"};
  const auto* found = std::ranges::find(names, name);
  if (found == names.end()) {
    return std::nullopt;
  }
  return static_cast<Color::Name>(found - names.begin());
}

std::optional<Face> parse_face(std::string_view text) {
  if (text.starts_with('\033')) {
    return face_of_sequences(text);
  }
  if (are_plain_parameters(text)) {
    return face_of_parameters(text);
  }
  Face face;
  for (const std::string& word : split(ascii::lower_case(text), " ")) {
    const std::optional<Face> part = face_of_word(word);
    if (!part) {
      return std::nullopt;
    }
    face = face.merged(*part);
  }
  return face;
}

}  // namespace hsh
