#include "history/line_sieve.hpp"

#include <gmock/gmock.h>

#include <random>

#include "base/strings.hpp"
#include "history/store.hpp"
#include "support/scratch.hpp"

namespace hsh::history {
namespace {

bool has_letters_in_order(std::string_view text, std::string_view query) {
  return std::ranges::all_of(split(query, " "), [&](const std::string& word) {
    std::size_t at = 0;
    for (const char letter : word) {
      at = std::min(text.find(letter, at), text.find(static_cast<char>(std::toupper(letter)), at));
      if (at++ == std::string_view::npos) {
        return false;
      }
    }
    return true;
  });
}

TEST(LineSieve, PassesOverManyEntriesAndNoneThatMatch) {
  const test::Scratch scratch;
  std::mt19937 random(19);
  const auto pick = [&](std::string_view alphabet, std::size_t most) {
    std::string text(1 + random() % most, ' ');
    std::ranges::generate(text, [&] { return alphabet[random() % alphabet.size()]; });
    return text;
  };
  for (const char* start : {"#1\nold\n", "old\n"}) {
    const StoreOptions options{.location = {scratch.write("h", start)},
                               .duplicates = Duplicates::keep};
    {
      Store writer(options);
      std::vector<Position> held(3000);
      std::ranges::generate(held, [&] {
        return writer
            .hold(random() % 50 == 0 ? pick("ab#1\n\\", 200) : pick("abcdefghABC#123 ", 12))
            .value_or(0);
      });
      writer.keep(held);
    }
    Store store(options);
    std::size_t all = 0;
    std::size_t sifted = 0;
    for (int round = 0; round < 30; ++round) {
      const std::string query = pick("abc#1", 4) + pick("abc1 \\", 4);
      const LineSieve sieve(query, true);
      std::vector<Position> found[2];
      for (const bool sifts : {false, true}) {
        Visitor visit = [&](Position position, std::string_view text) {
          ++(sifts ? sifted : all);
          if (has_letters_in_order(text, query)) {
            found[sifts ? 1 : 0].push_back(position);
          }
          return true;
        };
        visit.sieve = sifts ? &sieve : nullptr;
        store.scan(present, Direction::older, visit);
      }
      EXPECT_EQ(found[0], found[1]) << query;
    }
    EXPECT_LT(sifted, all * 3 / 4);
  }
}

}  // namespace
}  // namespace hsh::history
