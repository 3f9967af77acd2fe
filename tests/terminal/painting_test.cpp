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

TEST(Painting, FacesAndTheContinuationPromptStayInAFinalFrame) {
  Painted line("> ");
  editor::View view;
  view.prompt = "> ";
  view.continuation_prompt = "\033[1m.\033[m ";
  view.show_text("if a\nfi", 0, {1, 4});
  view.faces = {{{0, 2}, {0, Color::of(Color::blue)}}, {{5, 7}, {Face::bold}}};
  line.screen.show(view);
  line.emulator.write(std::exchange(line.screen.output(), {}));
  EXPECT_EQ(line.emulator.styles(0), "..crrr");
  line.screen.leave(view);
  line.emulator.write(line.screen.output());
  EXPECT_EQ(line.emulator.rows(), (Rows{"> if a", ". fi"}));
  EXPECT_EQ(line.emulator.styles(0), "..cc");
  EXPECT_EQ(line.emulator.styles(1), "b.bb");
}

TEST(Painting, ASuggestionTakesOnlyRowsThatAreKnownToBeFree) {
  Painted line("> ", {10, 4});
  line.emulator.write("1\r\n2\r\n");
  line.set("set autosuggest on");
  line.history.add("abcdefghijk\nl\nm\nn");
  line.type("a");
  EXPECT_EQ(line.emulator.rows(), (Rows{"1", "2", "> abcdefg"}));
  line.screen.note_free_rows(1);
  line.type("b");
  EXPECT_EQ(line.emulator.rows(), (Rows{"1", "2", "> abcdefgh", "ijk"}));
  line.type("\014");
  EXPECT_EQ(line.emulator.rows(), (Rows{"> abcdefgh", "ijk", "l", "m"}));
}

TEST(Painting, TheCursorKeepsItsPlaceWhateverWidthTheTerminalGivesACluster) {
  // To libvterm the first is narrower than to the layout.
  for (const std::string cluster : {"⚠\ufe0f", "👩\u200d💻", "\u1112\u1161\u11ab", "\U0001faff"}) {
    Emulator plain(20, 6);
    plain.write("> a" + cluster + "b");
    Painted line("> ");
    line.type("a" + cluster + "bcd");
    line.type("\001");
    EXPECT_EQ(line.emulator.cursor(), (Cursor{2, 0})) << cluster;
    line.type("\005\002\002");
    EXPECT_EQ(line.emulator.cursor(), plain.cursor()) << cluster;
    line.type("\013");
    EXPECT_EQ(line.emulator.rows(), plain.rows()) << cluster;
  }
}

TEST(Painting, AUtf8PromptSurvivesTheCLocale) {
  terminal::Screen screen(emulated("xterm"), Charset::single_byte(), {20, 6});
  editor::View view;
  view.prompt = "λ> ";
  screen.show(view);
  EXPECT_EQ(screen.output(), "λ> ");
  EXPECT_EQ(screen.frame().cursor.column, 3);
}

TEST(Painting, AListHasItsDescriptionsInOneColumn) {
  Painted line("> ");
  editor::View view;
  view.list = {{"a", {}, true, "first"}, {"bcd", {}, false, "\033[2J"}};
  line.screen.show(view);
  line.emulator.write(line.screen.output());
  EXPECT_EQ(line.emulator.rows(), (Rows{"", "> a    first", "  bcd  ^[[2J"}));
}

}  // namespace
}  // namespace hsh::test
