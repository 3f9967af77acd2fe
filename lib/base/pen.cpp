#include "base/pen.hpp"
#include <algorithm>
#include <array>
#include "base/escape_parser.hpp"

namespace hsh {
namespace {

struct AttributeCodes {
  Face::Attribute attribute;
  int on;
  int off;
};

constexpr std::array<AttributeCodes, 9> attribute_codes{{{Face::bold, 1, 22},
                                                         {Face::dim, 2, 22},
                                                         {Face::italic, 3, 23},
                                                         {Face::underline, 4, 24},
                                                         {Face::blink, 5, 25},
                                                         {Face::reverse, 7, 27},
                                                         {Face::hidden, 8, 28},
                                                         {Face::struck, 9, 29},
                                                         {Face::overline, 53, 55}}};

// The first SGR code of each range. It has eight colours, the extended colour, and the default.
constexpr int foreground_codes = 30;
constexpr int background_codes = 40;
constexpr int underline_codes = 50;
constexpr int extended = 8;
constexpr int bright = 60;

std::uint32_t take_channel(std::string_view& parameters) {
  return static_cast<std::uint32_t>(std::min(take_parameter(parameters, 0), 255));
}

// Takes what follows 38, 48 or 58: 5;INDEX or 2;RED;GREEN;BLUE.
Color take_extended_color(std::string_view& parameters) {
  if (take_parameter(parameters, 0) != 2) {
    return {Color::Kind::indexed, take_channel(parameters)};
  }
  Color color{Color::Kind::rgb, 0};
  for (int channel = 0; channel < 3; ++channel) {
    color.value = color.value << 8 | take_channel(parameters);
  }
  return color;
}

// The parts after the first colon of one parameter, with semicolons between them.
std::string subparameters(std::string_view parameter) {
  std::string parts(parameter.substr(std::min(parameter.find(':'), parameter.size() - 1) + 1));
  // 38:2:SPACE:R:G:B has a colour space, which no terminal uses.
  if (std::ranges::count(parts, ':') > 3) {
    parts.erase(parts.find(':'), parts.find(':', parts.find(':') + 1) - parts.find(':'));
  }
  std::ranges::replace(parts, ':', ';');
  return parts;
}

// False if `code` is not among those that start at `first`.
bool set_color(Color& color, int first, int code, std::string_view& arguments) {
  const int offset = code - first;
  if (offset == extended) {
    color = take_extended_color(arguments);
  } else if (offset == extended + 1) {
    color = {};
  } else if (first != underline_codes && offset >= 0 && offset % bright < extended &&
             offset < 2 * bright) {
    color = Color::of(static_cast<Color::Name>(offset % bright), offset >= bright);
  } else {
    return false;
  }
  return true;
}

// The SGR parameter that sets `color`, with a semicolon before it.
std::string color_parameter(Color color, int first) {
  // A terminal that does not know underline colours skips them only if they are one parameter.
  const char separator = first == underline_codes ? ':' : ';';
  const std::string start = ';' + std::to_string(first + extended) + separator;
  const auto channel = [&](int shift) {
    return separator + std::to_string(color.value >> shift & 0xff);
  };
  switch (color.kind) {
    case Color::Kind::basic:
      return ';' + std::to_string(first + static_cast<int>(color.value % 8) +
                                  (color.value < 8 ? 0 : bright));
    case Color::Kind::indexed:
      return start + '5' + channel(0);
    case Color::Kind::rgb:
      return start + (separator == ':' ? "2:" : "2") + channel(16) + channel(8) + channel(0);
    default:
      return {};
  }
}

}  // namespace

void Pen::apply(std::string_view parameters) {
  do {
    const std::string_view parameter = parameters.substr(0, parameters.find(';'));
    const int code = take_parameter(parameters, 0);
    const bool has_colons = parameter.find(':') != std::string_view::npos;
    const std::string parts = has_colons ? subparameters(parameter) : "";
    std::string_view own = parts;
    std::string_view& arguments = has_colons ? own : parameters;
    if (code == 4 && has_colons) {
      const auto style = static_cast<std::uint8_t>(take_channel(own));
      set_attribute(style == 0 ? 24 : 4);
      face_.underline_style = style > 1 ? style : 0;
    } else if (!set_color(face_.foreground, foreground_codes, code, arguments) &&
               !set_color(face_.background, background_codes, code, arguments) &&
               !set_color(face_.underline_color, underline_codes, code, arguments)) {
      set_attribute(code);
    }
  } while (!parameters.empty());
}

void Pen::set_attribute(int code) {
  constexpr int rapid_blink = 6;
  constexpr int double_underline = 21;
  if (code == 0) {
    face_ = {};
  }
  const int plain = code == rapid_blink ? 5 : code == double_underline ? 4 : code;
  for (const auto& [attribute, on, off] : attribute_codes) {
    if (plain != on && plain != off) {
      continue;
    }
    face_.attributes = plain == on ? face_.attributes | attribute : face_.attributes & ~attribute;
    if (attribute == Face::underline) {
      face_.underline_style = code == double_underline ? 2 : 0;
    }
  }
}

std::string Pen::sequence() const { return sgr_sequence(face_); }

Face face_of_parameters(std::string_view parameters) {
  Pen pen;
  pen.apply(parameters);
  return pen.face();
}

Face face_of_sequences(std::string_view text) {
  EscapeParser parser;
  Pen pen;
  while (const auto token = parser.next(text)) {
    if (token->sets_colors()) {
      pen.apply(token->parameters());
    }
  }
  return pen.face();
}

std::string sgr_sequence(const Face& face) {
  if (face == Face{}) {
    return {};
  }
  std::string parameters;
  for (const AttributeCodes& codes : attribute_codes) {
    if (face.has(codes.attribute)) {
      parameters += ';' + std::to_string(codes.on);
    }
    if (codes.attribute == Face::underline && face.underline_style != 0) {
      parameters += ':' + std::to_string(face.underline_style);
    }
  }
  parameters += color_parameter(face.foreground, foreground_codes);
  parameters += color_parameter(face.background, background_codes);
  parameters += color_parameter(face.underline_color, underline_codes);
  return parameters.empty() ? "" : "\033[" + parameters.substr(1) + 'm';
}

}  // namespace hsh
