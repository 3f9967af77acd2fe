#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "painted.hpp"

namespace hsh::test {
namespace {

using testing::HasSubstr;
using testing::Not;
using Cursor = Emulator::Cursor;

std::string pasted(const std::string& text) { return "\033[200~" + text + "\033[201~"; }

TEST(Painting, TypingAtTheEndSendsOnlyTheCharacter) {
  Painted line("> ");
  line.type("a");
  EXPECT_EQ(line.type("b"), "b");
  EXPECT_EQ(line.type("é"), "é");
}

TEST(Painting, ALineThatFillsItsRowHasItsCursorOnTheNext) {
  Painted line("> ");
  line.type(std::string(18, 'x'));
  EXPECT_EQ(line.emulator.cursor(), (Cursor{0, 1}));
  line.type("\177");
  EXPECT_EQ(line.emulator.cursor(), (Cursor{19, 0}));
}

TEST(Painting, AWideCharacterDoesNotStraddleTheMargin) {
  Painted line("> ");
  line.type(std::string(17, 'x') + "語e\u0301");
  EXPECT_EQ(line.emulator.rows(), (Rows{"> " + std::string(17, 'x'), "語e\u0301"}));
  EXPECT_EQ(line.emulator.cursor(), (Cursor{3, 1}));
  line.type("\001\004");
  EXPECT_EQ(line.emulator.rows(), (Rows{"> " + std::string(16, 'x') + "語", "e\u0301"}));
}

TEST(Painting, APromptMayHaveColoursATitleAndSeveralLines) {
  Painted line("\033]0;title\a\033[1mtop\033[m\n\001\033[32m\002$\001\033[m\002 ");
  line.type("ab\001");
  EXPECT_EQ(line.emulator.rows(), (Rows{"top", "$ ab"}));
  EXPECT_EQ(line.emulator.styles(0), "bbb");
  EXPECT_EQ(line.emulator.styles(1), "c");
  EXPECT_EQ(line.emulator.cursor(), (Cursor{2, 1}));
}

TEST(Painting, ControlCharactersAndInvalidBytesAreShownAndNotSent) {
  Painted line("> ");
  line.editor.replace_line("\033[2J\xff", 0);
  EXPECT_THAT(line.type({}), Not(HasSubstr("\033[2J")));
  EXPECT_EQ(line.emulator.rows(), (Rows{"> ^[[2J\\377"}));
}

TEST(Painting, ABufferOfSeveralLinesTakesSeveralRows) {
  Painted line("> ");
  line.type(pasted("one\r\ttwo") + "\033[A");
  EXPECT_EQ(line.emulator.rows(), (Rows{"> one", "        two"}));
  EXPECT_EQ(line.emulator.cursor().row, 0);
}

TEST(Painting, ALineTallerThanTheScreenScrollsToTheCursor) {
  Painted line("> ", {10, 3});
  line.type("start" + std::string(100, 'x') + "end");
  EXPECT_THAT(line.emulator.text(), HasSubstr("end"));
  line.type("\001");
  EXPECT_EQ(line.emulator.rows(), (Rows{"> startxxx", "xxxxxxxxxx", "xxxxxxxxxx"}));
}

TEST(Painting, HorizontalScrollingKeepsToOneRow) {
  Painted line("> ");
  line.set("set horizontal-scroll-mode on");
  line.type("abcdefghijklmnopqrstuvwxyz");
  EXPECT_EQ(line.emulator.rows(), (Rows{"<stuvwxyz"}));
  line.type("\001");
  EXPECT_THAT(line.emulator.rows(), testing::ElementsAre(testing::EndsWith(">")));
}

TEST(Painting, ADumbTerminalGetsNoEscapes) {
  Painted line("> ", {20, 6}, "dumb");
  std::string sent = line.type("world");
  sent += line.type("\001hello ");
  sent += line.type("\013");
  EXPECT_THAT(sent, Not(HasSubstr("\033")));
  EXPECT_EQ(line.emulator.rows(), (Rows{"> hello"}));
}

TEST(Painting, AnUnknownTerminalIsTriedWithoutItsSuffix) {
  EXPECT_FALSE(terminal::Capabilities::of("xterm-of-tomorrow").is_dumb());
  EXPECT_TRUE(terminal::Capabilities::of("no-such-terminal").is_dumb());
}

TEST(Painting, TheMatchOfASearchStandsOut) {
  Painted line("> ", {40, 6});
  line.history.add("one two");
  line.type("\022tw");
  EXPECT_EQ(line.emulator.rows(), (Rows{"(reverse-i-search)`tw': one two"}));
  EXPECT_EQ(line.emulator.styles(0), std::string(28, '.') + "rr");
}

TEST(Painting, TheBellsFollowTheirSetting) {
  Painted line("> ");
  line.type({});
  EXPECT_EQ(line.type("\002"), "\a");
  line.set("set bell-style visible");
  EXPECT_EQ(line.type("\002"), line.screen.capabilities().flash);
  line.set("set bell-style none");
  EXPECT_EQ(line.type("\002"), "");
}

TEST(Painting, TheCursorVisitsTheMatchingBracket) {
  Painted line("> ");
  line.set("set blink-matching-paren on");
  line.type("f(x)");
  EXPECT_EQ(line.emulator.cursor(), (Cursor{3, 0}));
  line.editor.time_out();
  line.type({});
  EXPECT_EQ(line.emulator.cursor(), (Cursor{6, 0}));
}

}  // namespace
}  // namespace hsh::test
