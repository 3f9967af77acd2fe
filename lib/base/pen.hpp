#pragma once

#include <array>
#include <string>
#include <string_view>

namespace hsh {

// The colours and attributes that a series of SGR sequences has left in force.
class Pen {
 public:
  void apply(std::string_view parameters);
  // The one sequence that sets them on a terminal that has none. Empty if there are none.
  std::string sequence() const;

 private:
  enum Slot {
    bold,
    dim,
    italic,
    underline,
    blink,
    reverse,
    hidden,
    struck,
    overline,
    foreground,
    background,
    underline_color,
    slot_count
  };
  void set(int code, std::string_view spelling);

  std::array<std::string, slot_count> slots_;
};

}  // namespace hsh
