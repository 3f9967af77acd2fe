// The snippets leave the shell's state alone, and work under the user's options and functions.

#include <csignal>

#include "shell_user.hpp"

namespace hsh::test {
namespace {

class ShellState : public ShellUser {
 protected:
  // Enters commands that have one row of output each, and expects nothing else on the screen.
  void expect_session(const std::vector<std::pair<std::string, std::string>>& commands) {
    Rows rows;
    Entries stored;
    for (const auto& [command, output] : commands) {
      ASSERT_TRUE(says(command, output));
      rows.insert(rows.end(), {"$ " + command, output});
      stored.push_back(command);
    }
    rows.emplace_back("$");
    EXPECT_EQ(terminal().screen().rows(), rows);
    EXPECT_TRUE(terminal().until([&] { return entries() == stored; }));
    home.write("h", "");
  }
};

TEST_F(ShellState, ZshKeepsTheLastWordTheStatusesAndItsSchedule) {
  for (const std::string editor : {"hsh", "own"}) {
    inputrc("set shell-editor " + editor + '\n');
    start_shell("zsh", "TRAPZERR() { ((++errors)) }\n");
    expect_session({{"echo a b", "a b"},
                    {"false | echo $_", "b"},
                    {"echo $pipestatus; false", "1 0"},
                    {"echo $errors $(sched)", "1"},
                    {"precmd_functions=(); echo c; false", "c"},
                    {"echo $? $errors", "1 2"}});
  }
}

TEST_F(ShellState, OptionsAndFunctionsDoNotDisturbTheHooks) {
  const std::string functions = "printf() { echo no; }; read() { echo no; }\n";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"bash", "set -o posix"},
      {"bash", "set -aku"},
      {"bash", "readonly PS1"},
      {"bash", functions},
      {"dash", "set -a; " + functions},
      {"zsh", functions},
      {"zsh", "emulate sh"},
      {"zsh", "setopt err_return warn_nested_var warn_create_global all_export"}};
  for (const auto& [shell, startup] : cases) {
    SCOPED_TRACE(testing::Message() << shell << ": " << startup);
    start_shell(shell, startup);
    expect_session({{"echo a; false", "a"}, {"echo $? $(env | grep -E '^_hsh|FUNC')", "1"}});
  }
}

TEST_F(ShellState, ZshsCommandsAreStoredWhileAHookFails) {
  const Entries commands{"precmd() { : ${x?bad} }", "true", "unfunction precmd; echo mended"};
  start_shell("zsh");
  ASSERT_TRUE(says(commands[0], "precmd: x: bad"));
  ASSERT_TRUE(says(commands[1], "precmd: x: bad"));
  ASSERT_TRUE(says(commands[2], "mended"));
  EXPECT_TRUE(terminal().until([&] { return entries() == commands; }));
}

TEST_F(ShellState, FishKeepsItsVariablesAndFunctions) {
  start_shell("fish",
              "set mode mine; function printf; end; function fish_prompt; echo -n '$ '; end\n");
  EXPECT_TRUE(says("echo $mode", "mine"));
  EXPECT_TRUE(terminal().until([&] { return entries() == Entries{"echo $mode"}; }));
}

TEST_F(ShellState, APromptMayEndInAnyCharacter) {
  struct Case {
    std::string shell, setting, shown;
  };
  for (const Case& each : std::vector<Case>{{"bash", "PS1='a$' PS2='a$'", "a$"},
                                            {"bash", R"(PS1='a\' PS2='a\\')", "a\\"},
                                            {"dash", "PS1='a$' PS2='a$'", "a$"},
                                            {"dash", R"(PS1='a\' PS2='a\')", "a\\"},
                                            {"zsh", "PS1='a%%%' PS2='a%%'", "a%"},
                                            {"zsh", "set +o promptpercent; PS1=a% PS2=a%", "a%"}}) {
    SCOPED_TRACE(each.shell + ": " + each.setting);
    start_shell(each.shell).type(each.setting + '\r');
    ASSERT_TRUE(terminal().ends_with_row(each.shown));
    terminal().type("cho x \\\001e\ry\r");
    EXPECT_TRUE(terminal().shows_exactly(
        {"$ " + each.setting, each.shown + "echo x \\", each.shown + 'y', "x y", each.shown}));
  }
  start_shell("bash", "PS0='a$'\n");
  EXPECT_TRUE(says("echo b", "a$b"));
}

