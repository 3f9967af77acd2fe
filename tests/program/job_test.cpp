// Signals, job control, and what can go wrong around a session.

#ifdef __linux__
#include <sys/prctl.h>
#endif
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <filesystem>

#include "base/text_file.hpp"
#include "user.hpp"

namespace hsh::test {
namespace {

class Job : public User {
 protected:
  // The prefix for a command that leaves its number in the file `pid`.
  static constexpr const char* noting_pid = "sh -c 'echo $$ >pid; exec \"$@\"' - ";

  pid_t command() const { return std::stoi(home.read("pid")); }
  static bool is_stopped(pid_t process) {
    return read_file("/proc/" + std::to_string(process) + "/stat", 4096).find(") T") !=
           std::string::npos;
  }
};

TEST_F(Job, InterruptDropsTheLineAndReachesTheCommand) {
  TerminalRun& user = start("exec hsh sh -c 'trap \"echo; exec repl\" INT; echo go; read x'");
  ASSERT_TRUE(user.shows("go"));
  user.type("half\003");
  ASSERT_TRUE(user.shows_exactly({"go", "half^C", "ask>"}));
  EXPECT_TRUE(enter("whole", "whole"));
}

TEST_F(Job, TheEchoOfASignalKeyCanBeTurnedOff) {
  inputrc("set echo-control-characters off\n");
  start_repl().type("\003");
  EXPECT_EQ(terminal().status(), SIGINT);
  EXPECT_EQ(terminal().screen().rows(), Rows{"ask>"});
}

TEST_F(Job, AKeyThatTheUserBindsIsNoSignal) {
  inputrc("\"\\C-c\": \"bound\"\n");
  start_repl();
  EXPECT_TRUE(enter("\003", "bound"));
}

TEST_F(Job, InterruptAndQuitEndAScriptThatStartedHsh) {
  for (const char* key : {"\003", "\034"}) {
    TerminalRun& user = start_dash();
    user.type("sh -c 'hsh repl; touch went-on'\r");
    ASSERT_TRUE(user.ends_with_row("ask>"));
    user.type(key);
    ASSERT_TRUE(user.ends_with_row("%"));
    EXPECT_FALSE(home.has("went-on"));
    EXPECT_TRUE(user.has_first_settings());
  }
}

TEST_F(Job, SuspendStopsTheCommandAndItsScriptAndFgBringsTheLineBack) {
  home.write_program("script", std::string("#!/bin/sh\nhsh ") + noting_pid + "repl\necho done\n");
  TerminalRun& user = start_dash();
  user.type("./script\r");
  ASSERT_TRUE(user.ends_with_row("ask>"));
  user.type("ac" + left + "\032");
  ASSERT_TRUE(user.ends_with_row("%"));
  EXPECT_TRUE(is_stopped(command()));
  EXPECT_TRUE(user.has_first_settings());
  user.type("fg\r");
  ASSERT_TRUE(user.ends_with_row("ask> ac"));
  EXPECT_TRUE(enter("b", "abc"));
}

TEST_F(Job, TheSuspendKeyIsNotTypedAgainForACommandThatTurnsRaw) {
  // dash would not stop if C-z came during its vfork, so the child says when that is over.
  home.write_program("script",
                     "#!/bin/sh\nsh -c 'echo busy; exec await go'\n"
                     "stty raw; echo raw; head -c 1 >got\n");
  TerminalRun& user = start_dash();
  user.type("hsh ./script\r");
  ASSERT_TRUE(user.shows("busy"));
  user.type("\032");
  ASSERT_TRUE(user.ends_with_row("%"));
  user.type("fg\r");
  ASSERT_TRUE(user.until([&] { return !user.has_first_settings(); }));
  home.write("go", "");
  ASSERT_TRUE(user.shows("raw"));
  user.type("k");
  EXPECT_TRUE(user.until([&] { return home.has("got") && home.read("got") == "k"; }));
}

TEST_F(Job, TheSuspendKeyDoesNotWaitForACompleter) {
  TerminalRun& user = start_dash();
  user.type("hsh --completer 'touch asked; await never' repl\r");
  ASSERT_TRUE(user.ends_with_row("ask>"));
  user.type("ab\t");
  ASSERT_TRUE(
      user.until([&] { return home.has("asked") && (user.settings().c_lflag & ISIG) != 0; }));
  user.type("\032");
  ASSERT_TRUE(user.ends_with_row("%"));
  user.type("fg\r");
  ASSERT_TRUE(user.ends_with_row("ask> ab"));
  EXPECT_TRUE(enter("c", "abc"));
}

TEST_F(Job, ACommandStartedInTheBackgroundIsEditedAfterFg) {
  TerminalRun& user = start_dash();
  user.type("hsh repl &\r");
  ASSERT_TRUE(user.shows("ask>"));
  EXPECT_TRUE(user.has_first_settings());
  user.type("fg\r");
  ASSERT_TRUE(user.until([&] { return !user.has_first_settings(); }));
  EXPECT_TRUE(enter("b\001a", "ab"));
}

TEST_F(Job, HshStopsAndGoesOnWithACommandThatOthersStop) {
  TerminalRun& user = start_repl(noting_pid);
  kill(command(), SIGSTOP);
  ASSERT_TRUE(user.until([&] { return is_stopped(user.pid()); }));
  EXPECT_TRUE(user.has_first_settings());
  kill(command(), SIGCONT);
  ASSERT_TRUE(user.until([&] { return !user.has_first_settings(); }));
  EXPECT_TRUE(enter("b\001a", "ab"));
}

TEST_F(Job, SignalsAreForwardedAndHshEndsByTheSameOne) {
  for (const int number : {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM}) {
    TerminalRun& user = start_repl();
    kill(user.pid(), number);
    EXPECT_EQ(user.status() & 0x7f, number);
    EXPECT_TRUE(user.has_first_settings());
    EXPECT_THAT(user.output(), testing::EndsWith("\033[?2004l"));
  }
}

TEST_F(Job, ACommandThatIsKilledLeavesTheLineOnTheScreen) {
  TerminalRun& user = start_repl(noting_pid);
  user.type("unsent");
  ASSERT_TRUE(user.shows("unsent"));
  kill(command(), SIGKILL);
  EXPECT_EQ(user.status(), SIGKILL);
  EXPECT_EQ(user.screen().rows(), Rows{"ask> unsent"});
  EXPECT_TRUE(user.has_first_settings());
}

TEST_F(Job, TheTerminalIsRestoredWhenHshCrashes) {
  const std::pair<std::string, int> cases[] = {
      {"repl", SIGABRT}, {"repl", SIGRTMIN}, {"--read -S 'ask>'", SIGPIPE}};
  for (const auto& [arguments, number] : cases) {
    TerminalRun& user = start("ulimit -c 0; exec hsh " + arguments);
    ASSERT_TRUE(user.shows("ask>"));
    kill(user.pid(), number);
    EXPECT_EQ(user.status() & 0x7f, number);
    EXPECT_TRUE(user.has_first_settings());
    EXPECT_THAT(user.output(), HasSubstr("\033[?2004l"));
  }
}

TEST_F(Job, AClosedTerminalHangsTheCommandUpAndLosesNoHistory) {
  TerminalRun& user = start_repl(std::string("-H h ") + noting_pid);
  ASSERT_TRUE(enter("kept", "kept"));
  user.hang_up();
  EXPECT_EQ(user.status(), SIGHUP);
  EXPECT_NE(kill(command(), 0), 0);
  EXPECT_EQ(entries(), Entries{"kept"});
}

TEST_F(Job, ALineIsStoredBeforeHshCanBeKilled) {
  TerminalRun& user = start_repl("-H h");
  ASSERT_TRUE(enter("precious", "precious"));
  ASSERT_TRUE(user.until([&] { return entries() == Entries{"precious"}; }));
  kill(user.pid(), SIGKILL);
  EXPECT_EQ(user.status(), SIGKILL);
  EXPECT_EQ(entries(), Entries{"precious"});
}

#ifdef __linux__
// Sync tools wait for that, and a shell's many programs must not use up the descriptors.
TEST_F(Job, TheHistoryIsClosedSoonAfterALine) {
  TerminalRun& user = start_repl("-H h");
  ASSERT_TRUE(enter("line", "line"));
  ASSERT_TRUE(user.until([&] { return entries() == Entries{"line"}; }));
  const auto is_history = [](const std::filesystem::path& link) {
    std::error_code ignored;
    return std::filesystem::read_symlink(link, ignored).stem() == "h";
  };
  EXPECT_TRUE(user.until([&] {
    return std::ranges::none_of(
        std::filesystem::directory_iterator("/proc/" + std::to_string(user.pid()) + "/fd"),
        is_history);
  }));
}

// Linux takes no variable of more than 128 KiB.
TEST_F(Job, ACompleterThatCannotStartLeavesTheCommandRunning) {
  TerminalRun& user = start_repl("--completer 'echo word'");
  user.type(paste(std::string(140'000, 'x')) + "\t\025");
  EXPECT_TRUE(user.shows("cannot run the completer echo word: Argument list too long"));
  EXPECT_TRUE(enter("alive", "alive"));
}

// A container's first process may never reap orphans.
TEST_F(Job, NoProcessIsLeftForInitToReap) {
  HSH_SKIP_IF_PLAIN_POSIX();
  for (const std::string command : {"missing", "true"}) {
    const std::size_t before = os::children_of(getpid()).size();
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    start("exec hsh " + command).status();
    prctl(PR_SET_CHILD_SUBREAPER, 0);
    EXPECT_EQ(os::children_of(getpid()).size(), before) << command;
  }
}
#endif

TEST_F(Job, BackgroundChildrenOutliveTheCommandAndCanStillWrite) {
  TerminalRun& user = start("hsh -X sh -c '(await now; echo later) &' | cat; await never");
  home.write("now", "");
  EXPECT_TRUE(user.shows("later"));

  start("hsh sh -c '(await again; echo later) &'; echo ended; await never");
  ASSERT_TRUE(terminal().shows("ended"));
  home.write("again", "");
  EXPECT_TRUE(terminal().shows_exactly({"ended", "later"}));
}

TEST_F(Job, AStormOfResizesLeavesOneCopyOfTheLine) {
  TerminalRun& user = start_repl();
  user.type("short");
  ASSERT_TRUE(user.shows("short"));
  for (int count = 0; count < 500; ++count) {
    user.resize(20 + count % 61, 10 + count % 15);
  }
  ASSERT_TRUE(enter("", "short"));
  EXPECT_TRUE(user.shows_exactly({"ask> short", "saw <short>", "ask>"}));
}

TEST_F(Job, ItSleepsWhileIdle) {
  TerminalRun& user = start_repl("-H h -S 'ask> '");
  ASSERT_TRUE(enter("line", "line"));
  const auto wake_ups = [&] {
    const std::string status = read_file("/proc/" + std::to_string(user.pid()) + "/status", 65536);
    return status.substr(status.find("voluntary_ctxt_switches"));
  };
  // The count comes to rest, and stays there for a hundred looks in a row.
  std::string last;
  int unchanged = 0;
  EXPECT_TRUE(user.until([&] {
    unchanged = std::exchange(last, wake_ups()) == wake_ups() ? unchanged + 1 : 0;
    return unchanged == 100;
  }));
}

}  // namespace
}  // namespace hsh::test
