#include "base/strings.hpp"
#include "history/json.hpp"
#include "shell_user.hpp"

namespace hsh::test {
namespace {

class ShellRecall : public ShellUser {
 protected:
  std::map<std::string, history::Context> contexts() {
    std::map<std::string, history::Context> all;
    for (const std::string& line : lines_of(run("hsh -H h --list-history --json").out)) {
      const history::Entry entry = history::from_json(line).value_or(history::Entry{});
      all[entry.text] = entry.context;
    }
    return all;
  }
  const std::string zsh_saves = "HISTFILE=~/.zsh_history SAVEHIST=99 HISTSIZE=99\n";
  const std::string zsh_edits = "RPS1=' '\n";
};

TEST_F(ShellRecall, EveryShellGivesDirectoryStatusAndDuration) {
  home.write("north/x", "");
  const std::pair<const char*, std::string> shells[] = {
      {"bash", ""}, {"zsh", ""}, {"zsh", zsh_edits}, {"dash", ""}, {"fish", ""}};
  for (const auto& [shell, startup] : shells) {
    home.write("h", "");
    start_shell(shell, startup);
    ASSERT_TRUE(says("cd north; echo there", "there") && says("sh -c 'echo bad; exit 3'", "bad"));
    terminal().type("await never\r");
    ASSERT_TRUE(terminal().until([&] { return contexts().contains("await never"); })) << shell;
    auto all = contexts();
    EXPECT_EQ(all["cd north; echo there"].directory, home.path()) << shell;
    const history::Context& failed = all["sh -c 'echo bad; exit 3'"];
    EXPECT_TRUE(failed.directory == home.path("north") && failed.status == 3 && failed.milliseconds)
        << shell;
    EXPECT_EQ(all["await never"], history::Context{home.path("north")}) << shell;
  }
}

TEST_F(ShellRecall, SuggestsWhatWasRunHereAndWouldWork) {
  home.write("north/cold", "brr\n");
  home.write("south/warm", "ah\n");
  start_shell("bash");
  ASSERT_TRUE(says("cd north; echo 1", "1") && says("echo north", "north") &&
              says("cat cold", "brr"));
  ASSERT_TRUE(says("cd ../south; echo 2", "2") && says("echo south", "south") &&
              says("cat warm", "ah"));
  ASSERT_TRUE(says("ech0 2>&-; echo 3", "3"));
  EXPECT_TRUE(becomes("ec", "echo south"));
  EXPECT_TRUE(becomes("\025cat c", "cat c"));
  terminal().type("\025\004");
  terminal().status();
  start_shell("bash", "cd north");
  EXPECT_TRUE(becomes("ec", "echo north"));
  EXPECT_TRUE(becomes("\025cat", "cat cold"));
}

TEST_F(ShellRecall, ASecretIsRecalledButReachesNoFile) {
  const std::string secret = "echo glpat-" + std::string(20, '7');
  const std::pair<const char*, std::string> shells[] = {
      {"bash", "PROMPT_COMMAND='history -a'"}, {"zsh", zsh_saves + "setopt inc_append_history"}};
  for (const auto& [shell, startup] : shells) {
    start_shell(shell, startup);
    ASSERT_TRUE(says("echo before", "before"));
    terminal().type(secret + "\r");
    ASSERT_TRUE(terminal().shows("hsh: not saved") && terminal().ends_with_row("$")) << shell;
    EXPECT_TRUE(becomes(up, secret) && becomes(up, "echo before")) << shell;
    terminal().type("\025!! again\r");
    ASSERT_TRUE(terminal().has_row(secret.substr(5) + " again") && terminal().ends_with_row("$"))
        << shell;
    ASSERT_TRUE(says("echo after${HISTIGNORE+set}", "after"));
    terminal().type("\004");
    terminal().status();
    EXPECT_EQ(run("cat h .*_history | grep -c glpat").out, "0\n") << shell;
    EXPECT_THAT(home.read(std::string(".") + shell + "_history"), HasSubstr("echo after"));
  }
}

TEST_F(ShellRecall, ASecretOnALaterLineLeavesBashsList) {
  start_shell("bash");
  terminal().type("if true; then\r");
  ASSERT_TRUE(terminal().ends_with_row(">"));
  terminal().type("PGPASSWORD=" + std::string("letmein; fi\r"));
  ASSERT_TRUE(terminal().shows("hsh: not saved") && says("echo after", "after"));
  terminal().type("\004");
  terminal().status();
  EXPECT_EQ(home.read(".bash_history"), "echo after\n");
  EXPECT_EQ(entries(), Entries{"echo after"});
}

TEST_F(ShellRecall, TheSearchKeyWorksBehindAShellsOwnEditorUnlessItIsTaken) {
  for (const auto& [shell, startup] :
       {std::pair{"zsh", zsh_edits + "bindkey -e\n"}, {"fish", ""}}) {
    home.write("h", "echo walrus\n");
    start_shell(shell, startup).type("wlrs\030r");
    ASSERT_TRUE(terminal().shows("> echo walrus")) << shell;
    terminal().type("\r");
    EXPECT_TRUE(terminal().shows_exactly({"$ echo walrus"})) << shell;
    start_shell(shell, startup + (startup.empty() ? "bind \\cxr 'commandline mine'"
                                                  : "bindkey -s '^Xr' mine"));
    EXPECT_TRUE(becomes("\030r", "mine")) << shell;
  }
}

}  // namespace
}  // namespace hsh::test