TEST_F(ShellState, BashsTrapsAndTraceSeeOnlyTheUsersCommands) {
  start_shell("bash", "set -T; trap '((++returns))' RETURN; set -x\n");
  ASSERT_TRUE(says("set +x; returns=0; echo zero", "zero"));
  EXPECT_TRUE(says("echo $returns", "0"));
  EXPECT_THAT(terminal().screen().text(), Not(HasSubstr("_hsh")));
  start_shell("bash").type("trap 'echo \"[$BASH_COMMAND]\"' DEBUG\r");
  ASSERT_TRUE(says("true", "[true]"));
  EXPECT_TRUE(says("false", "[false]"));
}

TEST_F(ShellState, ADebugTrapThatTheFirstHookSetsIsGuardedAtOnce) {
  start_shell("bash",
              R"(PROMPT_COMMAND='trap "echo \$BASH_COMMAND >>log" DEBUG; PROMPT_COMMAND=:')");
  ASSERT_TRUE(says(": >log; echo one", "one"));
  EXPECT_THAT(home.read("log"), Not(HasSubstr("_hsh")));
}

TEST_F(ShellState, TheSuspendKeyStopsNothingInAStartupFile) {
  home.write(".bashrc", "PS1='$ '; echo starting; await go");
  ASSERT_TRUE(start("SHELL=bash exec hsh -H h").shows("starting"));
  terminal().type("\032");
  ASSERT_TRUE(terminal().shows("^Z"));
  home.write("go", "");
  EXPECT_TRUE(terminal().shows("$"));
}

TEST_F(ShellState, ZshLosesNoLineWhenItsPromptOrAHookIsInterrupted) {
  const std::string slow =
      "slow() { [[ ! -e hang ]] || sh -c 'rm hang; : >hung; exec sleep 600' }\n";
  for (const char* use : {"setopt prompt_subst; PS1='$(slow)$ '", "precmd() { slow }"}) {
    SCOPED_TRACE(use);
    start_shell("zsh", slow + use).type("rm -f hung; : >hang\r");
    ASSERT_TRUE(terminal().until([&] { return home.has("hung") && !home.has("hang"); }));
    terminal().type("\003");
    ASSERT_TRUE(terminal().until([&] { return terminal().screen().text().ends_with("$\n"); }));
    EXPECT_TRUE(says("rm hun\t; echo on", "on"));
    EXPECT_TRUE(terminal().until([&] { return entries().back() == "rm hung ; echo on"; }));
  }
}

TEST_F(ShellState, ZshLosesNoLineAfterItsFunctionForAnInterrupt) {
  start_shell("zsh", "TRAPINT() { return $((128 + $1)) }").type("half\003");
  ASSERT_TRUE(terminal().shows("^C\n$"));
  EXPECT_TRUE(says("echo next", "next"));
}

// A second SIGHUP would cut both short.
TEST_F(ShellState, WhenTheTerminalClosesBashRunsItsTrapAndSavesItsHistory) {
  start_shell("bash", "trap 'for each in {1..20000}; do :; done; : >ended' EXIT");
  ASSERT_TRUE(says("echo kept", "kept"));
  terminal().hang_up();
  EXPECT_EQ(terminal().status(), SIGHUP);
  EXPECT_TRUE(home.has("ended"));
  EXPECT_EQ(home.read(".bash_history"), "echo kept\n");
}

