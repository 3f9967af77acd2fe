#include "terminal/column_query.hpp"

#include <gtest/gtest.h>

namespace hsh::terminal {
namespace {

TEST(ColumnQuery, TakesTheAnswerOutOfTheKeysWhereverItIsCut) {
  const std::string keys = "a\033[1;5D\033[12;31Rb\033[1;2R";
  for (std::size_t cut = 0; cut <= keys.size(); ++cut) {
    if (cut == keys.find("[12")) {
      continue;  // Escape alone is a key, and cannot be held back.
    }
    ColumnQuery query;
    query.ask(10);
    std::string first = keys.substr(0, cut);
    std::string second = keys.substr(cut);
    const int error = query.take_answer(first).value_or(0);
    EXPECT_EQ(error + query.take_answer(second).value_or(0), 20) << cut;
    EXPECT_EQ(first + second, "a\033[1;5Db\033[1;2R") << cut;
  }
}

TEST(ColumnQuery, AnAnswerThatHasLapsedIsOnlyRemoved) {
  ColumnQuery query;
  query.ask(0);
  query.lapse();
  std::string keys = "\033[1;9R";
  EXPECT_EQ(query.take_answer(keys), std::nullopt);
  EXPECT_EQ(keys, "");
  EXPECT_FALSE(query.is_awaited());
}

}  // namespace
}  // namespace hsh::terminal
