#include <gmock/gmock.h>

#include "typist.hpp"

namespace hsh::test {
namespace {

std::string menu_of(const Typist& typist) {
  std::string rows;
  for (const editor::ListRow& row : typist.editor.view().list) {
    rows += row.text + (row.description.empty() ? "" : ":" + row.description) + "\n";
  }
  return rows;
}

TEST(Menu, KeysWalkTakeAndCancel) {
  const std::pair<const char*, const char*> cases[] = {
      {R"(\t)", "select|"},       {R"(\t\t\t\t)", "select|"}, {R"(\e[Z)", "set|"},
      {R"(\e[B\e[C)", "server|"}, {R"(\t\t\r)", "server |"},  {R"(\t\t\C-g)", "se|"},
      {R"(\t\t\e)", "se|"},       {R"(\t\t\C-_)", "se|"},     {R"(\t\t x)", "server x|"},
      {R"(r\t)", "server |"},     {R"(\r)", "se|<accepted>"}};
  for (const auto& [keys, expected] : cases) {
    OwnTypist typist;
    typist.type(R"(se\t\t)");
    ASSERT_EQ(menu_of(typist), "select  server  set\n");
    EXPECT_EQ(typist.type(keys), expected) << keys;
    EXPECT_EQ(typist.printed, "");
  }
}

TEST(Menu, TheTabAfterItCompletesAgain) {
  OwnTypist typist;
  typist.completer.append = "";
  typist.completer.words.add("selected");
  EXPECT_EQ(typist.type(R"(se\t\t\t\t\t\r\t)"), "server|");
  EXPECT_EQ(menu_of(typist), "");
}

TEST(Menu, TypingNarrowsItAndRuboutWidensIt) {
  OwnTypist typist;
  typist.type(R"(se\t\tl)");
  EXPECT_EQ(menu_of(typist), "select\n");
  typist.type(R"(\d)");
  EXPECT_EQ(menu_of(typist), "select  server  set\n");
  EXPECT_EQ(typist.type("zz"), "sezz|");
  EXPECT_EQ(menu_of(typist), "");
}

TEST(Menu, AKeyThatTheUserBoundKeepsItsMeaning) {
  OwnTypist typist(R"("\e[B": beginning-of-line)");
  EXPECT_EQ(typist.type(R"(se\t\t\e[B)"), "|se");
  EXPECT_EQ(menu_of(typist), "");
}

TEST(Menu, ShowsDescriptionsAndScrollsInsideTheScreen) {
  OwnTypist typist;
  for (int number = 100; number < 400; ++number) {
    typist.completer.words.add_described("w" + std::to_string(number) + "\tabout it");
  }
  EXPECT_EQ(typist.type(R"(w\t\t\e[Z)"), "w399|");
  EXPECT_THAT(menu_of(typist), testing::EndsWith("w399:about it\n300 of 300\n"));
  EXPECT_LT(typist.editor.view().list.size(), typist.window.rows);
}

TEST(Menu, OffGivesReadlinesList) {
  OwnTypist typist("set completion-menu off");
  typist.type(R"(se\t\t)");
  EXPECT_EQ(typist.printed, "select  server  set\n");
  EXPECT_EQ(menu_of(typist), "");
}

TEST(Menu, WordsThatContainTheTextComeOnlyIfNoneStartsWithIt) {
  EXPECT_EQ(OwnTypist().type(R"(rve\t)"), "server |");
  EXPECT_EQ(OwnTypist().type(R"(Ses\t)"), "Session |");
  // What was typed stays until one of several is chosen.
  EXPECT_EQ(OwnTypist().type(R"(date\t)"), "date|");
}

TEST(CompleteFromOutput, FindsNamesPathsAndAddresses) {
  const std::pair<const char*, const char*> cases[] = {{"src", "src/a.cpp |"},
                                                       {"htt", "https://a.example/b?c=1 |"},
                                                       {"3f", "3f9ac01 |"},
                                                       {"/tm", "/tmp/x |"},
                                                       {"nothing", "nothing|"}};
  for (const auto& [start, expected] : cases) {
    OwnTypist typist;
    typist.output = "src/a.cpp:12:3: error\nsee (https://a.example/b?c=1).\n3f9ac01, DIR='/tmp/x'";
    EXPECT_EQ(typist.type(std::string(start) + R"(\C-xo)"), expected);
  }
}

}  // namespace
}  // namespace hsh::test
