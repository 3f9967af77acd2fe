// What keys do at a shell's prompt: bash's `bind`, its commands and its completion, and zsh's Tab.

#include <csignal>

#include "shell_user.hpp"

namespace hsh::test {
namespace {

struct ShellKeyCase {
  std::string keys;
  std::string line;
};

class ShellKeys : public ShellUser {
 protected:
  void SetUp() override {
    inputrc("$if hsh\nset autosuggest off\n$endif\n");
    for (const char* name :
         {"a1", "a2", "main.c", "main.o", "my notes.gz", "my notes.txt", "sub/needle"}) {
      home.write(name, "");
    }
  }

  void expect_all(const std::vector<ShellKeyCase>& cases) {
    for (const auto& [keys, line] : cases) {
      ASSERT_TRUE(becomes("\005\025" + keys, line));
    }
  }
};

TEST_F(ShellKeys, FollowBindInTheStartupFileAndLater) {
  home.write("keys", "$include ~/.inputrc\n\"\\C-xi\": \"from the file\"\n");
  start_shell("bash", R"(export INPUTRC=~/keys
builtin bind '"\C-xm": "a \"macro\""' '"\C-b": beginning-of-line' 'set comment-begin :'
bind -r '\C-t'
bind -x '"\C-xx": READLINE_LINE="$((++n)) $READLINE_POINT é$READLINE_LINE" READLINE_POINT=5'
)");
  expect_all({{"\030i", "from the file"},
              {"\030m", "a \"macro\""},
              {"bc\002a", "abc"},
              {"xy\024z", "xyz"},
              {"é\030x.", "1 1 é.é"}});
  ASSERT_TRUE(says("\005\025bind '\"\\C-xm\": \"later\"'; bind -q none; echo $n", "1"));
  EXPECT_TRUE(terminal().shows("`none': unknown function name"));
  EXPECT_THAT(terminal().screen().text(), Not(HasSubstr("not enabled")));
  EXPECT_TRUE(becomes("\030m", "later"));
}

TEST_F(ShellKeys, InViModeFollowItsKeymaps) {
  start_shell("bash", "bind -m vi-command '\"K\": \"Afrom vi\"'\n");
  terminal().type("set -o vi\r");
  ASSERT_TRUE(says("bind '\"\\C-g\": \"in insert \"'; echo bound", "bound"));
  EXPECT_TRUE(becomes("\007\033K", "in insert from vi"));
}

TEST_F(ShellKeys, ACommandOnAKeyHasTheTerminal) {
  start_shell("bash", R"(bind -x '"\C-xa": read -p "name? " READLINE_LINE')");
  terminal().type("\030a");
  ASSERT_TRUE(terminal().ends_with_row("name?"));
  terminal().type("Ann\r");
  EXPECT_TRUE(terminal().shows_exactly({"name? Ann", "$ Ann"}));
}

TEST_F(ShellKeys, RunFzf) {
  start_shell("bash", R"key(pick() { printf '%s\n' sub other | fzf --height 5; }
go() { printf 'cd %q' "$(pick)"; }
bind -x '"\C-t": READLINE_LINE+=$(pick)'
bind '"\ec": "\C-e\C-u`go`\e\C-e\C-m\C-y"'
)key");
  const auto pick = [&](const std::string& keys) {
    terminal().type(keys);
    ASSERT_TRUE(terminal().shows("2/2"));
    terminal().type("su");
    ASSERT_TRUE(terminal().shows("1/2"));
    terminal().type("\r");
  };
  pick("ls \024");
  ASSERT_TRUE(terminal().shows_exactly({"$ ls sub"}));
  pick("\033c");
  ASSERT_TRUE(terminal().shows_exactly({"$ cd sub", "$ ls sub"}));
  EXPECT_TRUE(says("\025ls", "needle"));
}

TEST_F(ShellKeys, AreBashsOwnCommands) {
  home.write("hosts", "10.0.0.1 example-host\n");
  start_shell("bash", "alias ll='ls -l'; value='a  b' HOSTFILE=hosts; complete -W other tool\n");
  ASSERT_TRUE(says("echo walrus", "walrus"));
  expect_all({{"ll \"$value\" $((1+2)) a* !$ >f; x\033\005", "ls -l a  b 3 a* walrus >f; x"},
              {"rm a*\030*", "rm a1 a2"},
              {"cat m*.c\033g", "cat main.c"},
              {"cat s*b/n*\t", "cat sub/needle"},
              {"tool su\033/", "tool sub/"},
              {"tool a\033{", "tool a{1,2}"},
              {"tool valu\033$", "tool value"},
              {"tool roo\033~", "tool root"},
              {"tool me@exa\033@", "tool me@example-host"},
              {"tool dirna\033!", "tool dirname"},
              {"tool wal\033\t", "tool walrus"}});
}

TEST_F(ShellKeys, CompleteInBashItself) {
  start_shell("bash", R"sh(. /usr/share/bash-completion/bash_completion; FIGNORE=.o
count() { COMPREPLY=("$((++n))"); compopt -o nospace; }; complete -F count counter
words() { COMPREPLY=(keep drop); }; complete -F words -X 'd*' -P '<' -S '>' filtered
lazy() { complete -W loaded later; return 124; }; complete -F lazy later
colon() { COMPREPLY=("$2:${COMP_WORDS[1]}"); }; complete -F colon remote
packed() { local cur=$2; _filedir gz; }; complete -F packed unpack
complete -C 'echo "$COMP_POINT" #' outside
COMP_WORDBREAKS=${COMP_WORDBREAKS/:}
)sh");
  expect_all({{"counter \t \t.", "counter 1 2."},
              {"filtered \t", "filtered <keep>"},
              {"later l\t", "later loaded"},
              {"remote a:b\t", "remote a:b:a:b"},
              {"unpack my\\ n\t", "unpack my\\ notes.gz"},
              {"outside \t", "outside 8"},
              {"cat mai\t", "cat main.c"}});
}

TEST_F(ShellKeys, ACompletionsMessageIsShownOnce) {
  start_shell("bash", R"(hint() { printf '\nneeds a name\n'; }; complete -F hint tool)");
  terminal().type("tool x\t.");
  EXPECT_TRUE(terminal().shows_exactly({"$ tool x", "needs a name", "$ tool x."}));
}

TEST_F(ShellKeys, LeaveTheShellsStateAlone) {
  start_shell("bash", "seen=0; set -u; complete -W word echo; trap ': $((seen++)) \"$_\"' DEBUG\n");
  ASSERT_TRUE(says("seen=0; echo last; false kept", "last"));
  EXPECT_TRUE(says("echo w\t$? $_ $seen", "word 1 kept 3"));
}

TEST_F(ShellKeys, ACompletionThatBreaksRunsNothing) {
  start_shell("bash", "broken() { shift 1 2; }; complete -F broken true\n");
  ASSERT_TRUE(says("echo a line that is longer than the next; touch ran; rm ran; echo one", "one"));
  ASSERT_TRUE(says("echo two", "two"));
  terminal().type("true \t");
  ASSERT_TRUE(terminal().shows("too many arguments\n$ true\n"));
  EXPECT_TRUE(says("; echo three", "three"));
  EXPECT_THAT(terminal().screen().text(), Not(HasSubstr("not found")));
}

TEST_F(ShellKeys, InTheMiddleOfACommandLeaveBashsParserAlone) {
  start_shell("bash");
  terminal().type("ls \\\r");
  ASSERT_TRUE(terminal().ends_with_row(">"));
  EXPECT_TRUE(says("$HOME/su\t", "needle"));
}

TEST_F(ShellKeys, SayThatTheUserHasTakenTheTrap) {
  start_shell("bash", "");
  ASSERT_TRUE(says("trap : URG; echo taken", "taken"));
  EXPECT_TRUE(becomes("cat su\t", "cat sub/"));
  EXPECT_TRUE(terminal().shows("lost hsh's trap on SIGURG"));
}

// hsh asks for both lists through the trap, once the first prompt is there.
TEST_F(ShellKeys, KnowBindingsAndHistoryAtTheFirstPromptWithoutTheTrap) {
  home.write(".bash_history", "echo old\n");
  start_shell("bash", R"(bind '"\C-xm": " macro"'; PROMPT_COMMAND='trap : URG')");
  EXPECT_TRUE(says("\020\030m", "old macro"));
}

TEST_F(ShellKeys, KnowBindingsAndHistoryAtTheFirstPromptIfTheSignalIsBlocked) {
  home.write(".bash_history", "echo old\n");
  home.write(".bashrc", R"(PS1='$ '; bind '"\C-xm": " macro"')");
  ASSERT_TRUE(start("SHELL=bash exec perl -MPOSIX -e "
                    "'sigprocmask(SIG_BLOCK, POSIX::SigSet->new(SIGURG)); exec @ARGV' hsh -H h")
                  .ends_with_row("$"));
  terminal().type("\020\030m\r");
  EXPECT_TRUE(terminal().shows("\nold macro\n$"));
}

TEST_F(ShellKeys, ThatAreTypedDuringASlowStartMeanWhatTheyDoAtThePrompt) {
  home.write(".bash_history", "echo old\n");
  home.write(".bashrc", R"(PS1='$ '; await go; bind -x '"\C-xx": READLINE_LINE="echo bound"')");
  start("SHELL=bash exec hsh -H h").type("\020\r\030x\recho mai\tc\rls su\t");
  ASSERT_TRUE(terminal().shows("ls su"));
  home.write("go", "");
  EXPECT_TRUE(terminal().shows("\nold\n$ echo bound\nbound\n$ echo main.c\nmain.c\n$ ls sub/"));
}

TEST_F(ShellKeys, ThatFollowACommandOnAKeyAreForThatCommand) {
  start_shell("bash", R"(bind -x '"\C-xa": read -p "name? " READLINE_LINE')");
  terminal().type("\030aAnn\r!");
  EXPECT_TRUE(terminal().ends_with_row("$ !Ann"));
}

TEST_F(ShellKeys, ThatFollowACommandOnAKeyAreDroppedWithIt) {
  start_shell("bash", R"(slow() { sh -c ': >started; exec sleep 600'; }
bind -x '"\C-xa": slow')");
  terminal().type("\030aecho ahead\r");
  ASSERT_TRUE(terminal().until(
      [&] { return home.has("started") && (terminal().settings().c_lflag & ISIG) != 0; }));
  terminal().type("\003");
  ASSERT_TRUE(terminal().shows("^C"));
  terminal().type("echo after\r");
  EXPECT_TRUE(terminal().shows("\nafter\n$"));
  EXPECT_EQ(entries(), Entries{"echo after"});
}

TEST_F(ShellKeys, APasteAfterACommandOnAKeyArrivesWhole) {
  const std::string word(6000, 'x');
  start_shell("bash", R"(bind -x '"\C-xa": READLINE_LINE="echo " READLINE_POINT=5')");
  terminal().type("\030a" + paste(word) + " >got\r");
  EXPECT_TRUE(terminal().until([&] { return home.has("got") && home.read("got") == word + '\n'; }));
}

TEST_F(ShellKeys, ThatRunACommandWaitForThePromptWithAPasteAfterThem) {
  start_shell("bash", R"(bind -x '"\C-xa": READLINE_LINE="echo bound" READLINE_POINT=10')");
  terminal().type("await go\r\030a" + paste(" pasted") + '\r');
  ASSERT_TRUE(terminal().shows("pasted"));
  home.write("go", "");
  EXPECT_TRUE(terminal().shows("\nbound pasted\n$"));
}

TEST_F(ShellKeys, CompleteWithReadOnlyPromptsAndHooks) {
  for (const char* startup : {"readonly PS1", "readonly PROMPT_COMMAND=:"}) {
    SCOPED_TRACE(startup);
    start_shell("bash", startup);
    EXPECT_TRUE(says("ls su\t", "needle"));
    EXPECT_TRUE(terminal().shows_exactly({"$ ls sub/", "needle", "$"}));
  }
}

TEST_F(ShellKeys, CompleteFilesWhenAJobHasEnded) {
  start_shell("bash");
  ASSERT_TRUE(says("await go & echo $! >job; echo started", "started"));
  home.write("go", "");
  ASSERT_TRUE(terminal().until([&] { return kill(std::stoi(home.read("job")), 0) < 0; }));
  EXPECT_TRUE(becomes("cat su\t", "cat sub/"));
}

TEST_F(ShellKeys, InZshExpandPatternsAndTakeItsBuffer) {
  start_shell("zsh");
  expect_all({{"rm **/n*(.)\t", "rm sub/needle"},
              {"rm my*\t", "rm my\\ notes.gz my\\ notes.txt"},
              {"print -z made for you\r", "made for you"}});
  ASSERT_TRUE(says("\025await go & echo started", "started"));
  ASSERT_TRUE(becomes("half", "half"));
  home.write("go", "");
  EXPECT_TRUE(terminal().shows("await go\n$ half"));
}

TEST_F(ShellKeys, ListingsFollowLsColorsThatIsSetAtThePrompt) {
  inputrc("set colored-stats on\n");
  start_shell("bash", "export LS_COLORS='*.c=38;5;71'\n");
  const auto lists_in = [&](const std::string& color) {
    terminal().type("ls main.\033=");
    return terminal().until([&] { return terminal().output().find(color) != std::string::npos; });
  };
  EXPECT_TRUE(lists_in("38;5;71m"));
  ASSERT_TRUE(becomes("\025:", ":"));
  ASSERT_TRUE(says("; LS_COLORS='*.c=38;5;72'; echo set", "set"));
  EXPECT_TRUE(lists_in("38;5;72m"));
}

}  // namespace
}  // namespace hsh::test
