#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#if defined(__SSE2__) && !defined(HSH_PORTABLE)
#include <emmintrin.h>
#endif

namespace hsh {

// Sixteen bytes, on which the compiler uses whatever vector instructions the processor is sure to
// have. A comparison makes each byte 0 or -1.
using Lanes = signed char __attribute__((vector_size(16)));

inline Lanes load_lanes(const char* bytes) {
  Lanes lanes;
  std::memcpy(&lanes, bytes, sizeof lanes);
  return lanes;
}

// The top bit of each byte, with the first byte's lowest.
inline std::uint64_t top_bits(Lanes lanes) {
#if defined(__SSE2__) && !defined(HSH_PORTABLE)
  return static_cast<unsigned>(_mm_movemask_epi8(std::bit_cast<__m128i>(lanes)));
#else
  // Multiplying gathers the bits of eight bytes.
  const auto gather = [](std::uint64_t half) {
    half = std::endian::native == std::endian::little ? half : __builtin_bswap64(half);
    return (half & 0x8080808080808080) * 0x0002040810204081 >> 56;
  };
  const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(lanes);
  return gather(halves[0]) | gather(halves[1]) << 8;
#endif
}

}  // namespace hsh