TEST_F(ShellState, WhenTheTerminalClosesDuringACompletionBashSavesItsHistory) {
  start_shell("bash", "slow() { sh -c ': >asked; exec sleep 99'; }; complete -F slow cat");
  ASSERT_TRUE(says("echo kept", "kept"));
  terminal().type("cat \t");
  ASSERT_TRUE(terminal().until([&] { return home.has("asked"); }));
  terminal().hang_up();
  EXPECT_EQ(terminal().status(), SIGHUP);
  EXPECT_TRUE(home.has(".bash_history") && home.read(".bash_history") == "echo kept\n");
}

TEST_F(ShellState, WhenTheTerminalClosesBeforeAPromptNothingThatWasTypedAheadRuns) {
  start_shell("bash", "PROMPT_COMMAND='[[ ! -e slow ]] || { : >asked; await go; }'");
  terminal().type(": >slow\r: >ran\r");
  ASSERT_TRUE(terminal().until([&] { return home.has("asked"); }));
  terminal().hang_up();
  home.write("go", "");
  EXPECT_EQ(terminal().status(), SIGHUP);
  EXPECT_FALSE(home.has("ran"));
}

TEST_F(ShellState, CommandsAreStoredAfterAStartUpFileWasInterrupted) {
  for (const std::string shell : {"bash", "dash"}) {
    home.write(shell == "bash" ? ".bashrc" : ".shrc",
               "PS1='\n$ '; sh -c 'echo loading; exec cat'; PS1=never\n");
    start("export SHELL=" + shell + " ENV=.shrc; exec hsh -H $SHELL");
    ASSERT_TRUE(terminal().shows("loading"));
    terminal().type("\003");
    ASSERT_TRUE(terminal().ends_with_row("$"));
    terminal().type("echo one\r");
    ASSERT_TRUE(terminal().shows("\none\n\n$"));
    terminal().type("echo [${HSH_STARTING-}]\r");
    EXPECT_TRUE(terminal().shows("\n[]\n"));
    EXPECT_TRUE(terminal().until([&] {
      return home.has(shell) && home.read(shell).ends_with("echo [${HSH_STARTING-}]\n");
    })) << shell;
  }
}

TEST_F(ShellState, ARefusedEndOfInputIsExplainedOnARowOfItsOwn) {
  start_shell("bash", "IGNOREEOF=2\n").type("\004");
  EXPECT_TRUE(terminal().shows_exactly({"$", "Use \"exit\" to leave the shell.", "$"}));
  start_shell("zsh", "setopt ignore_eof\n").type("\004");
  EXPECT_TRUE(terminal().shows_exactly({"$", "zsh: use 'exit' to exit.", "$"}));
}

TEST_F(ShellState, BashCompletesThroughAliasesAndKeepsTheUsersFunctions) {
  start_shell("bash", R"(shopt -s progcomp_alias; alias e='echo -n' loop=loop
words() { COMPREPLY=("$1:$3:$COMP_CWORD"); }; complete -F words echo
joined() { printf 'a\\\nb\n'; }; complete -C joined printf
compopt() { echo mine; }; set -k
)");
  EXPECT_TRUE(says("e \t; echo", "echo:-n:2"));
  EXPECT_TRUE(says("printf '%s\\n' \t", "ab"));
  EXPECT_TRUE(says("loop .bashr\t\025compopt", "mine"));
}

TEST_F(ShellState, BusyboxKeepsItsEditorAndTheDoctorSaysSo) {
  ASSERT_EQ(run("ln -s \"$(command -v busybox)\" ash").status, 0);
  const std::string said = run("SHELL=$PWD/ash hsh --doctor").out;
  EXPECT_THAT(said, HasSubstr("ash's own"));
  EXPECT_THAT(said, HasSubstr("no history"));
  start_shell(home.path("ash"));
  EXPECT_TRUE(says("history | grep -c grep", "1"));
}

}  // namespace
}  // namespace hsh::test
