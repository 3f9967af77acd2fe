#include "history/line_sieve.hpp"

#include <algorithm>
#include <bit>

#include "base/ascii.hpp"
#include "base/byte_masks.hpp"

namespace hsh::history {
namespace {

// A bit for each byte. A marker is the bit at which a line's match has arrived so far.
using Bits = ByteMask;
// More letters rule out few more lines.
constexpr std::size_t most_letters = 12;

// Moves markers one byte on, and then past the bytes in `skipped`. An addition does that for all
// lines at once, and what it carries out goes on in the next block.
class Advance {
 public:
  explicit Advance(Bits first = 0) : shifted_out_(first) {}
  Bits operator()(Bits markers, Bits skipped) {
    const Bits moved = markers << 1 | shifted_out_;
    shifted_out_ = markers >> (mask_block_size - 1);
    Bits sum = 0;
    const bool overflows = __builtin_add_overflow(moved, skipped, &sum);
    carry_ = Bits{overflows} | Bits{__builtin_add_overflow(sum, carry_, &sum)};
    return sum & ~skipped;
  }

 private:
  Bits shifted_out_;
  Bits carry_ = 0;
};

// Takes the stamps out of the lines that have passed, and adds each line that follows another's
// text.
void allow_for_stamps(std::string_view lines, std::span<const Bits> newlines,
                      std::span<Bits> passed) {
  std::vector<Bits> signs(newlines.size());
  std::vector<Bits> digits(newlines.size());
  mark_bytes(lines, {'#', '#'}, signs);
  mark_bytes(lines, {'0', '9'}, digits);
  Advance to_line_start(1);
  Advance past_digits;
  Advance to_next_line_end;
  for (std::size_t block = 0; block < newlines.size(); ++block) {
    const Bits starts = to_line_start(newlines[block], 0) & signs[block];
    const Bits of_text = newlines[block] & ~past_digits(starts, digits[block]);
    passed[block] = (passed[block] | to_next_line_end(of_text, ~newlines[block])) & of_text;
  }
}

}  // namespace

LineSieve::LineSieve(std::string_view query, bool ignores_case) : ignores_case_(ignores_case) {
  for (const char byte : query) {
    const bool is_letter = byte > ' ' && byte < 0x7f;
    const bool ends_word = byte >= 0 && byte <= ' ' && !letters_.empty() && letters_.back() != ' ';
    if (letters_.size() < most_letters && (is_letter || ends_word)) {
      letters_ += is_letter ? byte : ' ';
    }
  }
  letters_ += letters_.empty() || letters_.back() == ' ' ? "" : " ";
}

// Each step is a loop of its own over all blocks, so that what it carries stays in registers.
void LineSieve::sift(std::string_view lines, bool has_stamps,
                     std::vector<std::size_t>& ends) const {
  const std::size_t count = (lines.size() + mask_block_size - 1) / mask_block_size;
  std::vector<Bits> newlines(count);
  std::vector<Bits> found(count);
  mark_bytes(lines, {'\n', '\n'}, newlines);
  std::vector<Bits> markers = newlines;
  std::vector<Bits> passed = newlines;
  Bits any = 1;
  for (std::size_t at = 0; at < letters_.size() && any != 0; ++at) {
    // A word's first marker stands on the newline before the line, which the first line lacks.
    Advance advance(at == 0 || letters_[at - 1] == ' ' ? 1 : 0);
    any = 0;
    if (letters_[at] == ' ') {
      for (std::size_t block = 0; block < count; ++block) {
        passed[block] &= advance(markers[block], ~newlines[block]);
        any |= passed[block];
      }
      markers = newlines;
      continue;
    }
    if (const char letter = letters_[at]; at == 0 || letter != letters_[at - 1]) {
      const bool folds = ignores_case_ && ascii::is_lower(letter);
      mark_bytes(lines, {letter, letter, folds ? ' ' : '\0'}, found);
    }
    for (std::size_t block = 0; block < count; ++block) {
      markers[block] = advance(markers[block], ~(found[block] | newlines[block])) & found[block];
      any |= markers[block];
    }
  }
  if (any == 0) {
    std::ranges::fill(passed, 0);
  }
  if (has_stamps) {
    allow_for_stamps(lines, newlines, passed);
  }
  ends.clear();
  for (std::size_t block = 0; block < count; ++block) {
    for (Bits each = passed[block]; each != 0; each &= each - 1) {
      ends.push_back(block * mask_block_size + static_cast<std::size_t>(std::countr_zero(each)));
    }
  }
}

}  // namespace hsh::history
