#include "history/needle.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#include "base/ascii.hpp"
#include "base/os/bytes.hpp"

namespace hsh::history {
namespace {

constexpr std::size_t lane_count = 16;
// Testing the result costs more than a comparison, so it is first done for many at once.
constexpr std::size_t stride = 8 * lane_count;
using Lanes = unsigned char __attribute__((vector_size(lane_count)));

// Rules out most places by a needle's first and last bytes.
class Sieve {
 public:
  Sieve(std::string_view needle, bool fold)
      : case_bit_(spread(fold ? ' ' : '\0')),
        first_(spread(needle.front()) | case_bit_),
        last_(spread(needle.back()) | case_bit_),
        distance_(needle.size() - 1) {}

  // Whether the needle may start in the `size` bytes from `place`.
  template <std::size_t size = lane_count>
  bool passes(const char* place) const {
    auto any = matches(place);
    for (std::size_t at = lane_count; at < size; at += lane_count) {
      any |= matches(place + at);
    }
    std::array<std::uint64_t, 2> halves;
    std::memcpy(halves.data(), &any, sizeof any);
    return (halves[0] | halves[1]) != 0;
  }

 private:
  static Lanes spread(char byte) { return Lanes{} + static_cast<unsigned char>(byte); }

  Lanes load(const char* place) const {
    Lanes lanes;
    std::memcpy(&lanes, place, sizeof lanes);
    return lanes | case_bit_;
  }

  Lanes matches(const char* place) const {
    return std::bit_cast<Lanes>((load(place) == first_) & (load(place + distance_) == last_));
  }

  Lanes case_bit_;
  Lanes first_;
  Lanes last_;
  std::size_t distance_;
};

}  // namespace

bool Needle::stands_at(const char* place) const {
  return std::equal(bytes_.begin(), bytes_.end(), place, [this](char wanted, char found) {
    return wanted == (fold_ ? ascii::lower(found) : found);
  });
}

std::size_t Needle::first_in(std::string_view text) const {
  if (bytes_.empty() || bytes_.size() > text.size()) {
    return text.find(bytes_);
  }
  const Sieve sieve(bytes_, fold_);
  const std::size_t places = text.size() - bytes_.size() + 1;
  for (std::size_t at = 0; at < places;) {
    while (at + lane_count <= places && !sieve.passes(text.data() + at)) {
      at += lane_count;
    }
    // The places that are left over are ruled out by a block that overlaps the one before.
    if (at + lane_count > places && places >= lane_count &&
        !sieve.passes(text.data() + places - lane_count)) {
      break;
    }
    for (const std::size_t stop = std::min(at + lane_count, places); at < stop; ++at) {
      if (stands_at(text.data() + at)) {
        return at;
      }
    }
  }
  return std::string_view::npos;
}

std::size_t Needle::last_in(std::string_view text) const {
  if (bytes_.empty() || bytes_.size() > text.size()) {
    return text.rfind(bytes_);
  }
  if (const char byte = bytes_.front(); bytes_.size() == 1 && !(fold_ && ascii::is_lower(byte))) {
    return os::last_index_of(text, byte);
  }
  const Sieve sieve(bytes_, fold_);
  for (std::size_t at = text.size() - bytes_.size() + 1; at > 0;) {
    while (at >= stride && !sieve.passes<stride>(text.data() + at - stride)) {
      at -= stride;
    }
    while (at >= lane_count && !sieve.passes(text.data() + at - lane_count)) {
      at -= lane_count;
    }
    for (const std::size_t stop = at - std::min(at, lane_count); at > stop;) {
      if (stands_at(text.data() + --at)) {
        return at;
      }
    }
  }
  return std::string_view::npos;
}

}  // namespace hsh::history
