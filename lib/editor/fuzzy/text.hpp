#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "base/ascii.hpp"
#include "base/lanes.hpp"

// The two forms of an entry in which Pattern looks for letters. They give the same answers.
namespace hsh::editor::fuzzy {

// A character in both its cases.
struct Letter {
  bool is_byte() const { return one.size() == 1 && other.size() == 1; }

  std::string one;
  std::string other;
};

class AnyText {
 public:
  explicit AnyText(std::string_view text) : text_(text) {}

  // Returns npos if it stands nowhere from `from` on.
  std::size_t find(const Letter& letter, std::size_t from) const {
    std::size_t at = find_either(from, letter.one[0], letter.other[0]);
    while (!letter.is_byte() && at != std::string_view::npos && size_at(letter, at) == 0) {
      at = find_either(at + 1, letter.one[0], letter.other[0]);
    }
    return at;
  }

  // Returns 0 if the letter does not stand at `at`.
  std::size_t size_at(const Letter& letter, std::size_t at) const {
    if (letter.is_byte()) {
      return text_[at] == letter.one[0] || text_[at] == letter.other[0] ? 1 : 0;
    }
    const std::string_view rest = text_.substr(at);
    return rest.starts_with(letter.one)     ? letter.one.size()
           : rest.starts_with(letter.other) ? letter.other.size()
                                            : 0;
  }

  bool starts_word(std::size_t at) const {
    const auto is_word_byte = [](char c) { return ascii::is_alnum(c) || !ascii::is_ascii(c); };
    return at == 0 || !is_word_byte(text_[at - 1]) || !is_word_byte(text_[at]) ||
           (ascii::is_lower(text_[at - 1]) && ascii::is_upper(text_[at]));
  }

 private:
  // Entries are too short for two calls of memchr to pay.
  std::size_t find_either(std::size_t from, char one, char other) const {
    if (text_.size() < sizeof(Lanes)) {
      return std::min(text_.find(one, from), text_.find(other, from));
    }
    for (; from < text_.size(); from += sizeof(Lanes)) {
      // The last block overlaps the one before, and what it finds there is shifted out.
      const std::size_t block = std::min(from, text_.size() - sizeof(Lanes));
      const Lanes lanes = load_lanes(text_.data() + block);
      const Lanes hits =
          (lanes == static_cast<signed char>(one)) | (lanes == static_cast<signed char>(other));
      if (const std::uint64_t found = top_bits(hits) >> (from - block)) {
        return from + static_cast<std::size_t>(std::countr_zero(found));
      }
    }
    return std::string_view::npos;
  }

  std::string_view text_;
};

// An entry of the usual length, with a bit for each byte, so that finding a letter takes no loop.
class ShortText {
 public:
  static constexpr std::size_t most_letters = 16;
  static bool can_hold(std::string_view text) {
    return text.size() >= sizeof(Lanes) && text.size() < 64;
  }

  explicit ShortText(std::string_view text) {
    assert(can_hold(text));
    for (std::size_t block = 0; block < blocks_.size(); ++block) {
      // Those at the end overlap.
      offsets_[block] = std::min(block * sizeof(Lanes), text.size() - sizeof(Lanes));
      blocks_[block] = load_lanes(text.data() + offsets_[block]);
    }
    const auto lower = mark([](Lanes c) { return (c >= 'a') & (c <= 'z'); });
    const auto upper = mark([](Lanes c) { return (c >= 'A') & (c <= 'Z'); });
    const auto word = lower | upper | mark([](Lanes c) { return ((c >= '0') & (c <= '9')) | c; });
    word_starts_ = ~(word & word << 1) | (upper & lower << 1);
  }

  // Makes ready to find these, and no others. Each must be a byte.
  void look_for(std::span<const Letter> letters) {
    assert(letters.size() <= most_letters);
    letters_ = letters.data();
    for (std::size_t index = 0; index < letters.size(); ++index) {
      const auto one = static_cast<signed char>(letters[index].one[0]);
      const auto other = static_cast<signed char>(letters[index].other[0]);
      places_[index] = mark([&](Lanes c) { return (c == one) | (c == other); });
    }
  }

  std::size_t find(const Letter& letter, std::size_t from) const {
    const std::uint64_t rest = places_[static_cast<std::size_t>(&letter - letters_)] >> from;
    return rest == 0 ? std::string_view::npos
                     : from + static_cast<std::size_t>(std::countr_zero(rest));
  }
  static std::size_t size_at(const Letter& /*letter*/, std::size_t /*at*/) { return 1; }
  bool starts_word(std::size_t at) const { return (word_starts_ >> at & 1) != 0; }

 private:
  template <typename Test>
  std::uint64_t mark(Test test) const {
    std::uint64_t bits = 0;
    for (std::size_t block = 0; block < blocks_.size(); ++block) {
      bits |= top_bits(test(blocks_[block])) << offsets_[block];
    }
    return bits;
  }

  std::array<Lanes, 4> blocks_;
  std::array<std::size_t, 4> offsets_;
  std::uint64_t word_starts_;
  const Letter* letters_ = nullptr;
  std::array<std::uint64_t, most_letters> places_;
};

}  // namespace hsh::editor::fuzzy
