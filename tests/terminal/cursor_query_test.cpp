#include "terminal/cursor_query.hpp"

#include <gtest/gtest.h>

namespace hsh::terminal {
namespace {

TEST(CursorQuery, TakesTheAnswerOutOfTheKeysWhereverItIsCut) {
  const std::string keys = "a\033[1;5D\033[12;31Rb\033[1;2R";
  for (std::size_t cut = 0; cut <= keys.size(); ++cut) {
    if (cut == keys.find("[12")) {
      continue;  // Escape alone is a key, and cannot be held back.
    }
    CursorQuery query;
    query.ask({.row = 1, .column = 10});
    std::string first = keys.substr(0, cut);
    std::string second = keys.substr(cut);
    const auto early = query.take_report(first);
    const auto late = query.take_report(second);
    EXPECT_EQ(early ? early : late, (editor::Place{.row = 10, .column = 20})) << cut;
    EXPECT_EQ(first + second, "a\033[1;5Db\033[1;2R") << cut;
  }
}

TEST(CursorQuery, AnAnswerThatHasLapsedIsOnlyRemoved) {
  CursorQuery query;
  query.ask({});
  query.lapse();
  std::string keys = "\033[1;9R";
  EXPECT_EQ(query.take_report(keys), std::nullopt);
  EXPECT_EQ(keys, "");
  EXPECT_FALSE(query.is_awaited());
}

}  // namespace
}  // namespace hsh::terminal
