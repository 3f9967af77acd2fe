#pragma once

#include <string>

#include "base/face.hpp"

namespace hsh::editor {

struct NamedFace {
  // As the user wrote it.
  std::string name;
  Face face;
};

// The faces of tokens. The defaults are among the terminal's own colours, and none is dim, as
// suggestions are.
struct Theme {
  NamedFace keyword{"magenta", {.foreground = Color::of(Color::magenta)}};
  NamedFace string{"green", {.foreground = Color::of(Color::green)}};
  NamedFace number{"cyan", {.foreground = Color::of(Color::cyan)}};
  NamedFace comment{"yellow", {.foreground = Color::of(Color::yellow)}};
  NamedFace unknown_command{"red", {.foreground = Color::of(Color::red)}};
};

}  // namespace hsh::editor
