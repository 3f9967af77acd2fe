#include <sstream>

#include "user.hpp"

namespace hsh::test {
namespace {

class Installation : public User {
 protected:
  std::string fish_completes(const std::string& line) {
    return run("fish -N -c 'source " HSH_SOURCE_DIR "/completions/hsh.fish; complete -C \"" + line +
               "\"'")
        .out;
  }
};

TEST_F(Installation, TheManualsAreClean) {
  // The first level past style leaves out only references to manuals that are not installed here.
  const Result lint = run("cd " HSH_SOURCE_DIR "/man && mandoc -T lint -W warning *.[1-8]");
  EXPECT_EQ(lint.out, "");
  EXPECT_EQ(lint.status, 0);
}

TEST_F(Installation, EveryOptionIsInTheManualAndTheCompletions) {
  std::istringstream names(
      run("grep '^    {\"' " HSH_SOURCE_DIR "/app/option_table.cpp | cut -d '\"' -f 2").out);
  const std::string manual =
      run("mandoc -T ascii " HSH_SOURCE_DIR "/man/hsh.1 | sed 's/.\b//g'").out;
  const std::string for_zsh = run("cat " HSH_SOURCE_DIR "/completions/hsh.zsh").out;
  const std::string for_bash = run("bash -c '. " HSH_SOURCE_DIR
                                   "/completions/hsh.bash; COMP_WORDS=(hsh -C x -); "
                                   "COMP_CWORD=3; _hsh; echo \"${COMPREPLY[*]} \"'")
                                   .out;
  const std::string for_fish = fish_completes("hsh -C x --");
  int count = 0;
  for (std::string name; names >> name; ++count) {
    EXPECT_THAT(manual, HasSubstr("--" + name));
    EXPECT_THAT(for_zsh, HasSubstr("--" + name));
    EXPECT_THAT(for_bash, HasSubstr("--" + name + ' '));
    EXPECT_THAT(for_fish, HasSubstr("--" + name + '\t'));
  }
  EXPECT_GT(count, 40);
}

TEST_F(Installation, FishCompletesValuesAndThenTheCommand) {
  EXPECT_THAT(fish_completes("hsh --language py"), testing::StartsWith("python"));
  EXPECT_THAT(fish_completes("hsh -cC x awai"), testing::StartsWith("await"));
  EXPECT_THAT(fish_completes("hsh --histsize 5 repl .inputr"), testing::StartsWith(".inputrc"));
  EXPECT_EQ(fish_completes("hsh repl --hist"), "");
}

TEST_F(Installation, EachPackageManagerHasItsNames) {
  const auto names = [&](const std::string& manager) {
    return run("HSH_PACKAGE_MANAGER=" + manager +
               " bash -c '. " HSH_SOURCE_DIR
               "/scripts/common.sh; set -- $(package_manager); "
               "echo $(package_names $2 g++ libutf8proc-dev tmux)'")
        .out;
  };
  EXPECT_EQ(names("apt-get"), "g++ libutf8proc-dev tmux\n");
  EXPECT_EQ(names("dnf"), "gcc-c++ utf8proc-devel tmux\n");
  EXPECT_EQ(names("brew"), "utf8proc tmux\n");
  EXPECT_EQ(run("awk '!/^#/ && NF != 6' " HSH_SOURCE_DIR "/scripts/packages.txt").out, "");
}

TEST_F(Installation, TheStaticProgramEditsUtf8InAnEmptyRoot) {
  if (run("mkdir -p root/dev && cp " HSH_BINARY_DIR "/static/hsh root").status != 0) {
    GTEST_SKIP() << "this build has no static program";
  }
  if (run("unshare -Urm mount --rbind /dev root/dev").status != 0) {
    GTEST_SKIP() << "this system does not let a user mount in a namespace";
  }
  home.write("repl.c", R"c(
#include <stdio.h>
int main(void) {
  for (char line[99]; printf("ask> "), fflush(stdout), scanf(" %98[^\n]", line) == 1;) {
    printf("saw <%s>\n", line);
  }
})c");
  ASSERT_EQ(run("cc -static -o root/repl repl.c").status, 0);
  TerminalRun& user = start(
      "exec unshare -Urm sh -c 'mount --rbind /dev root/dev && exec unshare -R root /hsh -H h "
      "/repl'",
      {.variables = {{"TERM", "xterm-256color"}, {"LC_ALL", "en_US.UTF-8"}}, .columns = 20});
  ASSERT_TRUE(user.shows("ask>"));
  // Only a terminal that can move up gets a line that wraps.
  user.type("école 日本語 ünïcödé語\177\001\033u");
  EXPECT_TRUE(user.shows_exactly({"ask> ÉCOLE 日本語 ün", "ïcödé"}));
  EXPECT_TRUE(enter("", "ÉCOLE 日本語 ünïcödé"));
  EXPECT_TRUE(enter(up + "\002\004", "ÉCOLE 日本語 ünïcöd"));
  EXPECT_EQ(leave(), 0);
  EXPECT_EQ(entries("root/h"), (Entries{"ÉCOLE 日本語 ünïcödé", "ÉCOLE 日本語 ünïcöd"}));
}

#ifndef __SANITIZE_ADDRESS__  // A sanitized library needs a sanitized program.
TEST_F(Installation, CanBeMovedAndUsesItsOwnLibraries) {
  HSH_SKIP_IF_PLAIN_POSIX();
  ASSERT_EQ(run("cmake --install " HSH_BINARY_DIR " --prefix first && mv first moved").status, 0);
  EXPECT_THAT(run("moved/bin/hsh --inside sqlite3 :memory: '.shell cat /proc/$PPID/maps'").out,
              testing::ContainsRegex("moved/lib.*/hsh/libreadline.so.8"));
  for (const char* file :
       {"man/man1/hsh.1", "doc/hsh/inputrc.example", "bash-completion/completions/hsh",
        "zsh/site-functions/_hsh", "fish/vendor_completions.d/hsh.fish"}) {
    EXPECT_TRUE(home.has(std::string("moved/share/") + file)) << file;
  }
}
#endif

}  // namespace
}  // namespace hsh::test
