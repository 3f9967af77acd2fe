#pragma once

#include <cstdint>

namespace hsh {

struct Color {
  enum class Kind : std::uint8_t {
    // The colour of the face below, or else the terminal's default.
    unset,
    // One of the terminal's own 16, which its theme chooses.
    basic,
    indexed,
    rgb,
  };
  enum Name : std::uint8_t { black, red, green, yellow, blue, magenta, cyan, white };

  static constexpr Color of(Name name, bool bright = false) {
    return {Kind::basic, name + (bright ? 8U : 0U)};
  }
  bool is_set() const { return kind != Kind::unset; }
  bool operator==(const Color&) const = default;

  Kind kind = Kind::unset;
  // An index, or 0xRRGGBB.
  std::uint32_t value = 0;
};

// How text looks. The default face is plain, and changes nothing when it is merged.
struct Face {
  enum Attribute : std::uint16_t {
    bold = 1 << 0,
    dim = 1 << 1,
    italic = 1 << 2,
    underline = 1 << 3,
    blink = 1 << 4,
    reverse = 1 << 5,
    hidden = 1 << 6,
    struck = 1 << 7,
    overline = 1 << 8,
    // Terminfo's best highlighting, which is usually reverse.
    standout = 1 << 9,
  };

  bool has(Attribute attribute) const { return (attributes & attribute) != 0; }
  bool operator==(const Face&) const = default;

  // This face with `top` laid over it: the attributes of both, and the colours that `top` sets.
  Face merged(const Face& top) const {
    const auto pick = [](Color below, Color above) { return above.is_set() ? above : below; };
    return {attributes | top.attributes, pick(foreground, top.foreground),
            pick(background, top.background), pick(underline_color, top.underline_color),
            top.has(underline) ? top.underline_style : underline_style};
  }

  unsigned attributes = 0;
  Color foreground{};
  Color background{};
  Color underline_color{};
  // As in SGR 4:3, which is curly. 0 for the plain line.
  std::uint8_t underline_style = 0;
};

}  // namespace hsh
