// Who edits, login shells, the lines for a start-up file, and --doctor.

#include "base/text_file.hpp"
#include "shell_user.hpp"

namespace hsh::test {
namespace {

class ShellSetup : public ShellUser {
 protected:
  static std::string documented_lines() {
    const std::string page = read_file(HSH_SOURCE_DIR "/docs/shell.md", 1'000'000);
    const std::size_t start = page.find("```sh\n") + 6;
    return page.substr(start, page.find("```", start) - start);
  }
  std::string editor_of(const std::string& shell, const std::string& startup) {
    home.write('.' + shell + "rc", startup + '\n');
    const std::string out = run("SHELL=" + shell + " hsh --doctor | sed -n 's/^editor *//p'").out;
    return out.substr(0, out.find('\n'));
  }
};

TEST_F(ShellSetup, AShellKeepsAnEditorThatHshCannotReplace) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"bindkey -v; alias a=b; precmd() { : }", "hsh's"},
      {"compdef() { : }", "completion system"},
      {"w() { : }; zle -N w", "widgets"},
      {"zle-line-init() { echoti smkx; zle reset-prompt }; zle -N zle-line-init", "widgets"},
      {"RPROMPT=right", "right-hand prompt"},
      {"bindkey '^[[A' history-beginning-search-backward", "key bindings"},
      {"TMOUT=900", "TMOUT"},
      {"sched +900 :", "sched"},
      {"typeset -r PS1", "read-only"},
      {"precmd() { : ${none?} }", "precmd hooks fails"},
      {"precmd() { zle -F 0 got }", "handlers"}};
  for (const auto& [startup, reason] : cases) {
    EXPECT_THAT(editor_of("zsh", startup), HasSubstr(reason)) << startup;
  }
  EXPECT_EQ(editor_of("bash", "BLE_VERSION=1"), "bash's own, since ble.sh is loaded");
  inputrc("set shell-editor hsh\n");
  EXPECT_EQ(editor_of("zsh", "RPROMPT=right"), "hsh's, since the inputrc sets shell-editor");
}

TEST_F(ShellSetup, BehindItsOwnEditorCommandsAreStoredAndProgramsGetHshs) {
  HSH_SKIP_IF_PLAIN_POSIX();
  inputrc("set shell-editor own\n");
  for (const std::string shell : {"bash", "zsh", "fish"}) {
    start_shell(shell, "", "-H " + shell);
    use_repl("repl", shell + " line");
    EXPECT_EQ(leave(), 0);
    EXPECT_EQ(entries(shell), Entries{"repl"});
  }
  EXPECT_EQ(entries(".local/state/hsh/repl_history"),
            (Entries{"bash line", "zsh line", "fish line"}));
}

TEST_F(ShellSetup, AZshThatGainsAWidgetGetsItsEditorBack) {
  start_shell("zsh");
  ASSERT_TRUE(says("w() { BUFFER=widget }; zle -N w; bindkey '^Xw' w; echo bound", "bound"));
  EXPECT_TRUE(becomes("\030w", "widget"));
}

TEST_F(ShellSetup, TheDocumentedLinesKeepALoginShellOne) {
  for (const std::string shell : {"bash", "zsh"}) {
    home.write('.' + shell + "rc", "PS1='$ '\n" + documented_lines());
    home.write(shell == "bash" ? ".bash_profile" : ".zprofile",
               "PATH=" HSH_BINARY_DIR ":$PATH; greet() { echo hello; }; . ~/." + shell + "rc\n");
    ASSERT_TRUE(
        start(("SHELL=" + shell).append(" exec ").append(shell).append(" -l")).ends_with_row("$"));
    EXPECT_TRUE(says("[ $HSH_SHELL = $(tty) ] && greet", "hello"));
    terminal().type("logout\r");
    EXPECT_EQ(terminal().status(), 0);
  }
  EXPECT_THAT(home.read(".bash_history"), HasSubstr("logout"));
}

