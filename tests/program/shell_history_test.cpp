// What is stored of a shell's commands, and what Up recalls.

#include "shell_user.hpp"

namespace hsh::test {
namespace {

const std::string zsh_saves = "HISTFILE=~/.zsh_history HISTSIZE=99 SAVEHIST=99\n";
const std::string stored_for_bash = ".local/state/hsh/bash_history";

struct PrivacyCase {
  std::string name;
  std::string shell;
  std::string startup;
  // Typed between "echo one" and "echo two". Each prints "hidden".
  std::string line;
  Entries stored;
};

class ShellPrivacy : public ShellUser, public testing::WithParamInterface<PrivacyCase> {};

const Entries both{"echo one", "echo two"};
const std::vector<PrivacyCase> privacy_cases{
    {"CharacterClass", "bash", "HISTIGNORE='[[:space:]]*'", " echo hidden", both},
    {"EscapedColon", "bash", R"(HISTIGNORE='*a\:b*')", "echo hidden # a:b", both},
    {"NoFileSize", "bash", "HISTFILESIZE=0", "echo hidden", {}},
    {"DeletesItself", "bash", "", "echo hidden; history -d $HISTCMD", both},
    {"ClearsTheList", "bash", "", "history -c; echo hidden", {"echo two"}},
    {"FixedTimeFormat", "bash", "readonly HISTTIMEFORMAT='%T ' HISTCONTROL=ignorespace",
     " echo hidden", both},
    {"InnerGroup", "zsh", zsh_saves + "HISTORY_IGNORE='echo (hidden|x)'", "echo hidden", both},
    {"Hook", "zsh", zsh_saves + "zshaddhistory() { [[ $1 != *hidden* ]] }", "echo hidden", both},
    {"HookThatCensors",
     "zsh",
     zsh_saves + "zshaddhistory() { [[ $1 != *hidden* ]] || { print -s cut; return 1 } }",
     "echo hidden",
     {"echo one", "cut", "echo two"}},
    {"SpaceInAlias", "zsh", "setopt hist_ignore_space; alias echo2=' echo'", "echo2 hidden", both},
    {"PushedList", "zsh", zsh_saves, "fc -p; echo hidden", {"echo one"}},
    {"OwnEditor", "zsh", "setopt hist_ignore_space; bindkey '^Xa' undo", " echo hidden", both},
    {"Space", "fish", "", " echo hidden", both},
};

INSTANTIATE_TEST_SUITE_P(Shell, ShellPrivacy, testing::ValuesIn(privacy_cases),
                         [](const auto& each) { return each.param.shell + each.param.name; });

TEST_P(ShellPrivacy, IsTheShells) {
  start_shell(GetParam().shell, GetParam().startup + '\n');
  ASSERT_TRUE(says("echo one", "one"));
  ASSERT_TRUE(says(GetParam().line, "hidden"));
  ASSERT_TRUE(says("echo two", "two"));
  EXPECT_EQ(leave(), 0);
  EXPECT_EQ(entries(), GetParam().stored);
}

using ShellsList = ShellUser;

TEST_F(ShellsList, IsWhatUpShowsAndHistoryChanges) {
  start_shell("bash", "HISTCONTROL=erasedups\n");
  for (const std::string word : {"hop", "skip", "jump", "hop"}) {
    ASSERT_TRUE(says("echo " + word, word));
  }
  ASSERT_TRUE(says("history -d 2; history -s echo added; echo done", "done"));
  EXPECT_TRUE(becomes(up, "echo added"));
  EXPECT_TRUE(becomes(up, "echo hop"));
  EXPECT_TRUE(becomes(up, "echo skip"));
  EXPECT_TRUE(says("\025!1 !2:1", "skip hop"));
  EXPECT_THAT(entries(), Not(testing::Contains("echo jump")));
}

TEST_F(ShellsList, OfAnotherFileDeletesNothing) {
  home.write("other", "echo one\n");
  start_shell("bash", "PROMPT_COMMAND='history -a'\n");
  ASSERT_TRUE(says("echo one", "one"));
  ASSERT_TRUE(says("echo two", "two"));
  ASSERT_TRUE(says("HISTFILE=~/other; history -c; history -r; echo moved", "moved"));
  EXPECT_TRUE(says(up, "one"));
  EXPECT_THAT(entries(), testing::Contains("echo two"));
}

TEST_F(ShellsList, LosesWhatTheUserHasHshForget) {
  start_shell("bash");
  ASSERT_TRUE(says("echo walrus", "walrus"));
  ASSERT_TRUE(says("echo seal", "seal"));
  terminal().type("\030rwlrs\033[3~");
  ASSERT_TRUE(terminal().until([&] { return entries() == Entries{"echo seal"}; }));
  EXPECT_TRUE(says("\007!1", "seal"));
  EXPECT_EQ(leave(), 0);
  EXPECT_THAT(home.read(".bash_history"), Not(HasSubstr("walrus")));
}

TEST_F(ShellsList, ASlowCommandIsStoredWhileItRunsAndOnce) {
  for (const std::string shell : {"bash", "zsh", "dash", "fish"}) {
    start_shell(shell, "", "-D 0 -H " + shell);
    terminal().type("await go" + shell + "; echo gone\r");
    ASSERT_TRUE(terminal().until([&] { return entries(shell).size() == 1; })) << shell;
    home.write("go" + shell, "");
    ASSERT_TRUE(terminal().shows("\ngone\n$"));
    EXPECT_EQ(leave(), 0);
    EXPECT_EQ(entries(shell).size(), 1U) << shell;
  }
}

TEST_F(ShellsList, ASessionWhoseFileIsUnsetAtTheEndLeavesNothing) {
  start_shell("bash");
  ASSERT_TRUE(says("echo one", "one"));
  ASSERT_TRUE(says("unset HISTFILE; echo unset", "unset"));
  EXPECT_EQ(leave(), 0);
  EXPECT_EQ(entries(), Entries{});
}

TEST_F(ShellsList, TakesInAPlainShellsCommandsButNoForgottenOnes) {
  start_shell("bash", "", "");
  ASSERT_TRUE(says("echo one", "one"));
  ASSERT_TRUE(says("echo regret", "regret"));
  ASSERT_EQ(leave(), 0);
  ASSERT_EQ(run("hsh -C bash --forget regret; echo 'echo plain' >>.bash_history").status, 0);
  start_shell("bash", "", "");
  ASSERT_TRUE(says("echo two", "two"));
  ASSERT_EQ(leave(), 0);
  EXPECT_EQ(entries(stored_for_bash), (Entries{"echo one", "echo plain", "echo two"}));
}

TEST_F(ShellsList, LinesForAPrivateCommandOrForNoPromptAreNotStored) {
  HSH_SKIP_IF_PLAIN_POSIX();
  start_shell("bash", "HISTCONTROL=ignoreboth\n");
  use_repl(" repl", "private");
  use_repl("repl", "first");
  use_repl("repl", "repeated");
  terminal().type("echo reading; head -n 1 >key; echo read\r");
  ASSERT_TRUE(terminal().has_row("reading"));
  ASSERT_TRUE(says("data", "read"));
  EXPECT_EQ(leave(), 0);
  EXPECT_EQ(entries(".local/state/hsh/repl_history"), (Entries{"first", "repeated"}));
  EXPECT_EQ(entries(".local/state/hsh/head_history"), Entries{});
}

}  // namespace
}  // namespace hsh::test
