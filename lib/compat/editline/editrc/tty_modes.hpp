#pragma once

#include <array>
#include <map>
#include <string>

#include "compat/editline/editrc/notation.hpp"

namespace hsh::compat::el {

// What `setty` has fixed of the terminal's settings.
class TtyModes {
 public:
  // While the program runs, while a line is edited, and while a quoted key is awaited.
  enum class Phase { execute, edit, quote };

  // The builtin command. Returns what it prints.
  std::string setty(Words words, Charset charset);
  void apply(Phase phase, int terminal) const;

 private:
  struct Fixed {
    // By their names in stty(1). A special key that is off is disabled.
    std::map<std::string, bool> modes;
    std::map<std::string, char> keys;
  };

  std::array<Fixed, 3> fixed_;
};

// The speed of a terminal's output, or 0.
int baud_of(int terminal);

}  // namespace hsh::compat::el
