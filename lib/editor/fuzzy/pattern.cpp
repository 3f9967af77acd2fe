#include "editor/fuzzy/pattern.hpp"

#include <algorithm>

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

constexpr int no_match = -1;

// Matches each letter as early as it can be, the first at `start`, and returns the cost.
template <typename Text>
int follow(std::span<const Letter> word, const Text& text, std::size_t start,
           std::vector<Span>* letters = nullptr) {
  int cost = text.starts_word(start) ? 0 : cost_inside_word;
  std::size_t end = start;
  for (const Letter& letter : word) {
    const std::size_t at = text.find(letter, end);
    if (at == std::string_view::npos) {
      return no_match;
    }
    const std::size_t gap = std::min(at - end, longest_costed_gap);
    // A product, since a processor cannot predict where the gaps are.
    cost += int{gap > 0} * (cost_of_gap + static_cast<int>(gap / bytes_per_cost) +
                            int{!text.starts_word(at)} * cost_inside_word);
    end = at + text.size_at(letter, at);
    if (letters != nullptr) {
      letters->push_back({at, end});
    }
  }
  return cost;
}

struct Placing {
  std::size_t start = std::string_view::npos;
  int cost = Pattern::any_cost;
};

// Tries each place where the word's first letter stands.
template <typename Text>
Placing place(std::span<const Letter> word, const Text& text) {
  Placing best;
  std::size_t start = text.find(word.front(), 0);
  for (int tried = 0; start != std::string_view::npos && tried < most_starts && best.cost > 0;
       ++tried) {
    const int cost = follow(word, text, start);
    if (cost == no_match) {
      break;  // Letters that do not follow one start follow no later one.
    }
    best = cost < best.cost ? Placing{start, cost} : best;
    start = text.find(word.front(), start + 1);
  }
  return best;
}

}  // namespace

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
  for (const Word& word : words_) {
    suits_short_text_ = suits_short_text_ && word.size() <= ShortText::most_letters &&
                        std::ranges::all_of(word, &Letter::is_byte);
  }
}

std::optional<int> Pattern::cost(std::string_view text, int bound) const {
  const auto add_up = [&](auto cost_of) -> std::optional<int> {
    int total = 0;
    for (const Word& word : words_) {
      const int cost = cost_of(word);
      if (cost >= bound - total) {
        return std::nullopt;
      }
      total += cost;
    }
    return total;
  };
  if (!suits_short_text_ || !ShortText::can_hold(text)) {
    return add_up([&](const Word& word) { return place(word, AnyText(text)).cost; });
  }
  ShortText bits(text);
  return add_up([&](const Word& word) {
    bits.look_for(word);
    return place(word, bits).cost;
  });
}

std::vector<Span> Pattern::matches(std::string_view text) const {
  std::vector<Span> letters;
  for (const Word& word : words_) {
    if (const Placing placing = place(word, AnyText(text)); placing.cost < any_cost) {
      follow(word, AnyText(text), placing.start, &letters);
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

}  // namespace hsh::editor::fuzzy
