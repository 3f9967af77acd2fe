// While hsh waits for a completer or a filter, and when others use the terminal.

#include "user.hpp"

namespace hsh::test {
namespace {

class Helpers : public User {};

const std::string with_news = " sh -c '(await asked; echo news) & exec repl'";

TEST_F(Helpers, OutputFlowsWhileACompleterRunsAndControlCEndsIt) {
  ASSERT_TRUE(start("exec hsh --completer ': >asked; await never'" + with_news).shows("ask>"));
  terminal().type("wo\t");
  ASSERT_TRUE(terminal().shows("news"));
  terminal().type("\003");
  EXPECT_TRUE(terminal().until([&] { return (terminal().settings().c_lflag & ISIG) == 0; }));
  terminal().type("rd\r");
  EXPECT_TRUE(terminal().shows("saw <word>"));
}

TEST_F(Helpers, OutputFlowsWhileAFilterThatDoesNotWantItWorks) {
  home.write_program("slow", R"(#!/usr/bin/env perl
use lib $ENV{RLWRAP_FILTERDIR};
use RlwrapFilter;
my $filter = RlwrapFilter->new;
$filter->history_handler(sub { system ': >asked; await go'; $_ });
$filter->run;
)");
  ASSERT_TRUE(start("exec hsh -z ./slow" + with_news).shows("ask>"));
  terminal().type("word\r");
  ASSERT_TRUE(terminal().shows("news"));
  home.write("go", "");
  EXPECT_TRUE(terminal().shows("saw <word>"));
}

TEST_F(Helpers, ACompleterThatUsesTheTerminalGetsIt) {
  start_repl("--completer 'stty sane </dev/tty; echo which >&2; read w </dev/tty; echo $w'");
  terminal().type("pe\t");
  ASSERT_TRUE(terminal().shows("which"));
  terminal().type("peach\r");
  ASSERT_TRUE(terminal().ends_with_row("ask> peach"));
  EXPECT_TRUE(enter("\001a ", "a peach "));
}

TEST_F(Helpers, ABackgroundJobsOutputStartsAtTheMargin) {
  ASSERT_TRUE(start("(await now; printf '\\none\\ntwo\\n') & hsh repl").shows("ask>"));
  ASSERT_TRUE(terminal().until([&] {
    const termios settings = terminal().settings();
    return (settings.c_lflag & ICANON) == 0 && (settings.c_oflag & OPOST) != 0;
  }));
  home.write("now", "");
  EXPECT_TRUE(terminal().shows_exactly({"ask>", "one", "two"}));
}

TEST_F(Helpers, ThePromptShowsACursorThatWasLeftHidden) {
  ASSERT_TRUE(start("exec hsh sh -c 'printf \"\\033[?25l\"; exec repl'").shows("ask>"));
  EXPECT_TRUE(terminal().until([&] { return terminal().output().ends_with("\033[?25h"); }));
}

TEST_F(Helpers, ASuggestionUsesTheFreeRowsAndNoMore) {
  home.write("h", "#1\nab\ncd\nef\ngh\n");
  ASSERT_TRUE(start("seq 2; exec hsh -H h repl", {.rows = 5}).shows("ask>"));
  terminal().type("a");
  EXPECT_TRUE(terminal().until([&] { return terminal().screen().rows().size() == 5; }));
  EXPECT_EQ(terminal().screen().rows().front(), "1");
}

TEST_F(Helpers, TimestampsOfAHistoryAreNoWordsToComplete) {
  home.write("h", "#1600000000\norder 1x42\n");
  start_repl("-f h");
  EXPECT_TRUE(enter("1\t", "1x42 "));
}

TEST_F(Helpers, TheLogHasWhatIsPrintedWhileKeysPassThrough) {
  EXPECT_EQ(start("hsh -l log sh -c 'stty raw; echo raw; stty sane; echo cooked'").status(), 0);
  EXPECT_EQ(home.read("log"), "raw\ncooked\r\n");
}

TEST_F(Helpers, TimeoutEndsARead) {
  EXPECT_TRUE(start("timeout 0.2 hsh --read; echo status $?").shows("status 124"));
}

TEST_F(Helpers, ALineSaysWhatToDoIfTheEditorWasWantedAndNeverUsed) {
  ASSERT_TRUE(start("hsh -c sh -c 'stty raw -echo; echo go; head -c 2 >/dev/null'").shows("go"));
  terminal().type("x\r");
  EXPECT_TRUE(terminal().shows("try -a or --inside"));
}

TEST_F(Helpers, RlwrapsAbbreviationsAndItsNameWork) {
  home.write("h", "select pass\n");
  EXPECT_EQ(run("hsh -H h --forget pass --complete --comm x --forg y true").status, 0);
  EXPECT_EQ(entries(), Entries{"select pass"});
  EXPECT_THAT(run("ln -s \"$(command -v hsh)\" rlwrap; ./rlwrap -v").out, HasSubstr("rlwrap 0."));
}

}  // namespace
}  // namespace hsh::test
