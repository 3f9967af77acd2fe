#include <gmock/gmock.h>

#include "../typist.hpp"
#include "editor/fuzzy/ranking.hpp"

namespace hsh::editor {
namespace {

class FuzzySearching : public testing::Test {
 protected:
  void store(std::initializer_list<std::string_view> entries) { typist.history = entries; }

  // The list, with the matched letters in brackets and > before the chosen row.
  std::string list_after(std::string_view keys) {
    typist.type(keys);
    std::string rows;
    for (const ListRow& row : typist.editor.view().list) {
      std::string text = row.text;
      for (auto match = row.matches.rbegin(); match != row.matches.rend(); ++match) {
        text.insert(match->end, "]").insert(match->begin, "[");
      }
      rows += (row.selected ? ">" : "") + text + '\n';
    }
    return rows;
  }

  test::Typist typist{R"("\C-xr": fuzzy-search-history)"};
};

TEST_F(FuzzySearching, RanksByQualityThenRecencyWithoutDuplicates) {
  store({"git push", "a gp", "grep", "git pull", "git push", "ls"});
  EXPECT_EQ(list_after(R"(\C-xr)"), ">ls\ngit push\ngit pull\ngrep\na gp\n");
  EXPECT_EQ(list_after("gp"), ">a [gp]\n[g]it [p]ush\n[g]it [p]ull\n[g]re[p]\n");
  EXPECT_EQ(list_after(R"(\C-ull git)"), ">[git] pu[ll]\n");
}

TEST_F(FuzzySearching, CaseMattersOnlyWithACapital) {
  store({"a long line with an École", "école"});
  EXPECT_EQ(list_after(R"(\C-xréc)"), ">[éc]ole\na long line with an [Éc]ole\n");
  EXPECT_EQ(list_after(R"(\C-uÉ)"), ">a long line with an [É]cole\n");
}

TEST_F(FuzzySearching, EnterPutsTheChosenEntryOnTheLine) {
  EXPECT_EQ(typist.type(R"(gi\C-xr\e[B\e[B\C-n\C-p\C-n\r)"), "git commit -m 'a fix'|");
  EXPECT_EQ(list_after(""), "");
  EXPECT_EQ(typist.type(R"(\C-_)"), "gi|");
}

TEST_F(FuzzySearching, EscapeLeavesAllAsItWas) {
  EXPECT_EQ(typist.type(R"(ec\C-b\C-xrho\C-n\e)"), "e|c");
  EXPECT_EQ(list_after(""), "");
}

TEST_F(FuzzySearching, OnlyTheDeleteKeyForgets) {
  store({"key=1", "keep", "key=1"});
  EXPECT_EQ(list_after(R"(\C-xrke\C-d)"), ">[ke]y=1\n[ke]ep\n");
  EXPECT_EQ(list_after(R"(\e[3~)"), ">[ke]ep\n");
  EXPECT_EQ(typist.history.size(), 1);
}

TEST_F(FuzzySearching, TheListScrollsAndShowsADistantMatch) {
  typist.window = {20, 4};
  store({"a", "b", std::string(50, '.') + "c", "d"});
  EXPECT_EQ(list_after(R"(\C-xr\C-n\C-n\C-n\C-p)"), ">b\na\n");
  EXPECT_EQ(list_after("c"), ">.....[c]\n");
}

TEST_F(FuzzySearching, GivesWayToKeysButEnterWaitsForTheBest) {
  store({"needle"});
  for (int count = 0; count < 5000; ++count) {
    typist.history.add("never ending middle of a long history " + std::to_string(count));
  }
  typist.editor.feed("\030rneedle");
  EXPECT_TRUE(typist.editor.has_work());
  EXPECT_EQ(typist.editor.view().text, "needle");
  EXPECT_NE(typist.editor.view().list.at(0).text, "needle");
  EXPECT_EQ(typist.type(R"(\r!)"), "needle!|");
}

TEST_F(FuzzySearching, DeleteInsideTheQueryOnlyEditsIt) {
  store({"keep"});
  EXPECT_EQ(list_after(R"(\C-xrxke\C-a\e[3~)"), ">[ke]ep\n");
  EXPECT_EQ(typist.history.size(), 1);
}

}  // namespace
}  // namespace hsh::editor
