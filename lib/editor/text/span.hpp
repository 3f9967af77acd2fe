#pragma once

#include <cstddef>

namespace hsh::editor {

// A range of bytes.
struct Span {
  std::size_t begin = 0;
  std::size_t end = 0;
  bool empty() const { return begin == end; }
  std::size_t size() const { return end - begin; }
  bool contains(std::size_t at) const { return begin <= at && at < end; }
  bool operator==(const Span&) const = default;
};

}  // namespace hsh::editor
