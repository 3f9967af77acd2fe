// How keys work together: sequences, arguments, undo, history, searches and vi's grammar.

#include <gmock/gmock.h>

#include <initializer_list>
#include <utility>

#include "typist.hpp"

namespace hsh::test {
namespace {

using editor::Outcome;

void expect_states(std::string_view inputrc,
                   std::initializer_list<std::pair<const char*, const char*>> cases) {
  for (const auto& [keys, expected] : cases) {
    EXPECT_EQ(Typist(inputrc).type(keys), expected) << keys;
  }
}

constexpr std::string_view in_vi = "set editing-mode vi\n";

TEST(Keys, MoveByWholeCharacters) {
  expect_states("", {
                        {R"(a👨‍👩‍👧\C-b)", "a|👨‍👩‍👧"},
                        {R"(a\377b\C-b\C-b)", "a|\377b"},
                        {R"(\303x)", "\303x|"},
                        {R"(é日本\C-b\C-t)", "é本日|"},
                    });
  EXPECT_EQ(Typist("", Charset::single_byte()).type(R"(é\C-b)"), "\303|\251");
}

TEST(Keys, OfTheTerminalEndTheLine) {
  Typist typist;
  EXPECT_EQ(typist.editor.feed("a\032b"), Outcome::suspend);
  EXPECT_EQ(typist.editor.feed("\003c"), Outcome::interrupt);
  EXPECT_EQ(typist.editor.text(), "ab");
  EXPECT_EQ(typist.editor.take_unread(), "c");
  typist.editor.begin_line();
  EXPECT_EQ(typist.editor.feed("\034"), Outcome::quit);
  typist.editor.begin_line();
  EXPECT_EQ(typist.editor.feed("\004"), Outcome::end_of_input);
}

TEST(Keys, ThatTheUserBindsAreTheUsers) {
  expect_states(R"("\C-c": "c")"
                "\n"
                R"("\C-w": backward-kill-word)",
                {{R"(a\C-c)", "ac|"}, {R"(a-b\C-w)", "a-|"}});
}

TEST(Keys, FallBackOnTheShorterSequence) {
  expect_states("set editing-mode vi\n\"jk\": vi-movement-mode",
                {{"ajk", "|a"}, {"ajx", "ajx|"}, {"aj", "aj|"}, {"ajjk", "a|j"}});
}

TEST(Keys, InAPasteAreText) {
  Typist typist;
  EXPECT_EQ(typist.type(R"(\e[200~a\r\t\C-c)"), "|");
  EXPECT_TRUE(typist.editor.is_pasting());
  EXPECT_EQ(typist.type(R"(\e[201~)"), "a\n\t\003|");
  EXPECT_EQ(typist.editor.view().region, (editor::Span{0, 4}));
}

TEST(Undo, TakesBackTypingInRunsAndCommandsWhole) {
  expect_states("", {
                        {R"(abcdefghijklmnopqrstuv\C-_)", "abcdefghijklmnopqrst|"},
                        {R"(one two\et\C-_\C-e)", "one two|"},
                        {R"(ab\el\C-_)", "|"},
                    });
}

TEST(Undo, PullsTheMarkBackWithTheTextThatItTakesOut) {
  expect_states("", {
                        {R"(\epgit\r\C-_\C-x\C-x)", "|git"},
                        {R"(one two\e\040\eb\eu\C-_\C-x\C-x)", "one |two"},
                    });
}

TEST(Browsing, KeepsEditsAndTheTypedLine) {
  expect_states("", {
                        {R"(x\C-p!\C-p\C-n)", "echo one two!|"},
                        {R"(x\C-p!\C-n)", "x|"},
                        {R"(\C-p!\r\C-p)", "echo one two|"},
                        {R"(\e9\C-p)", "git commit -m 'a fix'|"},
                    });
}

TEST(Browsing, FirstMovesBetweenTheLinesOfABlock) {
  expect_states("", {
                        {R"(\e[200~日本語\nab\e[201~\C-p)", "日|本語\nab"},
                        {R"(\e[200~a\nb\e[201~\C-p\C-p)", "echo one two|"},
                        {R"(\e[200~a\nb\e[201~\e#)", "#a\n#b|<accepted>"},
                    });
}

TEST(Browsing, NeverChangesTheHistory) {
  Typist typist;
  typist.type(R"(new\r\C-p!\r\C-p)");
  EXPECT_EQ(typist.history.size(), 4);
  EXPECT_EQ(typist.state(), "echo one two|");
}

TEST(IncrementalSearch, FollowsEachKey) {
  expect_states("", {
                        {R"(\C-rpx\C-?)", "git |push"},
                        {R"(ab\C-rgit\C-g)", "ab|"},
                        {R"(\C-rgit\C-e!)", "git push!|"},
                        {R"(\C-rgit\r)", "|git push<accepted>"},
                        {R"(\C-rgit\C-j\C-p)", "ls -l /usr/bin|"},
                        {R"(\C-rgit\C-r\C-s\C-s)", "|git push"},
                        {R"(\C-rusr\C-j\e>\C-r\C-r)", "ls -l /|usr/bin"},
                        {R"(\C-r\e[200~-l /\e[201~)", "ls |-l /usr/bin"},
                        {R"(\C-rgit\e[D)", "|git push"},
                    });
}

TEST(IncrementalSearch, EndsAtTheStartOfTheLineWhenItHasFailed) {
  expect_states("", {
                        {R"(ab\C-rq\C-j)", "|ab"},
                        {R"(\C-rpuq\C-f)", "g|it push"},
                        {R"(ab\C-rq\C-g)", "ab|"},
                    });
}

TEST(IncrementalSearch, ShowsItsTextAndMatch) {
  Typist typist;
  typist.type(R"(\C-rpus)");
  EXPECT_EQ(typist.editor.view().prompt, "(reverse-i-search)`pus': ");
  EXPECT_EQ(typist.editor.view().region, (editor::Span{4, 7}));
  typist.type("z");
  EXPECT_EQ(typist.editor.view().prompt, "(failed reverse-i-search)`pusz': ");
}

TEST(Search, LeavesAWayBackToTheTypedLine) {
  expect_states("", {
                        {R"(ab\epgit\r\C-_)", "git|"},
                        {R"(ab\epgit\r\C-_\C-_)", "ab|"},
                        {R"(ab\epgit\r\er\er)", "|"},
                        {R"(ab\C-p\epgit\r\C-n\C-n)", "ab|"},
                        {R"(ab\epzz\r)", "|ab"},
                        {R"(\ep^ls\r)", "|ls -l /usr/bin"},
                    });
  expect_states(in_vi, {{R"(ab\e/one\rj)", "|echo one two"}, {R"(ab\e/one\rjj)", "a|b"}});
}

TEST(Search, KeepsThePlaceInTheHistoryWhenItFails) {
  expect_states("", {
                        {R"(ab\C-p\C-p\epzz\r)", "|ab"},
                        {R"(ab\C-p\C-p\epzz\r\C-p)", "ls -l /usr/bin|"},
                        {R"(ab\C-p\C-p\epzz\r\C-n)", "echo one two|"},
                        {R"(ab\C-p\C-p\epzz\r\C-n\C-n)", "ab|"},
                        {R"(ab\C-p\C-p\epzz\r\e>\C-p)", "echo one two|"},
                        {R"(ab\C-p\C-p\epzz\r\r\C-p)", "echo one two|"},
                    });
}

TEST(Search, PassesOverAnEntryThatNoLongerMatches) {
  EXPECT_EQ(Typist(in_vi).type(R"(\e/t\rkDn)"), "|git commit -m 'a fix'");
}

// Enough entries for many slices of work.
void bury_first_entry(history::List& history) {
  for (int number = 0; number < 100'000; ++number) {
    history.add("some other entry " + std::to_string(number));
  }
}

TEST(IncrementalSearch, GivesWayToTheNextKey) {
  Typist typist;
  bury_first_entry(typist.history);
  typist.feed("\022fix");
  EXPECT_TRUE(typist.editor.has_work());
  EXPECT_EQ(typist.type(R"(\r)"), "git commit -m 'a |fix'<accepted>");
}

TEST(Suggestion, IsTakenOnlyByMovingIntoIt) {
  expect_states("set autosuggest on", {
                                          {R"(gi\C-f)", "git push|"},
                                          {R"(git c\C-e)", "git commit -m 'a fix'|"},
                                          {R"(ec\ef\ef)", "echo one|"},
                                          {R"(gi\r)", "gi|<accepted>"},
                                          {R"(gi\C-a\C-e)", "gi|"},
                                      });
}

TEST(Suggestion, IsFoundBetweenKeysAndIsNotInTheFinalView) {
  Typist typist("set autosuggest on");
  bury_first_entry(typist.history);
  typist.feed("git c");
  EXPECT_TRUE(typist.editor.has_work());
  typist.type("");
  EXPECT_EQ(typist.editor.view().suggestion, "ommit -m 'a fix'");
  typist.type(R"(\r)");
  EXPECT_EQ(typist.editor.view().suggestion, "");
}

TEST(Vi, OperatorsTakeEveryMotion) {
  expect_states(in_vi, {
                           {R"(one two\e0de)", "| two"},
                           {R"(one two\edb)", "one |o"},
                           {R"(one two\e0dtw)", "|wo"},
                           {R"(one two\edFn)", "o|o"},
                           {R"(one two\e0wD)", "one| "},
                           {R"(one two\ed0)", "|o"},
                           {R"(one two\eddix)", "x|"},
                           {R"(a (b) c\e0d%)", "| c"},
                           {R"(one two\ebdf\040)", "one| "},
                           {R"(a-b-c\e0f-d;)", "a|c"},
                           {R"(one two\eyb)", "one tw|o"},
                           {R"(one two\e0dfz)", "|one two"},
                           {R"(a-b-c\e09f-)", "a-b|-c"},
                           {R"(one two\e0d\ex)", "|ne two"},
                       });
}

TEST(Vi, HasTextObjects) {
  expect_states(in_vi, {
                           {R"(a one b\e0wldiw)", "a | b"},
                           {R"(a one b\e0wldaw)", "a |b"},
                           {R"(a one\edaw)", "|a"},
                           {R"(a b-c d\e0wdiW)", "a | d"},
                           {R"(a "b c" d\e0ci"x)", "a \"x|\" d"},
                           {R"(a "b c" d\e0fbda")", "a |d"},
                           {R"(a 'b c' d\e0fcdi')", "a '|' d"},
                           {R"(a 'b c' d\e0fcda')", "a |d"},
                           {R"(f(a(b))\e0fbdi()", "f(a(|))"},
                           {R"(f(a(b))\e0fbd2a()", "|f"},
                           {R"(x[1] y\e0f1ci[2)", "x[2|] y"},
                           {R"(x[1] y\e0f]da[)", "x| y"},
                           {R"({a b}\e0di{)", "{|}"},
                           {R"(x{a b}\eda{)", "|x"},
                           {R"(ab\edi()", "a|b"},
                       });
}

TEST(Vi, RepeatsAndUndoesChanges) {
  expect_states("set editing-mode vi\nset keymap vi-command\n\"\\C-r\": redo",
                {
                    {R"(a b\e0cwxy\ew.0)", "|xy xy"},
                    {R"(a\eAé日\e.)", "aé日é|日"},
                    {R"(abcdef\e0x3.)", "|ef"},
                    {R"(abcd\e0Rxy\el.)", "xyx|y"},
                    {R"(one two\e0cwx\eu0)", "|one two"},
                    {R"(one two\e0dwu\C-r)", "|two"},
                    {R"(one two\e0dw3Pu0)", "|two"},
                    {R"(ab\e0xxU)", "|ab"},
                });
}

TEST(Vi, KeepsNoCountForAnInsertion) {
  expect_states(in_vi, {
                           {R"(a\eAx\e2..)", "axxx|x"},
                           {R"(a\e3Ax\e.)", "ax|x"},
                           {R"(abcdef\e0Rx\el2.l.)", "xxx|xef"},
                           {R"(abcdef\e0x2..)", "|f"},
                       });
}

TEST(Vi, LeavesTheKillRingAloneWhenItRepeatsAChange) {
  expect_states(in_vi, {
                           {R"(ab cd\e0cwx\ew.0P)", "a|bx x"},
                           {R"(ab cd ef\e0dw.P)", "cd| ef"},
                       });
}

}  // namespace
}  // namespace hsh::test
