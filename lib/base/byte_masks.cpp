#include "base/byte_masks.hpp"

#include <cassert>
#include <cstring>

#include "base/lanes.hpp"

#if defined(__x86_64__) && __has_include(<sys/platform/x86.h>) && !defined(HSH_PORTABLE)
#define HSH_MAY_HAVE_AVX2
#include <immintrin.h>
#ifndef _Bool
#define _Bool bool  // NOLINT: the next header needs it, and clang's <stdbool.h> has none for C++.
#endif
// glibc has asked the processor already. __builtin_cpu_supports would do so again at every start,
// and in a virtual machine each cpuid traps.
#include <sys/platform/x86.h>
#endif

namespace hsh {
namespace {

ByteMask mask_of_few(std::string_view bytes, ByteRange range) {
  ByteMask mask = 0;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    const auto byte = static_cast<char>(bytes[at] | range.ignored);
    mask |= ByteMask{byte >= range.low && byte <= range.high} << at;
  }
  return mask;
}

void mark_portably(const char* bytes, ByteRange range, std::span<ByteMask> masks) {
  const auto low = static_cast<signed char>(range.low);
  const auto high = static_cast<signed char>(range.high);
  for (ByteMask& mask : masks) {
    mask = 0;
    for (std::size_t at = 0; at < mask_block_size; at += sizeof(Lanes), bytes += sizeof(Lanes)) {
      const Lanes lanes = load_lanes(bytes) | static_cast<signed char>(range.ignored);
      mask |= top_bits((lanes >= low) & (lanes <= high)) << at;
    }
  }
}

#ifdef HSH_MAY_HAVE_AVX2
[[gnu::target("avx2")]] void mark_with_avx2(const char* bytes, ByteRange range,
                                            std::span<ByteMask> masks) {
  using WideLanes = char __attribute__((vector_size(32)));
  // This moves the range to the bottom of the signed bytes, where one comparison finds it.
  const auto shift = static_cast<char>(-128 - range.low);
  const auto above = static_cast<char>(-127 + range.high - range.low);
  for (ByteMask& mask : masks) {
    ByteMask bits = 0;
    for (std::size_t at = 0; at < mask_block_size;
         at += sizeof(WideLanes), bytes += sizeof(WideLanes)) {
      WideLanes lanes;
      std::memcpy(&lanes, bytes, sizeof lanes);
      const __m256i moved = _mm256_add_epi8(reinterpret_cast<__m256i>(lanes | range.ignored),
                                            _mm256_set1_epi8(shift));
      bits |= ByteMask{static_cast<std::uint32_t>(
                  _mm256_movemask_epi8(_mm256_cmpgt_epi8(_mm256_set1_epi8(above), moved)))}
              << at;
    }
    mask = bits;
  }
}
#endif

}  // namespace

void mark_bytes(std::string_view bytes, ByteRange range, std::span<ByteMask> masks) {
  assert(masks.size() == (bytes.size() + mask_block_size - 1) / mask_block_size);
  std::size_t done = bytes.size() / mask_block_size;
  auto mark = mark_portably;
#ifdef HSH_MAY_HAVE_AVX2
  mark = CPU_FEATURE_ACTIVE(AVX2) ? mark_with_avx2 : mark;
#endif
  mark(bytes.data(), range, masks.first(done));
  for (; done < masks.size(); ++done) {
    masks[done] = mask_of_few(bytes.substr(done * mask_block_size, mask_block_size), range);
  }
}

}  // namespace hsh
