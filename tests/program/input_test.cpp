// What reaches the command, and when: pastes, type-ahead, line ends and the terminal's reports.

#include "user.hpp"

namespace hsh::test {
namespace {

class Input : public User {
 protected:
  TerminalRun& start_script(const std::string& script, const std::string& options = "") {
    home.write_program("script", "#!/bin/bash\n" + script + '\n');
    return start("exec hsh -H h " + options + " ./script");
  }
};

TEST_F(Input, EachLineOfAPasteFollowsItsPromptAndAllAreOneEntry) {
  start_repl("-H h").type(paste("red\rgreen\rblue") + '\r');
  EXPECT_TRUE(terminal().shows_exactly(
      {"ask> red", "saw <red>", "ask> green", "saw <green>", "ask> blue", "saw <blue>", "ask>"}));
  terminal().type("\014" + up);
  EXPECT_TRUE(terminal().shows_exactly({"ask> red", "green", "blue"}));
}

TEST_F(Input, APasteWaitsForACommandThatPollsAndWorks) {
  home.write("poller.py", R"(import os, select, subprocess
while os.write(1, b'> ') and select.select([0], [], []):
    line = os.read(0, 99)
    subprocess.run(['await', 'now'])
    os.write(1, b'did ' + line)
)");
  ASSERT_TRUE(start("exec hsh python3 poller.py").shows(">"));
  terminal().type(paste("one\rtwo") + '\r');
  ASSERT_TRUE(terminal().until([&] { return terminal().screen().cursor().row == 1; }));
  home.write("now", "");
  EXPECT_TRUE(terminal().shows_exactly({"> one", "did one", "> two", "did two", ">"}));
}

TEST_F(Input, ControlDSendsALineWithNoPromptAsItIs) {
  ASSERT_TRUE(start_script("echo go; cat >file; echo end").shows("go"));
  terminal().type("im\001l\005e\004");
  ASSERT_TRUE(terminal().until([&] { return home.read("file") == "lime"; }));
  terminal().type("s\004\004");
  ASSERT_TRUE(terminal().shows("end"));
  EXPECT_EQ(home.read("file"), "limes");
}

TEST_F(Input, APasteIntoCatNeedsOneControlD) {
  ASSERT_TRUE(start_script("echo go; cat >file; echo end").shows("go"));
  terminal().type(paste("red\rgreen\r") + '\004');
  ASSERT_TRUE(terminal().shows("end"));
  EXPECT_EQ(home.read("file"), "red\ngreen\n");
}

TEST_F(Input, EolAndEol2EndALine) {
  ASSERT_TRUE(start_script("stty eol ^] eol2 ';'; printf '> '; dd bs=99 count=2 >file 2>/dev/null")
                  .shows(">"));
  terminal().type("b\001a\035c;");
  EXPECT_EQ(terminal().status(), 0);
  EXPECT_EQ(home.read("file"), "ab\035c;");
}

TEST_F(Input, KeysTypedAheadReachACommandThatThenReadsThemRaw) {
  HSH_SKIP_IF_PLAIN_POSIX();
  home.write("h", "old\n");
  ASSERT_TRUE(start_script("echo busy; await now; stty raw -echo; head -c 7 >file").shows("busy"));
  terminal().type(up + '\r' + left);
  ASSERT_TRUE(terminal().until([&] { return terminal().screen().cursor().row == 2; }));
  home.write("now", "");
  EXPECT_EQ(terminal().status(), 0);
  EXPECT_EQ(home.read("file"), up + '\n' + left);
}

TEST_F(Input, ALineEditedAheadReachesACommandThatThenReadsLines) {
  HSH_SKIP_IF_PLAIN_POSIX();
  home.write("h", "old\n");
  ASSERT_TRUE(start_script("echo busy; await now; exec repl").shows("busy"));
  terminal().type(up + "er\r");
  ASSERT_TRUE(terminal().until([&] { return terminal().screen().cursor().row == 2; }));
  home.write("now", "");
  EXPECT_TRUE(terminal().shows_exactly({"busy", "older", "ask> saw <older>", "ask>"}));
}

TEST_F(Input, AReportReachesTheCommandThatAsked) {
  const std::string read = "IFS='[' read -rsd R _ place; echo \"at $place\"";
  EXPECT_TRUE(start_script("stty -icanon -echo; printf '\\033[6n'; " + read, "-a").shows("at 1;1"));
  ASSERT_TRUE(start_script("printf '\\033[6nasked\\n'; await now; " + read).shows("asked"));
  home.write("now", "");
  EXPECT_TRUE(terminal().shows_exactly({"asked", "at 1;1"}));
}

TEST_F(Input, AReportThatTheCommandNeverReadsIsNoPartOfALine) {
  ASSERT_TRUE(start_script("printf '\\033[c\\033[6n'; exec repl").shows("ask>"));
  EXPECT_TRUE(enter("clean", "clean"));
}

TEST_F(Input, WithAlwaysEchoAPeersEchoIsShownOnce) {
  ASSERT_TRUE(
      start_script("stty -echo; while printf 'far> '; read l; do echo $l; echo ${l}s; done", "-E")
          .shows("far>"));
  terminal().type("dir\r");
  EXPECT_TRUE(terminal().shows_exactly({"far> dir", "dirs", "far>"}));
}

}  // namespace
}  // namespace hsh::test
