#pragma once

#include <string>
#include <string_view>

#include "editor/config.hpp"

namespace hsh::editor::inputrc {

struct Verdict {
  bool holds = false;
  // What is wrong with the test, if anything.
  std::string problem;
};

// Decides what follows `$if`.
Verdict test_condition(const Config& config, std::string_view test);

}  // namespace hsh::editor::inputrc
