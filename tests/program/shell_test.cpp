#include <array>
#include <map>

#include "shell_user.hpp"

namespace hsh::test {
namespace {

class EveryShell : public ShellUser, public testing::WithParamInterface<const char*> {
 protected:
  void SetUp() override { start_shell(GetParam()); }
};

INSTANTIATE_TEST_SUITE_P(Shell, EveryShell, testing::Values("bash", "zsh", "dash"),
                         [](const auto& shell) { return shell.param; });

TEST_P(EveryShell, IsTheUsersOwnAndLeavesNothingBehind) {
  EXPECT_TRUE(says("hello; false", "hi"));
  EXPECT_TRUE(says("echo $? ${ZDOTDIR-} $ENV", "1 .shrc"));
  EXPECT_TRUE(says("[ $HSH_SHELL = $(tty) ] && echo named", "named"));
  terminal().type("exit 5\r");
  EXPECT_EQ(terminal().status(), 5 << 8);
  EXPECT_EQ(run("ls -d hsh-*").out, "");
}

TEST_P(EveryShell, ExpandsHistoryByBashsRules) {
  ASSERT_TRUE(says("echo a/b.c", "a/b.c"));
  EXPECT_TRUE(says("echo !$:t '!!'", "b.c !!"));
  const std::string who = GetParam() == std::string("bash") ? "bash" : "hsh";
  EXPECT_TRUE(says("touch made; !none", who + ": !none: event not found"));
  EXPECT_TRUE(says("touch !-2:1:h:p", "touch a"));
  EXPECT_TRUE(says("echo !!", "touch a"));
  EXPECT_TRUE(says(paste("cat <<END\r!!\rEND"), "!!"));
  EXPECT_FALSE(home.has("made") || home.has("a"));
}

TEST_P(EveryShell, ACommandOfSeveralLinesIsOneEntry) {
  terminal().type("for n in 1\rdo echo $n\r");
  ASSERT_TRUE(says("done", "1"));
  ASSERT_TRUE(says(paste("echo 2\recho 3"), "3"));
  ASSERT_TRUE(says("echo 4", "4"));
  const std::map<std::string, Entries> as_the_shell_has_it{
      {"bash", {"for n in 1; do echo $n; done", "echo 2", "echo 3"}},
      {"zsh", {"for n in 1", "do echo $n", "done", "echo 2", "echo 3"}},
      {"dash", {"for n in 1", "do echo $n", "done", "echo 2", "echo 3"}}};
  EXPECT_TRUE(says("!for", "1"));
  Entries stored = entries();
  stored.resize(as_the_shell_has_it.at(GetParam()).size());
  EXPECT_EQ(stored, as_the_shell_has_it.at(GetParam()));
}

TEST_P(EveryShell, ALineThatNoProgramReadsIsTheShells) {
  terminal().type("echo busy; await now\r");
  ASSERT_TRUE(terminal().has_row("busy"));
  terminal().type("echo !$\rec");
  ASSERT_TRUE(terminal().shows("busy\necho !$\nec"));
  home.write("now", "");
  ASSERT_TRUE(terminal().shows("echo now\nnow\n$ ec"));
  EXPECT_TRUE(says("ho more", "more"));
  EXPECT_EQ(entries(), (Entries{"echo busy; await now", "echo now", "echo more"}));
}

TEST_P(EveryShell, WhatIsTypedAheadForACommandThatWasTypedAheadReachesIt) {
  terminal().type("echo busy; await now\r");
  ASSERT_TRUE(terminal().has_row("busy"));
  terminal().type("head -n 1 >notes\rtouch bad\recho last\r");
  ASSERT_TRUE(terminal().has_row("echo last"));
  home.write("now", "");
  ASSERT_TRUE(terminal().shows("$ echo last\nlast\n$"));
  EXPECT_EQ(home.read("notes"), "touch bad\n");
  EXPECT_THAT(entries(), Not(testing::Contains("touch bad")));
}

TEST_P(EveryShell, ATrapOnInterruptRunsNothingAndLosesNothing) {
  ASSERT_TRUE(says("trap '' INT; echo set", "set"));
  terminal().type("echo part \\\r");
  ASSERT_TRUE(terminal().ends_with_row(">"));
  terminal().type("x\003");
  ASSERT_TRUE(terminal().shows("> x^C\n>\n"));
  ASSERT_TRUE(says("rest", "part rest"));
  EXPECT_TRUE(terminal().until([&] { return entries().back().ends_with("rest"); }));
}

TEST_P(EveryShell, ACommandTypedWithEchoOffLeavesThePrompt) {
  ASSERT_TRUE(says("stty -echo; echo off", "off"));
  terminal().type("stty echo; echo; repl\r");
  ASSERT_TRUE(terminal().ends_with_row("ask>"));
  EXPECT_TRUE(enter("a!b", "a!b"));
}

TEST_P(EveryShell, ProgramsHaveHistoriesOfTheirOwnAndAnswersHaveNone) {
  HSH_SKIP_IF_PLAIN_POSIX();
  inputrc("$if repl\n\"\\C-t\": \"own\"\n$endif\n");
  terminal().type("repl\r");
  ASSERT_TRUE(terminal().ends_with_row("ask>"));
  ASSERT_TRUE(enter("\024 !!", "own !!"));
  terminal().type("\004");
  ASSERT_TRUE(terminal().until([&] { return terminal().screen().text().ends_with("$\n"); }));
  terminal().type("printf 'name: '; read x; echo \"$x\"\r");
  ASSERT_TRUE(terminal().ends_with_row("name:"));
  ASSERT_TRUE(says("me!!", "me!!"));
  EXPECT_EQ(entries(".local/state/hsh/repl_history"), Entries{"own !!"});
  EXPECT_EQ(entries().size(), 2U);
}

TEST_P(EveryShell, HasJobControl) {
  terminal().type("repl\r");
  ASSERT_TRUE(terminal().ends_with_row("ask>"));
  terminal().type("\032");
  ASSERT_TRUE(terminal().ends_with_row("$"));
  terminal().type("half\032\003");
  ASSERT_TRUE(terminal().shows("$ half^C\n$\n"));
  EXPECT_TRUE(says("jobs >list; grep -c repl list", "1"));
}

TEST_P(EveryShell, HalfALineForAStoppedProgramIsNoCommand) {
  terminal().type("repl\r");
  ASSERT_TRUE(terminal().ends_with_row("ask>"));
  terminal().type("touch bad \032");
  ASSERT_TRUE(terminal().ends_with_row("$"));
  EXPECT_TRUE(says("echo next", "next"));
  EXPECT_TRUE(terminal().shows("ask> touch bad ^Z"));
}

TEST_P(EveryShell, MendsATerminalThatWasLeftRaw) {
  ASSERT_TRUE(says("echo raw; stty raw -echo", "raw"));
  EXPECT_TRUE(says("cho !!:1\001e", "raw"));
  EXPECT_EQ(entries().back(), "echo raw");
}

TEST_P(EveryShell, TheAnswersToAScriptAreInNoShellsHistory) {
  home.write("ask", "printf 'name: '; read x; echo \"got $x\"\n");
  for (const std::string shell : {"zsh", "bash", "sh"}) {
    terminal().type(shell + " ask\r");
    ASSERT_TRUE(terminal().ends_with_row("name:"));
    ASSERT_TRUE(says(shell, "got " + shell));
    EXPECT_EQ(entries(".local/state/hsh/" + shell + "_history"), Entries{});
  }
}

TEST_P(EveryShell, APasteThatEndsWithANewlineGetsOnePrompt) {
  terminal().type(paste("echo one\r") + "\r");
  ASSERT_TRUE(terminal().has_row("one"));
  ASSERT_TRUE(says("echo two", "two"));
  EXPECT_EQ(terminal().screen().rows(), (Rows{"$ echo one", "one", "$ echo two", "two", "$"}));
  EXPECT_EQ(entries(), (Entries{"echo one", "echo two"}));
}

TEST_P(EveryShell, ATraceShowsNothingOfTheHook) {
  ASSERT_TRUE(says("set -x; true; echo on", "on"));
  ASSERT_TRUE(says("echo still", "still"));
  EXPECT_THAT(terminal().screen().text(), Not(HasSubstr("_hsh")));
}

TEST_P(EveryShell, ExpansionCanBeTurnedOffAndOn) {
  terminal().type("set +H\r");
  ASSERT_TRUE(says("echo a!!", "a!!"));
  terminal().type("set -H\r");
  EXPECT_TRUE(says("echo !-2:0", "echo"));
}

TEST_P(EveryShell, CompletesCommandsFilesVariablesAndUsers) {
  home.write("sub folder/it's here", "inside\n");
  home.write("sub file", "");
  home.write("other/item", "");
  EXPECT_TRUE(says("cd su\t; hell\t", "hi"));
  EXPECT_TRUE(says("cat it\t", "inside"));
  ASSERT_TRUE(says("my_variable=set; echo done", "done"));
  EXPECT_TRUE(says("echo $my_v\t${my_v\t", "set set"));
  EXPECT_TRUE(says("cat $HOME/sub\\ fo\ti\t", "inside"));
  ASSERT_TRUE(says("place=$HOME/other; cd /; echo gone", "gone"));
  EXPECT_TRUE(says("basename -a $place/i\t", "item"));
  EXPECT_TRUE(says("echo ${place}/i\t\"$place\"/i\t\"${place}/i\t| wc -w", "3"));
  EXPECT_TRUE(says("cat \"$HOME/sub fo\ti\t", "inside"));
  EXPECT_TRUE(says("dirna\t~roo\t", "/"));
}

TEST_P(EveryShell, CompletesWhatWasTypedDuringACommandWhereThatHasLeftIt) {
  home.write("other/item", "inside\n");
  home.write("itself", "");
  terminal().type("await go; cd other\rcat it\t\recho i\t");
  ASSERT_TRUE(terminal().ends_with_row("echo i"));
  home.write("go", "");
  EXPECT_TRUE(terminal().shows("cat item\ninside\n$ echo item"));
}

TEST_P(EveryShell, DoesNotCompleteATabThatWasTypedAheadAndErased) {
  home.write("itself", "");
  terminal().type("await go\recho it\t\177\177\177one\recho it\t\177\177\177two");
  ASSERT_TRUE(terminal().ends_with_row("echo two"));
  home.write("go", "");
  EXPECT_TRUE(terminal().shows("$ echo one\none\n$ echo two\n"));
}

TEST_P(EveryShell, CompletesWhatWasTypedBesideAProgressMeter) {
  HSH_SKIP_IF_PLAIN_POSIX();
  home.write("itself", "");
  terminal().type("printf %d%% 42; await go; echo\r");
  ASSERT_TRUE(terminal().ends_with_row("42%"));
  terminal().type("echo it\t\recho end");
  ASSERT_TRUE(terminal().ends_with_row("echo end"));
  home.write("go", "");
  EXPECT_TRUE(terminal().shows("\nitself\n$ echo end"));
}

TEST_P(EveryShell, GivesAProgramTheTabThatWasTypedAheadOfIt) {
  terminal().type("await go; head -n 1 >got\ra\tb\r");
  ASSERT_TRUE(terminal().shows("\na"));
  home.write("go", "");
  EXPECT_TRUE(terminal().until([&] { return home.has("got") && home.read("got") == "a\tb\n"; }));
}

// The next line would else be taken for the password, and the password for a command.
TEST_P(EveryShell, DropsWhatIsTypedAheadOfAPromptThatDropsIt) {
  home.write_program("login", R"(#!/bin/sh
exec perl -MPOSIX -e '$| = 1; $t = POSIX::Termios->new; $t->getattr; $was = $t->getlflag;
  $t->setlflag($was & ~ECHO); $t->setattr(0, TCSAFLUSH); print "Password:"; $line = <STDIN>;
  $t->setlflag($was); $t->setattr(0, TCSANOW); print "\nlength ", length $line, "\n"'
)");
  terminal().type("await go\r./login\recho next\r");
  ASSERT_TRUE(terminal().shows("echo next"));
  home.write("go", "");
  ASSERT_TRUE(terminal().ends_with_row("Password:"));
  terminal().type("sworn\r");
  EXPECT_TRUE(terminal().shows("length 6\n$"));
}

TEST_P(EveryShell, CompletesWhatWasTypedBeforeThePromptCame) {
  terminal().type("true\rdirna\t~roo\t\r");
  EXPECT_TRUE(terminal().shows("\n/\n$"));
}

TEST_P(EveryShell, CompletesArgumentsThroughBashCompletion) {
  terminal().type("git --no-repl\tcherry-p\t");
  EXPECT_TRUE(terminal().ends_with_row("$ git --no-replace-objects cherry-pick"));
}

TEST_P(EveryShell, LendsItsDirectoryPathAndEditorToWhatAKeyRuns) {
  home.write_program("tools/edit", "#!/bin/sh\necho \"echo in ${PWD##*/}\" >\"$1\"\n");
  ASSERT_TRUE(says("cd tools; PATH=$PWD:$PATH EDITOR=edit; echo moved", "moved"));
  terminal().type("\030\005");
  EXPECT_TRUE(terminal().shows("\nin tools\n$"));
  EXPECT_EQ(entries().size(), 2U);
}

TEST_P(EveryShell, ColoursOnlyACommandThatDoesNotExist) {
  inputrc("$if hsh\nset unknown-command-color bright-cyan\n$endif\n");
  start_shell(GetParam());
  terminal().type("hello | cat; cd; nosuch ");
  EXPECT_TRUE(
      terminal().until([&] { return terminal().output().find("96mnosuch") != std::string::npos; }));
  for (const std::string known : {"hello", "cat", "cd"}) {
    EXPECT_THAT(terminal().output(), Not(HasSubstr("96m" + known)));
  }
}

TEST_P(EveryShell, SurvivesANewPrompt) {
  terminal().type("PS1='new$ '\r");
  ASSERT_TRUE(terminal().ends_with_row("new$"));
  terminal().type("echo x !!:0:s/PS1=//\r");
  EXPECT_TRUE(terminal().shows("x new$\nnew$\n"));
}

TEST_P(EveryShell, SurvivesTheLossOfItsFolder) {
  // hsh reads a file there when a command of zsh's starts, so this one waits for that.
  terminal().type("echo on; until [ -e now ]; do :; done; rm -r $_hsh_dir; echo removed\r");
  ASSERT_TRUE(terminal().has_row("on"));
  home.write("now", "");
  ASSERT_TRUE(terminal().shows("\nremoved\n$"));
  ASSERT_TRUE(terminal().until([&] { return entries().size() == 1; }));
  EXPECT_TRUE(says("echo !$ again", "removed again"));
  ASSERT_EQ(run("rm -r hsh-*").status, 0);
  EXPECT_TRUE(says("git --versi\t>/dev/null; echo !-1:2", "again"));
  EXPECT_TRUE(terminal().shows("git --version >/dev/null; echo again"));
  EXPECT_THAT(terminal().screen().text(), Not(HasSubstr("_hsh_mark")));
}

TEST_P(EveryShell, ACommandThatSetsAModeSetsThatOfHsh) {
  terminal().type("set -o vi\r");
  ASSERT_TRUE(terminal().shows_exactly({"$ set -o vi", "$"}));
  EXPECT_TRUE(says("echo xvi\033bx", "vi"));
  EXPECT_TRUE(says("set -o emacs\rcho emacs\001e", "emacs"));
  EXPECT_EQ(entries(), (Entries{"set -o vi", "echo vi", "set -o emacs", "echo emacs"}));
}

using Bash = ShellUser;

TEST_F(Bash, GetsItsHookBackOrDoesWithoutIt) {
  start_shell("bash");
  ASSERT_TRUE(says("unset PROMPT_COMMAND; echo unset; false", "unset"));
  ASSERT_TRUE(terminal().until([&] { return entries().size() == 1; }));
  EXPECT_TRUE(says("echo $? !#:0; builtin history | grep -c '_hsh_[m]ark'", "0"));
  EXPECT_TRUE(terminal().has_row("1 echo"));
  ASSERT_TRUE(says("unset PROMPT_COMMAND; readonly PROMPT_COMMAND; echo fixed", "fixed"));
  EXPECT_TRUE(says("echo still", "still"));
  EXPECT_TRUE(terminal().until([&] { return entries().back() == "echo still"; }));
}

TEST_F(Bash, SurvivesAPromptThatIsRebuiltEachTime) {
  inputrc("set completion-menu off\n");
  start_shell("bash", "PROMPT_COMMAND='PS1=\"status $?\\n\\$ \"'\n");
  ASSERT_TRUE(says("false", "status 1"));
  ASSERT_TRUE(says(". ./.bashrc; !!", "status 1"));
  terminal().type("x\014");
  EXPECT_TRUE(terminal().shows_exactly({"status 1", "$ x"}));
  terminal().type("\025unal\033?");
  EXPECT_TRUE(terminal().shows_exactly({"status 1", "$ unal", "unalias", "status 1", "$ unal"}));
}

TEST_F(Bash, UsesTheUsersCompletionsAndASlowOneCanBeInterrupted) {
  TerminalRun& user = start_shell("bash", R"(complete -W 'alpha beta' echo
slow() { sh -c ': >started; exec sleep 600'; }
complete -F slow printf
)");
  EXPECT_TRUE(says("echo al\t", "alpha"));
  user.type("printf 'kept\\n' \t");
  ASSERT_TRUE(
      user.until([&] { return home.has("started") && (user.settings().c_lflag & ISIG) != 0; }));
  user.type("\003");
  ASSERT_TRUE(user.until([&] { return (user.settings().c_lflag & ISIG) == 0; }));
  EXPECT_TRUE(says("", "kept"));
}

TEST_F(Bash, FollowsItsSettingsForPrivacyAndViMode) {
  start_shell("bash", "HISTCONTROL=ignoreboth HISTIGNORE='*token*'\nset -o vi\n");
  ASSERT_TRUE(says(" echo spaced", "spaced"));
  ASSERT_TRUE(says("echo token", "token"));
  ASSERT_TRUE(says("echo xvi\033bx", "vi"));
  EXPECT_EQ(entries(), Entries{"echo vi"});
}

TEST_F(Bash, ACommandCannotUndoThePrivacyThatItWasTypedUnder) {
  start_shell("bash", "HISTCONTROL=ignorespace\nset +o history\n");
  ASSERT_TRUE(says(" HISTCONTROL=; set -o history; echo one", "one"));
  ASSERT_TRUE(says("HISTSIZE=0; echo two", "two"));
  terminal().type("repl\r");
  ASSERT_TRUE(terminal().ends_with_row("ask>"));
  ASSERT_TRUE(enter("three", "three"));
  terminal().type("\004");
  ASSERT_TRUE(terminal().until([&] { return terminal().screen().text().ends_with("$\n"); }));
  ASSERT_TRUE(says("HISTSIZE=9; echo four", "four"));
  ASSERT_TRUE(says("echo five", "five"));
  EXPECT_EQ(entries(), Entries{"echo five"});
  EXPECT_EQ(entries(".local/state/hsh/repl_history"), Entries{});
}

TEST_F(Bash, LikeZshFollowsItsSettingsForExpansion) {
  for (const auto& [shell, off, verify] : {std::array{"bash", "set +H", "shopt -s histverify"},
                                           {"zsh", "unsetopt bang_hist", "setopt hist_verify"}}) {
    start_shell(shell, off);
    EXPECT_TRUE(says("echo a!!", "a!!"));
    start_shell(shell, verify);
    ASSERT_TRUE(says("echo one", "one"));
    terminal().type("!! two\r");
    ASSERT_TRUE(terminal().shows("$ !! two\n$ echo one two\n"));
    EXPECT_TRUE(says(" three", "one two three"));
    EXPECT_THAT(entries(), Not(testing::Contains("echo one two")));
  }
}

TEST_F(Bash, ItsEditorStaysOffWhenASourcedFileSetsAMode) {
  home.write("mode", "set -o vi\n");
  start_shell("bash");
  ASSERT_TRUE(says(". ./mode; echo sourced", "sourced"));
  EXPECT_TRUE(says("echo x!$\033Bx", "sourced"));
}

TEST_F(Bash, WithNoHistoryFileCommandsAreRecalledAndNotWritten) {
  start_shell("bash", "unset HISTFILE\n");
  ASSERT_TRUE(says("echo one", "one"));
  ASSERT_TRUE(says("!! two", "one two"));
  EXPECT_EQ(leave(), 0);
  EXPECT_EQ(entries(), Entries{});
}

using Zsh = ShellUser;

TEST_F(Zsh, SurvivesAFileThatReplacesItsHooksAndFollowsItsPrivacy) {
  start_shell("zsh", "mine() { PS1='$ ' }; precmd_functions=(mine); HISTORY_IGNORE='(*token|x)'\n");
  ASSERT_TRUE(says("echo token", "token"));
  ASSERT_TRUE(says("echo kept", "kept"));
  EXPECT_EQ(entries(), Entries{"echo kept"});
  ASSERT_TRUE(says("preexec_functions=(); . ./.zshrc; echo again; false", "again"));
  EXPECT_TRUE(says("echo $? !-2:1", "1 kept"));
}

TEST_F(Bash, StartsFromItsOwnHistoryFileAndLosesNoneOfIt) {
  home.write(".bashrc", "PS1='$ ' HISTFILE=~/elsewhere\n");
  home.write("elsewhere", "echo long ago\n");
  ASSERT_TRUE(start("SHELL=bash exec hsh").ends_with_row("$"));
  ASSERT_TRUE(says(up + " again", "long ago again"));
  EXPECT_EQ(leave(), 0);
  EXPECT_EQ(home.read("elsewhere"), "echo long ago\necho long ago again\n");
}

TEST_F(Bash, StandsInForAShellThatHshDoesNotKnow) {
  start_shell("/bin/true");
  EXPECT_TRUE(terminal().shows("/bin/true is not a shell that hsh can run, so this is bash"));
}

TEST_F(Bash, AStartupFileThatStartsHshDoesNotLoop) {
  home.write(".bashrc", "exec hsh\n");
  EXPECT_TRUE(start("SHELL=bash exec hsh").shows("test $HSH_SHELL"));
}

}  // namespace
}  // namespace hsh::test