TEST_F(ShellSetup, TheDocumentedLinesLeaveAShellIfHshCannotRun) {
  home.write(".bashrc", "PS1='$ '\n" + documented_lines());
  home.write_program("broken/hsh", "#!/bin/sh\nexit 127\n");
  for (const std::string path : {"/usr/bin:/bin", "$HOME/broken:$PATH"}) {
    ASSERT_TRUE(start("PATH=" + path + " exec bash").ends_with_row("$"));
    EXPECT_TRUE(says("echo alive", "alive"));
  }
  ASSERT_TRUE(start("ulimit -n 6; SHELL=bash exec hsh").shows("so this is bash"));
  ASSERT_TRUE(terminal().ends_with_row("$"));
  EXPECT_TRUE(says("echo alive", "alive"));
}

TEST_F(ShellSetup, AsALoginShellItReadsTheProfileAndRunsCommands) {
  home.write(".profile", "PS1='profile$ '\n");
  for (const std::string shell : {"bash", "dash"}) {
    EXPECT_TRUE(
        start("SHELL=" + shell + " exec bash -c 'exec -a -hsh hsh'").ends_with_row("profile$"));
  }
  const std::string as_sshd = "SHELL=$(command -v hsh) hsh ";
  EXPECT_EQ(run(as_sshd + "-c 'echo $0 && exit 3' name").out, "name\n");
  EXPECT_EQ(run(as_sshd + "-lc 'exit 3'").status, 3);
  EXPECT_THAT(run(as_sshd + "-c 'echo $SHELL'").out, Not(HasSubstr("hsh")));
  EXPECT_EQ(run("SHELL=sh hsh -c echo as rlwrap").out, "as rlwrap\n");
}

TEST_F(ShellSetup, TheDoctorNamesFilesAndTheirFaults) {
  home.write(".bashrc", "HISTFILE=~/own\n");
  const Result well = run("SHELL=bash hsh --doctor");
  EXPECT_EQ(well.status, 0) << well.out;
  for (const char* file : {".bashrc", ".inputrc", "own", ".local/state/hsh/bash_history"}) {
    EXPECT_THAT(well.out, HasSubstr(home.path(file) + " ("));
  }
  home.write(".bashrc", "no-such-program\nexport INPUTRC=~/keys\n");
  home.write("keys", "set shell-editor other\n");
  home.write(".local", "");
  const Result ill = run("SHELL=bash hsh --doctor");
  EXPECT_EQ(ill.status, 1);
  EXPECT_THAT(ill.out, HasSubstr("no-such-program: command not found"));
  EXPECT_THAT(ill.out, HasSubstr("keys:1: shell-editor: 'other' is not one of auto, hsh, own"));
  EXPECT_THAT(ill.out, HasSubstr(".local: Not a directory"));
  home.write(".bashrc", "exit\n");
  EXPECT_THAT(run("SHELL=bash hsh --doctor").out, HasSubstr("did not come to a prompt"));
}

TEST_F(ShellSetup, ARedrawnPromptKeepsItsMarks) {
  start_shell("bash", R"(PS1='\[\e]133;A\a\]$ \[\e]133;B\a\]')");
  const std::size_t before = terminal().output().size();
  ASSERT_TRUE(becomes("\014x", "x"));
  EXPECT_THAT(terminal().output().substr(before), HasSubstr("\033]133;A\a$ \033]133;B\a"));
}

TEST_F(ShellSetup, PromptvarsMayChangeAtThePrompt) {
  start_shell("bash", "");
  ASSERT_TRUE(says("shopt -u promptvars; echo off", "off"));
  ASSERT_TRUE(says("cho edited\001e", "edited"));
  ASSERT_TRUE(says("shopt -s promptvars; echo on", "on"));
  ASSERT_TRUE(says("cho again\001e", "again"));
  EXPECT_THAT(terminal().output(), testing::Not(HasSubstr("_hsh_")));
}

}  // namespace
}  // namespace hsh::test
