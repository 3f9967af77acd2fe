#include "history/line_sieve.hpp"

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace hsh::history {
namespace {

// A bit for each byte of a block. Markers are bits too, at most one in each line.
using Bits = std::uint64_t;
constexpr std::size_t block_size = 64;
// More letters rule out few more lines.
constexpr std::size_t most_letters = 12;

class Block {
 public:
  explicit Block(std::string_view bytes) {
    if (bytes.size() >= block_size) {
      std::memcpy(quarters_.data(), bytes.data(), block_size);
    } else {
      quarters_ = {};
      std::memcpy(quarters_.data(), bytes.data(), bytes.size());
    }
  }
  Bits equal_to(char byte, char ignored_bit = 0) const {
    return where([=](Quarter each) { return (each | ignored_bit) == byte; });
  }
  Bits digits() const {
    return where([](Quarter each) { return (each >= '0') & (each <= '9'); });
  }

 private:
  using Quarter = char __attribute__((vector_size(16)));

  template <typename Lanes>
  static Bits top_bits(Lanes lanes) {
#ifdef __SSE2__
    return static_cast<Bits>(_mm_movemask_epi8(std::bit_cast<__m128i>(lanes)));
#else
    const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(lanes);
    const auto gather = [](Bits half) {
      return (half & 0x8080808080808080) * 0x0002040810204081 >> 56;
    };
    return gather(halves[0]) | gather(halves[1]) << 8;
#endif
  }
  template <typename Test>
  Bits where(Test test) const {
    return top_bits(test(quarters_[0])) | top_bits(test(quarters_[1])) << 16 |
           top_bits(test(quarters_[2])) << 32 | top_bits(test(quarters_[3])) << 48;
  }

  std::array<Quarter, 4> quarters_;
};

// Moves markers one byte on, and then past the bytes in `skipped`. An addition does that for all
// lines at once, and what it carries out goes on in the next block.
class Advance {
 public:
  explicit Advance(Bits first = 0) : shifted_out_(first) {}
  bool is_idle() const { return (shifted_out_ | carry_) == 0; }
  Bits operator()(Bits markers, Bits skipped) {
    const Bits moved = markers << 1 | shifted_out_;
    shifted_out_ = markers >> (block_size - 1);
    const Bits part = moved + skipped;
    const Bits sum = part + carry_;
    carry_ = part < moved || sum < part ? 1 : 0;
    return sum & ~skipped;
  }

 private:
  Bits shifted_out_;
  Bits carry_ = 0;
};

}  // namespace

LineSieve::LineSieve(std::string_view query, bool ignores_case) : ignores_case_(ignores_case) {
  for (const char byte : query) {
    const bool is_letter = byte > ' ' && byte < 0x7f;
    const bool ends_word = byte >= 0 && byte <= ' ' && !letters_.empty() && letters_.back() != ' ';
    if (letters_.size() < most_letters && (is_letter || ends_word) &&
        std::endian::native == std::endian::little) {
      letters_ += is_letter ? byte : ' ';
    }
  }
  letters_ += letters_.empty() || letters_.back() == ' ' ? "" : " ";
}

void LineSieve::sift(std::string_view lines, bool has_stamps,
                     std::vector<std::size_t>& ends) const {
  // A word's first marker stands on the newline before the line, which the first line lacks.
  std::array<Advance, most_letters + 1> steps;
  for (std::size_t at = 0; at < letters_.size(); ++at) {
    steps.at(at) = Advance(at == 0 || letters_[at - 1] == ' ' ? 1 : 0);
  }
  Advance to_line_start(1);
  Advance past_digits;
  Advance to_next_line_end;
  ends.clear();
  for (std::size_t start = 0; start < lines.size(); start += block_size) {
    const Block block(lines.substr(start));
    const Bits newlines = block.equal_to('\n');
    Bits passed = newlines;
    Bits markers = newlines;
    for (std::size_t at = 0; at < letters_.size(); ++at) {
      if (const char letter = letters_[at]; letter == ' ') {
        passed &= steps[at](markers, ~newlines);
        markers = newlines;
      } else if (markers != 0 || !steps[at].is_idle()) {
        const bool folds = ignores_case_ && letter >= 'a' && letter <= 'z';
        const Bits same = block.equal_to(letter, folds ? ' ' : '\0');
        markers = steps[at](markers, ~(same | newlines)) & same;
      }
    }
    if (has_stamps) {
      const Bits signs = to_line_start(newlines, 0) & block.equal_to('#');
      const Bits of_text = newlines & ~past_digits(signs, block.digits());
      passed = (passed | to_next_line_end(of_text, ~newlines)) & of_text;
    }
    for (; passed != 0; passed &= passed - 1) {
      ends.push_back(start + static_cast<std::size_t>(std::countr_zero(passed)));
    }
  }
}

}  // namespace hsh::history
