#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_set>

namespace hsh::history {

struct TextHash {
  using is_transparent = void;
  std::size_t operator()(std::string_view text) const {
    return std::hash<std::string_view>{}(text);
  }
};

// A set of strings that can be searched with a string_view.
using TextSet = std::unordered_set<std::string, TextHash, std::equal_to<>>;

}  // namespace hsh::history
