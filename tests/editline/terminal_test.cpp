#include <gmock/gmock.h>
#include <sys/wait.h>

#include <csignal>

#include "support/scratch.hpp"
#include "support/terminal_run.hpp"

namespace {

class Client : public testing::Test {
 protected:
  void start(const std::string& mode = "", int columns = 40) {
    run.emplace(std::vector<std::string>{CLIENT, mode},
                hsh::test::TerminalRun::Setting{home.path(), {}, columns});
    ASSERT_TRUE(run->shows(">"));
  }

  // Types a line, and waits for the answer and the next prompt.
  testing::AssertionResult answers(std::string_view keys, const std::string& answer) {
    run->type(keys);
    return run->until([&] {
      const hsh::test::Rows rows = run->screen().rows();
      return rows.size() > 1 && rows[rows.size() - 2] == answer && rows.back().ends_with('>');
    });
  }

  hsh::test::Scratch home;
  std::optional<hsh::test::TerminalRun> run;
};

TEST_F(Client, EditsRecallsCompletesAndRestoresTheTerminal) {
  home.write("a report", "");
  start();
  EXPECT_EQ(run->screen().styles(0), "bb");
  EXPECT_TRUE(answers("two\001one \r", "[one two]"));
  EXPECT_TRUE(answers("cat a\t\r", "[cat a\\ report ]"));
  EXPECT_TRUE(answers("\020\020\020\016\020!\r", "[one two!]"));
  EXPECT_TRUE(answers("\022rep\005x\r", "[cat a\\ report x]"));
  run->type("\026");
  ASSERT_TRUE(run->until([&] { return (run->settings().c_lflag & ISIG) == 0; }));
  EXPECT_TRUE(answers("\003\002\004q\r", "[q]"));
  run->type("\004");
  EXPECT_EQ(run->status(), 0);
  EXPECT_TRUE(run->has_first_settings());
}

TEST_F(Client, ReadlineReturnsAfterAHandledInterrupt) {
  start("handlersR");
  run->type("delete");
  ASSERT_TRUE(run->ends_with_row("rl> delete"));
  EXPECT_TRUE(answers("\003", "interrupted"));
  EXPECT_TRUE(answers("next\r", "[next]"));
  run->type("\004");
  EXPECT_EQ(run->status(), 0);
  EXPECT_TRUE(run->has_first_settings());
}

// The signal follows the prompt at once, so it often comes just before the read does.
TEST_F(Client, ReadlineMissesNoInterrupt) {
  start("handlersR");
  for (int round = 0; round < 2000; ++round) {
    const std::size_t seen = run->output().size();
    kill(run->pid(), SIGINT);
    ASSERT_TRUE(run->until([&] {
      const std::string_view news = std::string_view(run->output()).substr(seen);
      return news.find("rl> ", news.find("interrupted")) != std::string_view::npos;
    }));
  }
}

TEST_F(Client, ReadlineReturnsAfterAnySignalThatInterruptsARead) {
  start("handlersN");
  EXPECT_TRUE(run->until([&] {
    kill(run->pid(), SIGUSR1);
    return run->output().find("interrupted") != std::string::npos;
  }));
}

TEST_F(Client, ReadlineGoesOnAfterASignalThatRestartsARead) {
  start("handlersNR");
  run->type("a");
  ASSERT_TRUE(run->ends_with_row("rl> a"));
  kill(run->pid(), SIGINT);
  kill(run->pid(), SIGCONT);
  EXPECT_TRUE(answers("c\002b\r", "[abc]"));
}

TEST_F(Client, ReadlineEditsAgainAfterFg) {
  run.emplace(std::vector<std::string>{"dash", "-i"},
              hsh::test::TerminalRun::Setting{home.path(), {{"PS1", "% "}}});
  ASSERT_TRUE(run->ends_with_row("%"));
  run->type(CLIENT " handlersN\r");
  ASSERT_TRUE(run->ends_with_row("rl>"));
  run->type("ac");
  ASSERT_TRUE(run->ends_with_row("rl> ac"));
  run->type("\032");
  ASSERT_TRUE(run->ends_with_row("%"));
  EXPECT_TRUE(run->has_first_settings());
  run->type("fg\r");
  ASSERT_TRUE(run->ends_with_row("rl> ac"));
  EXPECT_TRUE(answers("\002b\r", "[abc]"));
}

TEST_F(Client, ReadlineDoesNotEditWithEchoOff) {
  run.emplace(std::vector<std::string>{"sh", "-c", "stty -echo; exec " CLIENT " readline"},
              hsh::test::TerminalRun::Setting{home.path()});
  ASSERT_TRUE(run->ends_with_row("rl>"));
  run->type("a\tb\r");
  EXPECT_TRUE(run->shows("rl> [a  b] 1"));
}

TEST_F(Client, FunctionsSeeAndChangeTheLine) {
  start();
  run->type("al\024br\024");
  EXPECT_TRUE(run->shows_exactly({"in> al", "listed", "in> ab"}));
  EXPECT_TRUE(answers(" g\024yp\024\r", "[pushed ab yes]"));
  EXPECT_TRUE(answers("lostf\024keptn\024", "[kept]"));
  run->type("x\024");
  EXPECT_TRUE(run->until([&] { return run->output().find('\a') != std::string::npos; }));
  run->type("e\024");
  EXPECT_EQ(run->status(), 0);
}

TEST_F(Client, ARefreshPaintsTheLineAtOnce) {
  start();
  run->type("aR\024");
  EXPECT_TRUE(run->shows_exactly({"in> aR", "news", "in> a"}));
}

TEST_F(Client, TheProgramCanTakeTheTerminalAndGiveItBack) {
  start("terminal");
  EXPECT_EQ(run->settings().c_lflag & ICANON, 0);
  run->resize(33, 24);
  run->type("x");
  ASSERT_TRUE(run->shows("cooked 33"));
  EXPECT_TRUE(run->has_first_settings());
  run->type("\r");
  ASSERT_TRUE(run->shows("reset 0"));
  EXPECT_TRUE(run->has_first_settings());
}

TEST_F(Client, KeySequencesSurviveAReaderThatReadsAhead) {
  home.write(".inputrc", "set keyseq-timeout 1\n");
  home.write(".editrc", "bind -v\n");
  start("buffered");
  run->type("ac\033[Db");
  ASSERT_TRUE(run->shows("abc"));
  EXPECT_TRUE(answers("\r", "[abc]"));
}

TEST_F(Client, ARightPromptGivesWayToTheLine) {
  start("right", 20);
  EXPECT_TRUE(run->shows_exactly({"in>          <right"}));
  run->type("0123456789");
  EXPECT_TRUE(run->shows_exactly({"in> 0123456789"}));
}

TEST_F(Client, WideFunctionsCountCharacters) {
  start("wide");
  EXPECT_TRUE(answers("日本\r", "[日本] 3"));
  EXPECT_TRUE(answers("\020é\r", "[日本é] 4"));
  EXPECT_TRUE(run->has_row("é> 日本é"));
}

TEST_F(Client, WithoutBufferingEachKeyIsACall) {
  start("unbuffered");
  run->type("ac\033[Db\r");
  EXPECT_TRUE(run->shows_exactly({"in> abc", "[abc] 5"}));
  EXPECT_EQ(run->status(), 0);
  EXPECT_TRUE(run->has_first_settings());
}

TEST_F(Client, AFatalSignalFindsTheTerminalRestored) {
  start();
  kill(run->pid(), SIGTERM);
  const int status = run->status();
  EXPECT_EQ(WTERMSIG(status), SIGTERM);
  EXPECT_TRUE(run->has_first_settings());
}

TEST_F(Client, ACaughtSignalEndsTheLineButAResizeDoesNot) {
  start("catching");
  run->type("lost");
  ASSERT_TRUE(run->shows("lost"));
  EXPECT_TRUE(answers("\003", "interrupted"));
  run->type("kept");
  ASSERT_TRUE(run->shows("kept"));
  run->resize(30, 24);
  EXPECT_TRUE(answers("\r", "[kept]"));
}

TEST_F(Client, TheEditrcOutranksTheInputrc) {
  home.write(".inputrc", "\"\\C-g\": \"inputrc\"\n$if client\n\"\\C-o\": \"both \"\n$endif\n");
  home.write(".editrc",
             "cl.*t:bind -s ^G editrc\nother:bind -s ^O wrong\nbind ^W em-copy-prev-word\n"
             "bind ^X^T em-gosmacs-transpose\nsetty -d -isig\n");
  start();
  EXPECT_EQ(run->settings().c_lflag & ISIG, 0);
  EXPECT_TRUE(answers("\017\007\027\030\024\r", "[both editrceditcr]"));
}

TEST_F(Client, ViHasAliasesAndACommandLine) {
  home.write(".editrc", "bind -v\nbind jk vi-command-mode\nbind -a q vi-prev-char\n");
  start();
  EXPECT_TRUE(answers("a-b cjkq-D@g\r", "[aaliased]"));
  run->type("jk:history list\r");
  EXPECT_TRUE(run->until([&] { return run->output().find("1\taaliased") != std::string::npos; }));
  EXPECT_TRUE(answers("jk:bind -e\rb\001a\r", "[ab]"));
}

TEST_F(Client, HasEditlinesOwnCommands) {
  home.write(".editrc", "bind ^G ed-start-over\nbind ^O ed-prev-line\n");
  start();
  EXPECT_TRUE(answers("lost\007ab\026\nc\017!\r", "[a!b]"));
}

TEST_F(Client, TheKeyForTheEndOfInputCanBeBound) {
  home.write(".editrc", "bind -s ^D quit\n");
  start();
  EXPECT_TRUE(answers("\004\r", "[quit]"));
}

TEST_F(Client, EditOffLeavesTheLineToTheTerminal) {
  home.write(".editrc", "edit off\n");
  start();
  EXPECT_TRUE(run->has_first_settings());
  EXPECT_TRUE(answers("ax\177b\r", "[ab]"));
}

TEST_F(Client, ReadlineFollowsTheEditrcAndWritesLibeditsFormat) {
  home.write(".editrc", "bind ^G ed-move-to-beg\nbind ^T em-gosmacs-transpose\nhistory size 1\n");
  start("readline");
  EXPECT_TRUE(answers("first\r", "[first] 1"));
  EXPECT_TRUE(answers("cb\024\007a \r", "[a bc] 1"));
  run->type("\004");
  EXPECT_EQ(run->status(), 0);
  EXPECT_EQ(home.read("saved"), "_HiStOrY_V2_\na\\040bc\n");
}

}  // namespace
