#include "editor/fuzzy/pattern.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#include "base/ascii.hpp"

namespace hsh::editor::fuzzy {
namespace {

constexpr int cost_inside_word = 6;
constexpr int cost_of_gap = 3;
// A gap costs one more for every few bytes, up to a point.
constexpr std::size_t bytes_per_cost = 4;
constexpr std::size_t longest_costed_gap = 16;
// Bounds the time that a long entry can take.
constexpr int most_starts = 16;

bool starts_word(std::string_view text, std::size_t at) {
  if (at == 0) {
    return true;
  }
  const auto is_word_byte = [](char byte) {
    return ascii::is_lower(ascii::lower(byte)) || ascii::is_digit(byte) || !ascii::is_ascii(byte);
  };
  return !is_word_byte(text[at - 1]) || !is_word_byte(text[at]) ||
         (ascii::is_lower(text[at - 1]) && ascii::is_upper(text[at]));
}

// Sixteen bytes at a time: entries are too short for two calls of memchr to pay.
inline std::size_t find_either(std::string_view text, std::size_t from, char one, char other) {
  using Lanes = char __attribute__((vector_size(16)));
  constexpr std::size_t width = sizeof(Lanes);
  if (std::endian::native != std::endian::little || text.size() < width) {
    return std::min(text.find(one, from), text.find(other, from));
  }
  for (; from < text.size(); from += width) {
    // The last block overlaps the one before, and what it finds there is shifted out.
    const std::size_t block = std::min(from, text.size() - width);
    Lanes lanes;
    std::memcpy(&lanes, text.data() + block, width);
    const auto hits =
        std::bit_cast<std::array<std::uint64_t, 2>>((lanes == one) | (lanes == other));
    const auto bits = [](std::uint64_t half) {
      return (half & 0x8080808080808080) * 0x0002040810204081 >> 56;
    };
    if (const std::uint64_t found = (bits(hits[0]) | bits(hits[1]) << 8) >> (from - block)) {
      return from + static_cast<std::size_t>(std::countr_zero(found));
    }
  }
  return std::string_view::npos;
}

}  // namespace

inline std::size_t Pattern::Letter::size_at(std::string_view text, std::size_t at) const {
  if (text[at] == one[0] && (one.size() == 1 || text.substr(at).starts_with(one))) {
    return one.size();
  }
  return text[at] == other[0] && text.substr(at).starts_with(other) ? other.size() : 0;
}

inline std::size_t Pattern::Letter::find(std::string_view text, std::size_t from) const {
  std::size_t at = find_either(text, from, one[0], other[0]);
  while ((one.size() > 1 || other.size() > 1) && at != std::string_view::npos &&
         size_at(text, at) == 0) {
    at = find_either(text, at + 1, one[0], other[0]);
  }
  return at;
}

Pattern::Pattern(std::string_view query, Charset charset)
    : words_(1), sieve_(query, charset.to_lower(query) == query) {
  const bool ignores_case = charset.to_lower(query) == query;
  for (std::size_t at = 0; at < query.size();) {
    const Character character = charset.decode(query, at);
    const std::string bytes(query.substr(at, character.size));
    at += character.size;
    if (ascii::is_space(bytes[0])) {
      words_.emplace_back();
    } else if (ignores_case && character.valid) {
      words_.back().push_back({bytes, charset.encode(charset.to_upper(character.code))});
    } else {
      words_.back().push_back({bytes, bytes});
    }
  }
  std::erase_if(words_, [](const Word& word) { return word.empty(); });
}

std::optional<int> Pattern::cost(std::string_view text, int bound) const {
  int total = 0;
  for (const Word& word : words_) {
    const auto placing = place(word, text, bound - total);
    if (!placing) {
      return std::nullopt;
    }
    total += placing->cost;
  }
  return total;
}

std::vector<Span> Pattern::matches(std::string_view text) const {
  std::vector<Span> letters;
  for (const Word& word : words_) {
    if (const auto placing = place(word, text, any_cost)) {
      follow(word, text, placing->start, any_cost, &letters);
    }
  }
  std::ranges::sort(letters, {}, &Span::begin);
  std::vector<Span> joined;
  for (const Span letter : letters) {
    if (!joined.empty() && letter.begin <= joined.back().end) {
      joined.back().end = std::max(joined.back().end, letter.end);
    } else {
      joined.push_back(letter);
    }
  }
  return joined;
}

// Tries each place where the word's first letter stands.
std::optional<Pattern::Placing> Pattern::place(const Word& word, std::string_view text, int bound) {
  std::optional<Placing> best;
  std::size_t start = word.front().find(text, 0);
  for (int tried = 0; start != std::string_view::npos && tried < most_starts; ++tried) {
    const auto cost = follow(word, text, start, bound);
    if (cost && *cost < bound) {
      best = {start, *cost};
      bound = *cost;
    }
    // Letters that do not follow one start follow no later one.
    if (!cost || *cost == 0) {
      break;
    }
    start = word.front().find(text, start + 1);
  }
  return best;
}

// Matches each letter as early as it can be, the first at `start`. Gives up when the cost reaches
// `bound`.
std::optional<int> Pattern::follow(const Word& word, std::string_view text, std::size_t start,
                                   int bound, std::vector<Span>* letters) {
  int cost = starts_word(text, start) ? 0 : cost_inside_word;
  std::size_t end = start;
  for (const Letter& letter : word) {
    if (cost >= bound) {
      break;
    }
    const std::size_t at = letter.find(text, end);
    if (at == std::string_view::npos) {
      return std::nullopt;
    }
    if (at > end) {
      const std::size_t gap = std::min(at - end, longest_costed_gap);
      cost += cost_of_gap + static_cast<int>(gap / bytes_per_cost) +
              (starts_word(text, at) ? 0 : cost_inside_word);
    }
    end = at + letter.size_at(text, at);
    if (letters != nullptr) {
      letters->push_back({at, end});
    }
  }
  return cost;
}

}  // namespace hsh::editor::fuzzy
