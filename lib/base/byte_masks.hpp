#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace hsh {

// A bit for each byte of a block.
using ByteMask = std::uint64_t;
constexpr std::size_t mask_block_size = 64;

// The ASCII bytes from `low` to `high`, after the bits of `ignored` have been set in them.
struct ByteRange {
  char low = 0;
  char high = 0;
  char ignored = 0;
};

// Marks where `bytes` are in the range. `masks` has one for each block, the last partial one too.
void mark_bytes(std::string_view bytes, ByteRange range, std::span<ByteMask> masks);

}  // namespace hsh
