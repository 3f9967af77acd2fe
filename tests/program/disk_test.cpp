// The history on a real file system that fills up or turns read-only.

#include <unistd.h>

#include "user.hpp"

namespace hsh::test {
namespace {

class SmallDisk : public User {
 protected:
  void SetUp() override {
    if (run("mkdir disk; unshare -Urm mount -t tmpfs none disk").status != 0) {
      GTEST_SKIP() << "this system does not let a user mount a tmpfs in a namespace";
    }
  }

  // Runs a script with a disk of its own, whose history nearly fills its last block.
  TerminalRun& start_with_disk(const std::string& script) {
    home.write("script", "mount -t tmpfs -o size=256k none disk; cp before disk/h\n" + script);
    home.write("before", before);
    return start("exec unshare -Urm sh script");
  }

  const std::string before =
      "secret\n" + std::string(static_cast<std::size_t>(sysconf(_SC_PAGESIZE)) - 12, 'x') + '\n';
};

TEST_F(SmallDisk, AnAppendThatIsCutShortIsTakenBackAndTriedAgain) {
  TerminalRun& user = start_with_disk(R"(cat /dev/zero >disk/filler 2>/dev/null
{ await look; cp disk/h meanwhile; rm disk/filler; touch freed; } &
hsh -H disk/h repl; cp disk/h after)");
  ASSERT_TRUE(user.shows("ask>"));
  ASSERT_TRUE(enter("does not fit", "does not fit"));
  ASSERT_TRUE(user.shows("disk/h: No space left on device"));
  home.write("look", "");
  ASSERT_TRUE(user.until([&] { return home.has("freed"); }));
  ASSERT_TRUE(enter(up + " yet", "does not fit yet"));
  ASSERT_EQ(leave(), 0);
  EXPECT_EQ(home.read("meanwhile"), before);
  EXPECT_EQ(home.read("after"), before + "does not fit\ndoes not fit yet\n");
}

TEST_F(SmallDisk, ARewriteThatFailsLeavesTheFile) {
  const std::pair<std::string, std::string> cases[] = {
      {"cat /dev/zero >disk/filler 2>/dev/null", "No space left on device"},
      {"touch disk/filler; mount -o remount,bind,ro disk", "Read-only file system"}};
  for (const auto& [fault, cause] : cases) {
    TerminalRun& user = start_with_disk(fault + R"(
hsh -H disk/h --forget secret; echo status $?; cp disk/h after; echo disk/*)");
    ASSERT_EQ(user.status(), 0);
    EXPECT_TRUE(user.shows_exactly({"hsh: disk/h: " + cause, "status 1", "disk/filler disk/h"}));
    EXPECT_EQ(home.read("after"), before);
  }
}

}  // namespace
}  // namespace hsh::test
