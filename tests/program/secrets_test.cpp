#include <csignal>

#include "user.hpp"

namespace hsh::test {
namespace {

class Secrets : public User {
 protected:
  // Runs a script that reads a secret into $secret and then turns into `repl`.
  TerminalRun& start_login(const std::string& options, const std::string& script) {
    home.write_program("login",
                       "#!/bin/sh\n" + script + "\necho \"length ${#secret}\"; exec repl\n");
    return start("exec hsh -H h -l log " + options + " ./login");
  }

  // With plain POSIX, a read that asks for nothing can go unseen.
  static std::string late_login() {
    return std::string("echo busy; await now; ") + (os::own_program() ? "" : "echo Password:; ") +
           "stty -echo; read secret; stty echo";
  }

  void expect_nothing_stored() {
    ASSERT_TRUE(terminal().shows("length 6\nask>"));
    ASSERT_TRUE(enter(up + "\031sw\t", "sw\t"));
    EXPECT_EQ(leave(), 0);
    EXPECT_THAT(home.read("h"), Not(HasSubstr("sworn")));
  }
};

TEST_F(Secrets, WhatIsTypedWithEchoOffIsNotShownStoredLoggedOrRemembered) {
  inputrc("set complete-substrings off\n");  // "Password:" may be remembered, and contains "sw".
  TerminalRun& user = start_login("-r -a", "stty -echo; echo Password:; read secret; stty echo");
  ASSERT_TRUE(user.shows("Password:"));
  user.type("sworn1\r");
  ASSERT_TRUE(user.shows("length 6\nask>"));
  ASSERT_TRUE(enter(up + "sw\t", "sw"));
  EXPECT_THAT(user.output() + home.read("h") + home.read("log"), Not(HasSubstr("sworn")));
  EXPECT_THAT(home.read("log"), HasSubstr("length 6"));
}

TEST_F(Secrets, APasswordTypedAheadOfItsPromptIsNotStored) {
  TerminalRun& user = start_login("", late_login());
  ASSERT_TRUE(user.shows("busy"));
  user.type("sworn1\r");
  ASSERT_TRUE(user.until([&] { return user.screen().cursor().row == 2; }));
  EXPECT_EQ(entries(), Entries{});
  home.write("now", "");
  expect_nothing_stored();
}

TEST_F(Secrets, APasswordInAPasteIsNotStored) {
  TerminalRun& user = start_login("", "echo name; read name; stty -echo; read secret; stty echo");
  ASSERT_TRUE(user.shows("name"));
  user.type(paste("ann\rsworn1") + '\r');
  ASSERT_TRUE(user.shows("length 6\nask>"));
  user.type(up + " sw\t\r");
  ASSERT_TRUE(user.shows("saw <"));
  ASSERT_TRUE(user.ends_with_row("ask>"));
  // With plain POSIX the name is in doubt too, if `stty` is quicker than hsh's look at the
  // terminal.
  EXPECT_TRUE(!os::own_program() || user.shows("saw <ann sw"));
  EXPECT_THAT(user.screen().text(), Not(HasSubstr("sworn")));
  EXPECT_THAT(home.read("h"), Not(HasSubstr("sworn")));
}

TEST_F(Secrets, APasswordTypedAheadIsNotStoredWhenHshIsScheduledLate) {
  TerminalRun& user = start_login("", late_login() + "; : >read; seq 20000");
  ASSERT_TRUE(user.shows("busy"));
  user.type("sworn1\r");
  ASSERT_TRUE(user.until([&] { return user.screen().cursor().row == 2; }));
  kill(user.pid(), SIGSTOP);
  home.write("now", "");
  run("timeout 1 await read");
  kill(user.pid(), SIGCONT);
  expect_nothing_stored();
}

TEST_F(Secrets, APasswordSentBeforeEchoGoesOffIsNotStored) {
  TerminalRun& user = start_login("", "printf Password:; stty -echo; read secret; stty echo");
  ASSERT_TRUE(user.shows("Password:"));
  user.type("sworn1\r");
  expect_nothing_stored();
}

TEST_F(Secrets, LinesAreStoredThoughTheCommandSetsTheTerminalAfterEach) {
  ASSERT_TRUE(
      start("exec hsh -H h sh -c 'while printf \"> \"; read l; do stty sane; done'").shows(">"));
  terminal().type(paste("one\rtwo") + '\r');
  EXPECT_TRUE(terminal().until([&] { return entries() == Entries{"one", "two"}; }));
}

TEST_F(Secrets, OfAnInterruptedPasteTheLinesThatRanAreStoredAndAllCanBeRecalled) {
  home.write_program("slow",
                     "#!/bin/sh\ntrap 'exec repl' INT; printf '> '; read l; echo ran\n"
                     "while :; do sleep 0.01; done\n");
  ASSERT_TRUE(start("exec hsh -H h ./slow").shows(">"));
  terminal().type(paste("slow\rnext") + '\r');
  ASSERT_TRUE(terminal().shows("ran"));
  terminal().type("\003");
  ASSERT_TRUE(terminal().shows("ask>"));
  terminal().type(up);
  EXPECT_TRUE(terminal().shows("ask> slow\nnext"));
  EXPECT_EQ(entries(), Entries{"slow"});
}

TEST_F(Secrets, ALineTypedAheadIsStoredOnceItIsReadWithEchoOn) {
  HSH_SKIP_IF_PLAIN_POSIX();
  TerminalRun& user = start("exec hsh -H h sh -c 'echo busy; await now; exec repl'");
  ASSERT_TRUE(user.shows("busy"));
  user.type("one\rtwo\r");
  ASSERT_TRUE(user.has_row("two"));
  home.write("now", "");
  EXPECT_TRUE(user.until([&] { return entries() == Entries{"one", "two"}; }));
}

TEST_F(Secrets, EchoMayGoOffInTheMiddleOfALine) {
  TerminalRun& user =
      start_login("", "echo busy; await now; stty -echo; echo off; read secret; stty echo");
  ASSERT_TRUE(user.shows("busy"));
  user.type("swo");
  ASSERT_TRUE(user.shows("swo"));
  home.write("now", "");
  ASSERT_TRUE(user.shows("off"));
  user.type("rn1\r");
  expect_nothing_stored();
  EXPECT_THAT(user.output(), Not(HasSubstr("rn1")));
}

TEST_F(Secrets, TheAnswerToANamedPromptIsShownAsStars) {
  TerminalRun& user = start_login("-aPIN:", "printf 'Your PIN: '; read secret");
  ASSERT_TRUE(user.shows("PIN:"));
  user.type("sworn0\025worn1\001s");
  ASSERT_TRUE(user.shows("PIN: ******"));
  user.type("\r");
  expect_nothing_stored();
  EXPECT_THAT(user.output() + home.read("log"), Not(HasSubstr("worn")));
}

TEST_F(Secrets, TheEditorsFileIsPrivateAndIsRemoved) {
  home.write_program("bin/edit",
                     "#!/bin/sh\necho \"$1\" >name; stat -c %a \"$1\" \"${1%/*}\" >modes\n");
  ASSERT_TRUE(start("RLWRAP_EDITOR=edit exec hsh repl").shows("ask>"));
  terminal().type("text\036");
  ASSERT_TRUE(terminal().shows("saw <text>"));
  EXPECT_EQ(home.read("modes"), "600\n700\n");
  EXPECT_NE(run("ls \"$(dirname \"$(cat name)\")\"").status, 0);
}

}  // namespace
}  // namespace hsh::test
