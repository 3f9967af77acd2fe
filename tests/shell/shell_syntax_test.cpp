#include <gtest/gtest.h>

#include "shell/command_line.hpp"
#include "shell/marks.hpp"

namespace hsh::shell {
namespace {

using WordList = std::vector<std::string>;

TEST(LastCommand, StartsAfterSeparatorsKeywordsAndAssignments) {
  for (const char* line :
       {"gi", "ls | gi", "a && X=1 gi", "if true; then gi", "echo $(gi", ">f gi"}) {
    const LastCommand command = LastCommand::of(line);
    EXPECT_TRUE(command.at_name) << line;
    EXPECT_EQ(command.text, "gi") << line;
  }
}

TEST(LastCommand, SplitsWordsAsBashDoes) {
  EXPECT_EQ(LastCommand::of("x; git log --format=fu").words,
            (WordList{"git", "log", "--format", "=", "fu"}));
  EXPECT_EQ(LastCommand::of("cat 'a; b' c\\ d ").words, (WordList{"cat", "'a; b'", "c\\ d", ""}));
  EXPECT_TRUE(LastCommand::of("sort > ou").at_redirection);
}

TEST(LastCommand, IsTheOuterOneAgainAfterASubstitution) {
  EXPECT_EQ(LastCommand::of("git -C $(pwd; x) 2>f lo").words,
            (WordList{"git", "-C", "$(pwd; x)", "lo"}));
  EXPECT_EQ(LastCommand::of("make CC=").words, (WordList{"make", "CC", "="}));
  for (const char* line : {"echo \"$(gi", "case x in a) gi", "command -v gi", "f() { gi"}) {
    EXPECT_TRUE(LastCommand::of(line).at_name) << line;
  }
  for (const char* line : {"for x in gi", "X=gi", "a=(b gi", "cat <<E\ngi"}) {
    EXPECT_FALSE(LastCommand::of(line).at_name) << line;
  }
}

TEST(HereDocument, IsNotInQuotesAndEndsAtItsDelimiter) {
  EXPECT_EQ(find_here_document("for i in \"a << b\"; do # <<c"), std::string::npos);
  EXPECT_TRUE(ends_in_here_document("cat <<E\nx"));
  EXPECT_FALSE(ends_in_here_document("{ cat <<E\nx\nE"));
}

TEST(HereDocument, IsNeitherAShiftNorAString) {
  EXPECT_EQ(find_here_document("echo $((1<<2)) <<<x"), std::string::npos);
  EXPECT_EQ(find_here_document("x=$((1)); cat <<END"), 14U);
}

TEST(Marks, AreTakenOutHoweverTheOutputIsCut) {
  MarkReader reader;
  const std::string output = "a\037b" + reader.start() + "P" + reader.start() + "xc";
  for (std::size_t cut = 0; cut <= output.size(); ++cut) {
    std::string seen;
    for (const std::string& piece : {output.substr(0, cut), output.substr(cut)}) {
      reader.read(
          piece, [&](std::string_view text) { seen += text; },
          [&](Mark mark) { seen += mark == Mark::prompt ? "<prompt>" : "<other>"; });
    }
    EXPECT_EQ(seen, "a\037b<prompt>" + reader.start() + "xc") << cut;
  }
}

TEST(Marks, CannotBeGuessedFromAnotherRun) {
  EXPECT_NE(MarkReader().start(), MarkReader().start());
}

}  // namespace
}  // namespace hsh::shell
