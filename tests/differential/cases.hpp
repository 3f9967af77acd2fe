#pragma once

#include <cstddef>
#include <cstdlib>
#include <random>
#include <string>
#include <vector>

#include "base/environment.hpp"

namespace hsh::test {

using Strings = std::vector<std::string>;

// Makes the same cases on every run and every system. $HSH_TEST_SEED gives others.
class Cases {
 public:
  std::size_t below(std::size_t count) { return engine_() % count; }
  const std::string& one_of(const Strings& choices) { return choices[below(choices.size())]; }

  // From one to `most` choices, joined.
  std::string some_of(const Strings& choices, std::size_t most) {
    std::string text;
    for (std::size_t left = 1 + below(most); left > 0; --left) {
      text += one_of(choices);
    }
    return text;
  }

 private:
  std::mt19937 engine_{std::stoul(environment("HSH_TEST_SEED").value_or("1"))};
};

}  // namespace hsh::test
