// With hsh, a command sees the same bytes and terminal as without it.

#include "user.hpp"

namespace hsh::test {
namespace {

using Transparency = User;

TEST_F(Transparency, AnAcceptedLineIsDrawnOnce) {
  TerminalRun& user = start_repl();
  user.type("b\001a");
  ASSERT_TRUE(user.ends_with_row("ask> ab"));
  ASSERT_TRUE(enter("", "ab"));
  EXPECT_TRUE(user.shows_exactly({"ask> ab", "saw <ab>", "ask>"}));
}

TEST_F(Transparency, TypingAtTheEndWritesOnlyTheCharacter) {
  TerminalRun& user = start_repl();
  user.type("a");
  ASSERT_TRUE(user.shows("ask> a"));
  const std::size_t before = user.output().size();
  user.type("b");
  ASSERT_TRUE(user.shows("ask> ab"));
  EXPECT_EQ(user.output().substr(before), "b");
}

TEST_F(Transparency, AllOutputArrivesAndTheStatusIsPassedOn) {
  TerminalRun& user = start("hsh sh -c 'seq 20000; printf end; exit 9'; echo \" $?\"");
  EXPECT_TRUE(user.shows("19999\n20000\nend 9\n"));
  EXPECT_TRUE(user.has_first_settings());
}

TEST_F(Transparency, LinesOfAnyLengthAndAnyBytesArriveExactly) {
  std::string keys;
  std::string expected;
  for (const std::size_t size : {4093U, 4094U, 4095U, 4096U, 8188U, 70000U}) {
    keys += paste(std::string(size, 'x')) + '\r';
    expected += std::string(size, 'x') + '\n';
  }
  for (int code = 0; code < 128; ++code) {
    keys += std::string{'\026', static_cast<char>(code)};
    expected += static_cast<char>(code);
  }
  ASSERT_TRUE(start("exec hsh sh -c 'echo go; cat >got'").shows("go"));
  terminal().type(keys + "\xff\r");
  EXPECT_EQ(leave(), 0);
  EXPECT_TRUE(home.read("got") == expected + "\xff\n");
}

TEST_F(Transparency, AVeryLongLineIsEchoedOnceAndInOrderAndLeavesEchoOn) {
  std::string line;
  for (int number = 0; number < 30'000; ++number) {
    line += std::to_string(number) + (number == 9000 ? "\t" : "\u00e9");
  }
  TerminalRun& user = start("exec hsh sh -c 'echo go; head -n 1 >got; stty -a >modes; echo done'");
  ASSERT_TRUE(user.shows("go"));
  user.type(paste(line) + '\r');
  ASSERT_TRUE(user.shows("done"));
  EXPECT_NE(user.output().find(line + "\r\ndone"), std::string::npos);
  EXPECT_EQ(user.output().find("\u00e915000\u00e9"), user.output().rfind("\u00e915000\u00e9"));
  EXPECT_TRUE(home.read("got") == line + '\n');
  EXPECT_NE(home.read("modes").find(" echo "), std::string::npos);
}

TEST_F(Transparency, ThousandsOfLinesArriveInOrderWhileTheCommandPrints) {
  std::string lines;
  for (int number = 0; number < 3000; ++number) {
    lines += "line number " + std::to_string(number) + '\n';
  }
  ASSERT_TRUE(start("exec hsh -H h sh -c 'echo go; seq 30000; tee got'").until([&] {
    return terminal().output().find("go") != std::string::npos;
  }));
  terminal().type(lines);
  EXPECT_EQ(leave(), 0);
  EXPECT_TRUE(home.read("got") == lines);
  HSH_SKIP_IF_PLAIN_POSIX();  // It stores no line that is typed ahead.
  EXPECT_EQ(entries().size(), 3000U);
}

TEST_F(Transparency, APasteWaitsForEnterAndIsOneEntry) {
  TerminalRun& user = start_repl("-H h");
  user.type(paste("one\rtwo"));
  ASSERT_TRUE(user.shows_exactly({"ask> one", "two"}));
  ASSERT_TRUE(enter("", "two"));
  EXPECT_EQ(leave(), 0);
  EXPECT_EQ(run("hsh -H h --list-history").out, "    1  one\ntwo\n");
}

TEST_F(Transparency, LinesTypedBeforeTheStartAreNeitherLostNorShownTwice) {
  TerminalRun& user = start("exec hsh -H h repl", {.typed_before = "early\r\004"});
  EXPECT_EQ(user.status(), 0);
  EXPECT_EQ(user.screen().rows(), (Rows{"early", "ask> saw <early>", "ask>"}));
  EXPECT_EQ(entries(), os::own_program() ? Entries{"early"} : Entries{});
}

TEST_F(Transparency, ALongLineTypedBeforeTheStartArrivesWhole) {
  const std::string line(300, 'x');
  EXPECT_EQ(start("exec hsh sh -c 'cat >file'", {.typed_before = line + "\r\004"}).status(), 0);
  EXPECT_EQ(home.read("file"), line + '\n');
}

TEST_F(Transparency, OutputDuringEditingKeepsTheLineAndItsCursor) {
  TerminalRun& user = start("hsh sh -c '(await now; printf \"\\nnews\\nask> \") & exec repl'");
  ASSERT_TRUE(user.shows("ask>"));
  user.type("ac" + left);
  ASSERT_TRUE(user.shows("ask> ac"));
  home.write("now", "");
  ASSERT_TRUE(user.shows_exactly({"ask>", "news", "ask> ac"}));
  EXPECT_TRUE(enter("b", "abc"));
}

TEST_F(Transparency, ALongLineWrapsRightAfterAScriptsOwnPrompt) {
  TerminalRun& user = start("printf 'Your name: '; hsh cat", {.columns = 30});
  ASSERT_TRUE(user.until([&] { return user.output().find("2004h") != std::string::npos; }));
  user.type(std::string(25, 'x'));
  ASSERT_TRUE(user.shows_exactly({"Your name: " + std::string(19, 'x'), "xxxxxx"}));
  user.type("\001A");
  EXPECT_TRUE(user.shows_exactly({"Your name: A" + std::string(18, 'x'), "xxxxxxx"}));
}

TEST_F(Transparency, ARedirectionGetsOnlyTheCommandsOutput) {
  ASSERT_TRUE(start("exec hsh sh -c 'echo go >&2; cat' >out").shows("go"));
  terminal().type("b\001a\r");
  EXPECT_EQ(leave(), 0);
  EXPECT_EQ(home.read("out"), "ab\n");
}

TEST_F(Transparency, TheEchoComesBeforeAnAnswerThatTakesAnotherWay) {
  TerminalRun& user = start("hsh repl | cat");
  Rows rows;
  for (int number = 0; number < 8; ++number) {
    const std::string line = std::to_string(number);
    ASSERT_TRUE(user.ends_with_row("ask>"));
    ASSERT_TRUE(enter(line, line));
    rows.insert(rows.end(), {"ask> " + line, "saw <" + line + ">"});
  }
  rows.emplace_back("ask>");
  EXPECT_TRUE(user.shows_exactly(rows));
}

TEST_F(Transparency, SingleKeysPassThroughAndEditingComesBack) {
  TerminalRun& user = start(
      "hsh sh -c 'stty -icanon -echo; echo key; head -c 3 | od -An -c; stty sane; exec repl'");
  ASSERT_TRUE(user.shows("key"));
  user.type(paste("p") + "\001\t");
  ASSERT_TRUE(user.shows("p 001  \\t\nask>"));
  EXPECT_TRUE(enter("b\001a", "ab"));
}

TEST_F(Transparency, ACommandThatAsksForPasteMarkersGetsThem) {
  TerminalRun& user =
      start(R"(hsh sh -c 'stty raw -echo; printf "\033[?2004hgo"; head -c 13 | cat -v')");
  ASSERT_TRUE(user.shows("go"));
  user.type(paste("p"));
  EXPECT_TRUE(user.shows("^[[200~p^[[201~"));
}

TEST_F(Transparency, NewSpecialKeysAreFollowed) {
  ASSERT_TRUE(start("exec hsh sh -c 'stty erase \"#\" eof ^E; exec repl'").shows("ask>"));
  ASSERT_TRUE(enter("ax#b\026#", "ab#"));
  terminal().type("\005");
  EXPECT_EQ(terminal().status(), 0);
}

TEST_F(Transparency, ATerminalOfNoSizeGetsItsSizeLater) {
  TerminalRun& user = start("hsh sh -c 'stty size; repl; stty size'", {.columns = 0, .rows = 0});
  ASSERT_TRUE(user.shows("0 0\nask>"));
  user.resize(50, 10);
  ASSERT_TRUE(enter("b\001a", "ab"));
  user.type("\004");
  EXPECT_TRUE(user.shows("10 50"));
}

TEST_F(Transparency, ItWorksWithAnUnknownTerminalNoHomeAndTheCLocale) {
  TerminalRun& user = start("unset HOME; exec hsh -H h repl",
                            {.variables = {{"TERM", "unheard-of"}, {"LANG", "C"}}});
  ASSERT_TRUE(user.shows("ask>"));
  EXPECT_TRUE(enter("b\001a", "ab"));
  EXPECT_THAT(user.output(), Not(HasSubstr("\033")));
}

TEST_F(Transparency, HshInsideHshEditsOnce) {
  ASSERT_TRUE(start("exec hsh -H outer hsh -H h repl").shows("ask>"));
  ASSERT_TRUE(enter("b\001a", "ab"));
  EXPECT_EQ(leave(), 0);
  EXPECT_EQ(entries(), Entries{"ab"});
  EXPECT_EQ(entries("outer"), Entries{});
}

TEST_F(Transparency, NoDescriptorOrSignalSettingLeaksIntoTheCommand) {
  const std::string look = "sh -c 'ls /proc/$$/fd; grep -E \"^Sig(Blk|Ign)\" /proc/self/status'";
  EXPECT_EQ(start(look + " >bare; hsh -H h -l log " + look + " >wrapped").status(), 0);
  EXPECT_THAT(home.read("bare"), HasSubstr("SigBlk"));
  EXPECT_EQ(home.read("wrapped"), home.read("bare"));
}

TEST_F(Transparency, TheStopKeySearchesOnceThereIsALine) {
  home.write("h", "old one\nold two\n");
  TerminalRun& user = start_repl("-H h");
  user.type(up + up);
  ASSERT_TRUE(user.shows("old one"));
  user.type("\023");
  EXPECT_TRUE(user.shows("(i-search)"));
}

TEST_F(Transparency, TheTerminalsModesFollowTheInputrc) {
  inputrc("set enable-bracketed-paste off\nset enable-keypad on\nset convert-meta on\n");
  TerminalRun& user = start("exec hsh repl", {.variables = {{"LANG", "C"}}});
  ASSERT_TRUE(user.shows("ask>"));
  EXPECT_EQ(leave(), 0);
  EXPECT_THAT(user.output(), Not(HasSubstr("2004h")));
  EXPECT_THAT(user.output(), testing::ContainsRegex("\033=.*1034h.*\033>.*1034l"));

  inputrc("set enable-meta-key off\nset convert-meta on\n");
  ASSERT_TRUE(start("exec hsh repl", {.variables = {{"LANG", "C"}}}).shows("ask>"));
  EXPECT_THAT(terminal().output(), Not(HasSubstr("1034h")));
}

}  // namespace
}  // namespace hsh::test
