#pragma once

#include <optional>
#include <string_view>

#include "base/face.hpp"

namespace hsh {

// One of the eight names from "black" to "white".
std::optional<Color::Name> color_named(std::string_view name);

// The face that a user has written: words such as "bold bright-red on-blue" or "plain", SGR
// parameters such as "1;31", or whole SGR sequences. Returns nullopt for anything else.
std::optional<Face> parse_face(std::string_view text);

}  // namespace hsh
