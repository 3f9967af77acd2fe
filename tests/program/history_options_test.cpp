#include "user.hpp"

namespace hsh::test {
namespace {

class HistoryOptions : public User {
 protected:
  Entries stored(const std::string& options, const Entries& lines) {
    start_repl("-H h " + options);
    for (const std::string& line : lines) {
      EXPECT_TRUE(enter(line, line));
    }
    EXPECT_EQ(leave(), 0);
    return entries();
  }
};

TEST_F(HistoryOptions, EachCommandHasAFileThatStartsFromRlwraps) {
  home.write(".repl_history", "from rlwrap\n");
  start_repl();
  ASSERT_TRUE(enter(up + "!", "from rlwrap!"));
  EXPECT_EQ(leave(), 0);
  EXPECT_EQ(entries(".local/state/hsh/repl_history"), (Entries{"from rlwrap", "from rlwrap!"}));
  EXPECT_EQ(home.read(".repl_history"), "from rlwrap\n");
}

TEST_F(HistoryOptions, TheNameChoosesTheFilesAndTheSettings) {
  home.write("place/sql_completions", "tablespace\n");
  inputrc("$if sql\n\"\\C-t\": \"alter \"\n$endif\n");
  for (const char* words : {"-C sql repl", "-C2 repl a/sql x"}) {
    ASSERT_TRUE(start(std::string("RLWRAP_HOME=place exec hsh -D0 ") + words).shows("ask>"));
    ASSERT_TRUE(enter("\024ta\t", "alter tablespace "));
    EXPECT_EQ(leave(), 0);
  }
  EXPECT_EQ(entries("place/sql_history").size(), 2U);
}

TEST_F(HistoryOptions, DuplicatesAreKeptOrDropped) {
  EXPECT_EQ(stored("-D0", {"a", "a"}), (Entries{"a", "a"}));
  EXPECT_EQ(stored("", {"b", "b", "a"}), (Entries{"a", "a", "b", "a"}));
  EXPECT_EQ(stored("-D2", {"c", "a"}), (Entries{"b", "c", "a"}));
}

TEST_F(HistoryOptions, TheSizeTrimsAndANegativeOneOnlyReads) {
  EXPECT_EQ(stored("-s 3", {"a", "b", "c", "d"}), (Entries{"b", "c", "d"}));
  EXPECT_EQ(stored("-s -1", {"e"}), (Entries{"b", "c", "d"}));
  inputrc("set history-size 2\n");
  EXPECT_EQ(stored("", {"f"}), (Entries{"d", "f"}));
}

TEST_F(HistoryOptions, LinesCanBeKeptOut) {
  start_repl("-H h -g '^pass'").type("once\017");
  ASSERT_TRUE(terminal().shows("saw <once>"));
  ASSERT_TRUE(enter("PASSWORD x", "PASSWORD x"));
  ASSERT_TRUE(enter("kept", "kept"));
  EXPECT_EQ(leave(), 0);
  EXPECT_EQ(entries(), Entries{"kept"});
}

TEST_F(HistoryOptions, ExpansionIsOffUnlessAskedFor) {
  EXPECT_EQ(stored("", {"a b", "!$"}), (Entries{"a b", "!$"}));
  TerminalRun& user = start_repl("-H h --expand");
  ASSERT_TRUE(enter("x !a:1", "x b"));
  user.type("!none\r");
  EXPECT_TRUE(user.shows_exactly(
      {"ask> x !a:1", "x b", "saw <x b>", "ask> !none", "hsh: !none: event not found", "ask>"}));
  inputrc("set history-expansion on\n");
  start_repl("-H h");
  EXPECT_TRUE(enter("!!", "x b"));
}

TEST_F(HistoryOptions, OtherTerminalsLinesComeOnlyWithShareHistory) {
  home.write("h", "old\n");
  start_repl("-H h");
  run("echo theirs >>h");
  EXPECT_TRUE(enter(up + "\001 ", " old"));
  inputrc("set share-history on\n");
  start_repl("-H h");
  run("echo newest >>h");
  EXPECT_TRUE(enter(up, "newest"));
}

TEST_F(HistoryOptions, TroubleIsOneWarningThatCanBeSilenced) {
  start_repl("-H bin/repl/h");
  ASSERT_TRUE(enter("a", "a"));
  ASSERT_TRUE(enter(up + "b", "ab"));
  EXPECT_THAT(terminal().screen().rows(), testing::Contains(HasSubstr("bin/repl/h")).Times(1));
  for (const char* quiet : {"-n -H bin/repl/h", "-H /dev/null"}) {
    start_repl(quiet);
    ASSERT_TRUE(enter("a", "a"));
    EXPECT_THAT(terminal().output(), Not(HasSubstr("hsh")));
  }
}

TEST_F(HistoryOptions, ASuggestionIsTakenByAKeyButNotByEnter) {
  home.write("h", "select one two\n");
  TerminalRun& user = start_repl("-H h");
  user.type("se");
  ASSERT_TRUE(user.shows("ask> select one two"));
  ASSERT_TRUE(enter("", "se"));
  EXPECT_TRUE(user.has_row("ask> se"));
  EXPECT_TRUE(enter("sel\033f\033f", "select one"));

  ASSERT_TRUE(start("NO_COLOR=1 exec hsh -H h repl").shows("ask>"));
  EXPECT_TRUE(enter("sel" + right, "sel"));
}

TEST_F(HistoryOptions, FuzzySearchLeavesNothingBehind) {
  home.write("h", "make test\nmake install\n");
  TerminalRun& user = start_repl("-H h");
  user.type("\030rmktt");
  ASSERT_TRUE(user.shows("make test"));
  user.type("\r");
  EXPECT_TRUE(user.shows_exactly({"ask> make test"}));
}

TEST_F(HistoryOptions, AUsualWordListThatCannotBeReadDoesNotEndTheCommand) {
  home.write(".repl_completions/file", "");
  ASSERT_TRUE(start("exec hsh repl").shows("ask>"));
  EXPECT_TRUE(enter("still here", "still here"));
  EXPECT_THAT(terminal().output(), testing::HasSubstr("going on without its words"));
}

}  // namespace
}  // namespace hsh::test
