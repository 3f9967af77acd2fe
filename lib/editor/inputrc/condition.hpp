#pragma once

#include <string>
#include <string_view>

#include "editor/config.hpp"

namespace hsh::editor::inputrc {

struct Condition {
  bool holds = false;
  // What is wrong with the test, if anything.
  std::string problem;
  // It asks which program, or which version of readline, reads the file.
  bool selects_reader = false;
};

// Decides what follows `$if`.
Condition test_condition(const Config& config, std::string_view test);

}  // namespace hsh::editor::inputrc
