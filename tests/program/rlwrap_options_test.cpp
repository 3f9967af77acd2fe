#include <csignal>

#include "base/text_file.hpp"
#include "user.hpp"

namespace hsh::test {
namespace {

using Completing = User;

TEST_F(Completing, WithNoSourceTabIsATab) {
  start_repl();
  EXPECT_TRUE(enter("a\tb", "a\tb"));
}

TEST_F(Completing, BreakCharactersApplyToTheFilesThatFollow) {
  home.write("dotted", "one.two");
  home.write("whole", "three.four");
  start_repl("-f dotted -b '' -f whole -e /");
  EXPECT_TRUE(enter("tw\t th\t", "two/ three.four/"));
  home.write("phrases", "order by;group by\n");
  start_repl("-b 'precisely:;' -f phrases");
  EXPECT_TRUE(enter("x;gr\t", "x;group by "));
}

TEST_F(Completing, CaseCanBeIgnored) {
  home.write("words", "SELECT\r\n");
  start_repl("-i -f words");
  EXPECT_TRUE(enter("se\t", "SELECT "));
}

TEST_F(Completing, AWordListMayBeSavedInManyWays) {
  using namespace std::string_literals;
  for (const std::string& words :
       {"\ufeffab\r\ncd \r\n"s, "ab\rcd"s, "ab\u00a0cd\n"s, "\xff\xfe\x61\0b\0\n\0c\0d\0"s}) {
    home.write("words", words);
    start_repl("-f words");
    EXPECT_TRUE(enter("a\tc\t", "ab cd "));
  }
  home.write("words", "caf\xe9\n");
  EXPECT_TRUE(start_repl("-f words").shows("words is not in UTF-8"));
}

TEST_F(Completing, WordsComeFromTheHistoryOrFromWhatWasSeen) {
  home.write("h", "drop zebras\n");
  start_repl("-H h -f .");
  EXPECT_TRUE(enter("ze\t", "zebras "));
  ASSERT_TRUE(start(R"(hsh -r sh -c 'printf "\033[1mquagga\033[m\n"; exec repl')").shows("ask>"));
  ASSERT_TRUE(enter("okapi qu\t", "okapi quagga "));
  EXPECT_TRUE(enter("x ok\t", "x okapi "));
}

TEST_F(Completing, FilesAreThoseWhereTheCommandIs) {
  HSH_SKIP_IF_PLAIN_POSIX();
  home.write("folder/annual report.txt", "");
  ASSERT_TRUE(start("hsh -c sh -c 'cd folder; exec repl'").shows("ask>"));
  EXPECT_TRUE(enter("annual r\t", "annual report.txt "));
}

TEST_F(Completing, AMissingWordFileIsOnlyAWarning) {
  EXPECT_TRUE(start_repl("-f nowhere").shows("nowhere: No such file or directory"));
  EXPECT_TRUE(enter("works", "works"));
}

TEST_F(Completing, AProgramCanSupplyTheCandidates) {
  start_repl(
      R"x(--completer 'printf "%s\n" "$COMP_LINE $COMP_POINT" >asked; echo db.users; echo x')x");
  EXPECT_TRUE(enter("$(no) db.u\t", "$(no) db.users "));
  EXPECT_EQ(home.read("asked"), "$(no) db.u 10\n");
  start_repl("--completer no-such-program").type("\t");
  EXPECT_TRUE(terminal().shows("cannot run the completer no-such-program"));
}

TEST_F(Completing, ASlowProgramCanBeInterrupted) {
  TerminalRun& user = start_repl("--completer 'await never'");
  user.type("kept\t");
  ASSERT_TRUE(user.until([&] { return (user.settings().c_lflag & ISIG) != 0; }));
  user.type("\003");
  ASSERT_TRUE(user.until([&] { return (user.settings().c_lflag & ISIG) == 0; }));
  EXPECT_TRUE(enter("", "kept"));
}

using Prompts = User;

TEST_F(Prompts, ASubstituteStaysOnTheAcceptedLine) {
  TerminalRun& user = start("hsh -S 'new> ' repl");
  ASSERT_TRUE(user.shows_exactly({"new>"}));
  user.type("x\r");
  EXPECT_TRUE(user.shows_exactly({"new> x", "saw <x>", "new>"}));
}

TEST_F(Prompts, ColoursComeByNameByCodeOrAsASequence) {
  const std::pair<const char*, const char*> cases[] = {
      {"-p", "bbbbb"},  {"-pgreen", "ccccc"},         {"-pBlue", "bbbbb"},
      {"-p7", "rrrrr"}, {"'-pESC[38;5;9m'", "ccccc"}, {"'-p\033[7m'", "rrrrr"}};
  for (const auto& [option, styles] : cases) {
    TerminalRun& user = start_repl(option);
    const std::string expected = styles;
    EXPECT_TRUE(user.until([&] { return user.screen().styles(0) == expected; })) << option;
  }
}

TEST_F(Prompts, ColoursCanBeRemoved) {
  TerminalRun& user = start(R"(hsh '-A!' sh -c 'printf "\033[1mbold>\033[m "; read x')");
  EXPECT_TRUE(user.until(
      [&] { return user.screen().rows() == Rows{"bold>"} && user.screen().styles(0).empty(); }));
}

TEST_F(Prompts, OnlyThoseThatMatchAreDecorated) {
  TerminalRun& user =
      start("hsh -w 3000000 -O '!^ask' -S 'new> ' sh -c 'printf no:; read x; repl'");
  ASSERT_TRUE(user.shows("no:"));
  user.type("x\r");
  EXPECT_TRUE(user.shows_exactly({"no:x", "new>"}));
}

TEST_F(Prompts, PatientModeNeverShowsTheCommandsOwn) {
  TerminalRun& user = start("hsh -w -20 -S 'new> ' repl");
  ASSERT_TRUE(user.shows("new>"));
  user.type("x\r");
  ASSERT_TRUE(user.shows_exactly({"new> x", "saw <x>", "new>"}));
  EXPECT_THAT(user.output(), Not(HasSubstr("ask")));
}

using Modes = User;

TEST_F(Modes, OneShotWithGivenTextAnswersAScript) {
  TerminalRun& user = start("x=$(hsh -S 'Size? ' -P big -o cat); echo \"[$x]\"");
  ASSERT_TRUE(user.shows("Size? big"));
  user.type("ger\r");
  EXPECT_TRUE(user.shows_exactly({"Size? bigger", "[bigger]"}));
}

TEST_F(Modes, AlwaysReadlineEditsForACommandThatReadsSingleKeys) {
  ASSERT_TRUE(start("exec hsh -a -H h sh -c 'stty -icanon; exec repl'").shows("ask>"));
  EXPECT_TRUE(enter("b\001a", "ab"));
  EXPECT_EQ(entries(), Entries{"ab"});
}

TEST_F(Modes, NoChildrenSparesWhatTheCommandStarts) {
  HSH_SKIP_IF_PLAIN_POSIX();
  TerminalRun& user =
      start("hsh -a -N sh -c 'stty -icanon; (echo key; head -c 1); echo \" taken\"'");
  ASSERT_TRUE(user.shows("key"));
  user.type("q");
  EXPECT_TRUE(user.shows("taken"));
}

TEST_F(Modes, AlwaysEchoShowsTheLineWithEchoOff) {
  TerminalRun& user = start("hsh -E sh -c 'stty -echo; exec repl'");
  ASSERT_TRUE(user.shows("ask>"));
  ASSERT_TRUE(enter("b\001a", "ab"));
  EXPECT_TRUE(user.shows_exactly({"ask> ab", "saw <ab>", "ask>"}));
}

TEST_F(Modes, MultiLineInputGoesThroughTheEditorWithItsPlace) {
  home.write_program("bin/edit", "#!/bin/sh\necho \"$1 ${2##*.}\" >>\"$2\"\n");
  ASSERT_TRUE(
      start("RLWRAP_EDITOR='edit %L:%C %F' exec hsh -H h '-m;;' -M .sql repl").shows("ask>"));
  terminal().type("a;;bc" + left + "\036");
  ASSERT_TRUE(terminal().shows("saw <2:2 sql>"));
  EXPECT_EQ(leave(), 0);
  EXPECT_EQ(entries(), Entries{"a;;bc;;2:2 sql"});
}

TEST_F(Modes, QuoteCharactersDecideWhichBracketMatches) {
  inputrc("set blink-matching-paren on\n");
  TerminalRun& user = start_repl("-q '|'");
  user.type("('a |(| )");
  EXPECT_TRUE(user.until([&] {
    return user.screen().rows() == Rows{"ask> ('a |(| )"} && user.screen().cursor().column == 5;
  }));
}

TEST_F(Modes, DirectKeysGoStraightToTheCommand) {
  inputrc("\"\\C-t\": rlwrap-direct-prefix\n\"\\C-tx\": rlwrap-direct-keypress\n");
  start_repl();
  EXPECT_TRUE(enter("later\024x", "\024xlater"));
}

TEST_F(Modes, AKeyCanRunAShellCommandOnTheLine) {
  inputrc(R"("\C-t": shell-command "READLINE_LINE=\"[$READLINE_LINE]\"; READLINE_POINT=1")");
  start_repl();
  EXPECT_TRUE(enter("$(é)\024>", "[>$(é)]"));
}

using Process = User;

TEST_F(Process, InterruptCanBecomeTerminate) {
  start_repl("-I").type("\003");
  EXPECT_EQ(terminal().status(), SIGTERM);
}

TEST_F(Process, TheLogGetsOutputAndEcho) {
  home.write("log", "before\n");
  start_repl("-l log");
  ASSERT_TRUE(enter("x", "x"));
  EXPECT_EQ(home.read("log"), "before\nask> x\r\nsaw <x>\r\nask> ");
}

TEST_F(Process, TheCommandGetsAnotherTerminalName) {
  EXPECT_TRUE(start("hsh -t vt52 printenv TERM").has_row("vt52"));
}

TEST_F(Process, ReniceLowersOnlyHsh) {
  const int usual = std::stoi(run("nice").out);
  TerminalRun& user = start("exec hsh -R sh -c 'nice; exec repl'");
  ASSERT_TRUE(user.shows(std::to_string(usual) + "\nask>"));
  EXPECT_EQ(std::stoi(run("ps -o ni= -p " + std::to_string(user.pid())).out),
            std::min(usual + 1, 19));
}

TEST_F(Process, ArgumentsThatTheCommandHidesAreHiddenInHshToo) {
  HSH_SKIP_IF_PLAIN_POSIX();
  TerminalRun& user = start(R"(exec hsh -U perl -e '$0 = "hidden"; print "go\n"; <STDIN>' sworn1)");
  ASSERT_TRUE(user.shows("go"));
  const std::string pid = std::to_string(user.pid());
  const std::string seen = run("ps -ww -o args= -p " + pid + " --ppid " + pid).out;
  EXPECT_THAT(seen, HasSubstr("hsh -U hidden"));
  EXPECT_THAT(seen, Not(HasSubstr("sworn1")));
}

}  // namespace
}  // namespace hsh::test
