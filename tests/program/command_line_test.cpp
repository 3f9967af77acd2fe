#include <algorithm>

#include "user.hpp"

namespace hsh::test {
namespace {

using CommandLine = User;

TEST_F(CommandLine, AMistakeIsOneLineAndStatusTwo) {
  const std::pair<const char*, const char*> cases[] = {
      {"--nonsense cat", "unknown option --nonsense"},
      {"-cY cat", "unknown option -Y"},
      {"-H", "-H needs a value"},
      {"-s many cat", "-s: 'many' is not a number"},
      {"-D3 cat", "-D: '3' is not 0, 1 or 2"},
      {"-g '(' cat", "-g: "},
      {"-pmauve cat", "-p: 'mauve'"},
      {"--hist x cat", "ambiguous"},
      {"--renice=2 cat", "--renice takes no value"},
      {"-C 3 cat x", "-C: "},
      {"--list-history", "-C NAME or -H FILE"},
      {"--read --dump-inputrc", "only one way"},
      {"--read extra", "unexpected argument extra"},
      {"--inside", "needs a command"},
      {"-C x --forget ''", "is empty"},
  };
  for (const auto& [arguments, message] : cases) {
    const Result result = run(std::string("hsh ") + arguments);
    EXPECT_EQ(result.status, 2) << arguments;
    EXPECT_THAT(result.err, HasSubstr(message));
    EXPECT_EQ(std::ranges::count(result.err, '\n'), 1) << arguments;
  }
}

TEST_F(CommandLine, OptionsEndAtTheCommand) {
  EXPECT_EQ(run("hsh -ci -e '' -s -5 -a --prompt-col=red echo -c --help").out, "-c --help\n");
  EXPECT_EQ(run("hsh -A -W -X --polling -- echo x").out, "x\n");
}

TEST_F(CommandLine, HelpFitsOnOneScreen) {
  const Result help = run("hsh --help");
  EXPECT_THAT(help.out, HasSubstr("Usage: hsh"));
  EXPECT_LE(std::ranges::count(help.out, '\n'), 23);
  EXPECT_THAT(run("hsh -v").out, testing::StartsWith("hsh 0."));
}

TEST_F(CommandLine, ACommandThatCannotRunIsNamed) {
  home.write("data", "");
  EXPECT_TRUE(start("hsh missing; echo $?; hsh ./data; echo $?")
                  .shows_exactly({"hsh: missing: command not found", "127",
                                  "hsh: ./data: Permission denied", "126"}));
  EXPECT_TRUE(terminal().has_first_settings());
  EXPECT_EQ(run("hsh missing").status, 127);
}

TEST_F(CommandLine, WithoutATerminalItJustRunsTheCommand) {
  EXPECT_EQ(run("echo abc | hsh -S x tr a-c A-C").out, "ABC\n");
  EXPECT_EQ(run("echo 'echo from $0' | SHELL=/bin/sh hsh").out, "from /bin/sh\n");
}

TEST_F(CommandLine, ItWorksThroughALinkNamedRlwrap) {
  ASSERT_TRUE(start("ln -s \"$(command -v hsh)\" rlwrap; ./rlwrap -r -q '\"' repl").shows("ask>"));
  EXPECT_TRUE(enter("b\001a", "ab"));
}

TEST_F(CommandLine, ListsAndForgetsHistory) {
  home.write("h", "one\nsecret 1\ncaf\xe9\nsecret 2\n");
  EXPECT_EQ(run("hsh -H h --forget '^secret'").out, "Forgot 2 entries.\n");
  const Result list = run("hsh -H h --list-history");
  EXPECT_EQ(list.out, "    1  one\n    2  caf\xe9\n");
  EXPECT_THAT(list.err, HasSubstr("h: entry 2 "));
  EXPECT_THAT(run("hsh -H nowhere --list-history").err, HasSubstr("nowhere"));
}

TEST_F(CommandLine, AListingSendsNoSequencesToATerminal) {
  home.write("h", "a\033[2Jb\n");
  EXPECT_TRUE(start("hsh -H h --list-history").has_row("    1  a^[[2Jb"));
}

TEST_F(CommandLine, ChecksAndDumpsAnInputrc) {
  inputrc("$if sql\nset bell-style none\n$endif\n\"\\C-a\": kill-wrod\n");
  const Result check = run("hsh --check-inputrc");
  EXPECT_EQ(check.status, 1);
  EXPECT_THAT(check.out, testing::ContainsRegex("\\.inputrc:4: .*kill-word"));
  EXPECT_THAT(run("hsh -C sql --dump-inputrc").out, HasSubstr("set bell-style none\n"));
  EXPECT_EQ(run("hsh --check-inputrc " HSH_SOURCE_DIR "/inputrc.example").status, 0);
  EXPECT_EQ(run("hsh --check-inputrc nowhere").status, 1);
}

using Read = User;

TEST_F(Read, AsksOnTheTerminalAndPrintsToStdout) {
  home.write("words", "margherita\n");
  TerminalRun& user = start("x=$(hsh --read -S 'Pizza? ' -P 'one ' -f words); echo \"[$x] $?\"");
  ASSERT_TRUE(user.shows("Pizza? one"));
  user.type("ma\t\r");
  EXPECT_TRUE(user.shows_exactly({"Pizza? one margherita", "[one margherita] 0"}));
  EXPECT_FALSE(home.has(".local"));
}

TEST_F(Read, ALongLineWrapsRightAfterAScriptsOwnPrompt) {
  TerminalRun& user = start("printf 'Name: '; hsh --read -P a >got", {.columns = 20});
  ASSERT_TRUE(user.shows("Name: a"));
  user.type("bcdefghijklmnopqrstuvwx");
  ASSERT_TRUE(user.shows_exactly({"Name: abcdefghijklmn", "opqrstuvwx"}));
  user.type("\001>");
  EXPECT_TRUE(user.shows_exactly({"Name: >abcdefghijklm", "nopqrstuvwx"}));
  user.type("\r");
  EXPECT_EQ(user.status(), 0);
  EXPECT_EQ(home.read("got"), ">abcdefghijklmnopqrstuvwx\n");
}

TEST_F(Read, KeepsHistoryOnlyWhenItIsNamed) {
  TerminalRun& user = start("hsh --read -S 1: -H h; hsh --read -S 2: -H h");
  ASSERT_TRUE(user.shows("1:"));
  user.type("first\r" + up + "!\r");
  EXPECT_EQ(user.status(), 0);
  EXPECT_EQ(entries(), (Entries{"first", "first!"}));
}

TEST_F(Read, ASecretIsShownAsStarsAndNotStored) {
  for (const char* command :
       {"stty -echo; hsh --read -H h -S PIN:", "hsh --read -H h -S PIN: -aPIN:"}) {
    ASSERT_TRUE(start(std::string(command) + " >got").shows("PIN:"));
    terminal().type("1234\r");
    EXPECT_EQ(terminal().status(), 0);
    EXPECT_EQ(terminal().screen().rows(), Rows{"PIN:****"});
    EXPECT_EQ(home.read("got") + home.read("h"), "1234\n");
  }
}

TEST_F(Read, EndOfInputIsStatusOneAndInterruptASignal) {
  ASSERT_TRUE(start("exec hsh --read -S ?").shows("?"));
  EXPECT_EQ(leave(), 1 << 8);
  ASSERT_TRUE(start("exec hsh --read -S ?").shows("?"));
  terminal().type("\003");
  EXPECT_EQ(terminal().status(), SIGINT);
  EXPECT_TRUE(terminal().has_first_settings());
}

TEST_F(Read, GoesOnAfterAStopThatItCouldNotSee) {
  TerminalRun& user = start_dash();
  user.type("sh -c 'echo $$ >pid; exec hsh --read -S ? -P bc >got'; stty sane; fg\r");
  ASSERT_TRUE(user.ends_with_row("?bc"));
  ASSERT_EQ(kill(std::stoi(home.read("pid")), SIGSTOP), 0);
  ASSERT_TRUE(user.shows(">got\"\n?bc"));
  user.type("\001a\r");
  EXPECT_TRUE(user.until([&] { return home.read("got") == "abc\n"; }));
}

TEST_F(Read, TakesOneLineAndNoMoreFromAPipeOrAFile) {
  EXPECT_EQ(run("printf 'a\\nb\\n' | { hsh --read; echo -; cat; }").out, "a\n-\nb\n");
  home.write("lines", std::string(40'000, 'a') + "\n\nc");
  for (const std::string input : {"exec <lines;", "cat lines |"}) {
    EXPECT_EQ(run(input + "{ hsh --read | wc -c; hsh --read; hsh --read; hsh --read; }").out,
              "40001\n\nc\n");
  }
  EXPECT_EQ(run("hsh --read").status, 1);
}

}  // namespace
}  // namespace hsh::test
