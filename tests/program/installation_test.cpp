#include <sstream>

#include "user.hpp"

namespace hsh::test {
namespace {

using Installation = User;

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
  int count = 0;
  for (std::string name; names >> name; ++count) {
    EXPECT_THAT(manual, HasSubstr("--" + name));
    EXPECT_THAT(for_zsh, HasSubstr("--" + name));
    EXPECT_THAT(for_bash, HasSubstr("--" + name + ' '));
  }
  EXPECT_GT(count, 40);
}

#ifndef __SANITIZE_ADDRESS__  // A sanitized library needs a sanitized program.
TEST_F(Installation, CanBeMovedAndUsesItsOwnLibraries) {
  ASSERT_EQ(run("cmake --install " HSH_BINARY_DIR " --prefix first && mv first moved").status, 0);
  EXPECT_THAT(run("moved/bin/hsh --inside sqlite3 :memory: '.shell cat /proc/$PPID/maps'").out,
              testing::ContainsRegex("moved/lib.*/hsh/libreadline.so.8"));
  for (const char* file : {"man/man1/hsh.1", "doc/hsh/inputrc.example",
                           "bash-completion/completions/hsh", "zsh/site-functions/_hsh"}) {
    EXPECT_TRUE(home.has(std::string("moved/share/") + file)) << file;
  }
}
#endif

}  // namespace
}  // namespace hsh::test
