#include <fcntl.h>
#include <gtest/gtest.h>
#include <termios.h>
#include <unistd.h>

#include <cstdlib>
#include <string>

#include "base/os/pty.hpp"

namespace hsh::os {
namespace {

TEST(EdgeWatcher, HearsOfTcsetattrWhileTheTerminalIsFull) {
  const Descriptor master(posix_openpt(O_RDWR | O_NOCTTY));
  ASSERT_EQ(unlockpt(master.get()), 0);
  const Descriptor slave(open(ptsname(master.get()), O_RDWR | O_NOCTTY | O_NONBLOCK));
  EdgeWatcher watcher = EdgeWatcher::of_tcsetattr(slave.get());
  if (watcher.descriptor() < 0) {
    GTEST_SKIP() << "this system has no such events";
  }
  ASSERT_EQ(write(master.get(), "line\n", 5), 5);
  ASSERT_EQ(write(slave.get(), "text", 4), 4);
  EXPECT_FALSE(watcher.take());

  termios settings{};
  tcgetattr(slave.get(), &settings);
  tcsetattr(slave.get(), TCSANOW, &settings);
  tcflow(slave.get(), TCOOFF);
  EXPECT_TRUE(watcher.take());
  EXPECT_FALSE(watcher.take());
}

}  // namespace
}  // namespace hsh::os
