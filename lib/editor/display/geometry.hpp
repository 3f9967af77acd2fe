#pragma once

namespace hsh::editor {

struct Size {
  int columns = 80;
  int rows = 24;
  bool operator==(const Size&) const = default;
};

// A place on the screen, as opposed to an offset into text, which is a std::size_t.
struct Place {
  int row = 0;
  int column = 0;
  bool operator==(const Place&) const = default;
};

}  // namespace hsh::editor
