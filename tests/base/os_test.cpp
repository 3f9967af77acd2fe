#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <string>

#include "base/environment.hpp"
#include "base/os/calls.hpp"
#include "base/os/directory_lookup.hpp"
#include "base/os/loader_variable.hpp"
#include "base/os/process.hpp"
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

TEST(DirectoryLookup, FollowsAProcessUntilItEnds) {
  if (!directory_of(getpid())) {
    GTEST_SKIP() << "this system does not tell";
  }
  const std::string here = std::filesystem::current_path();
  const pid_t child = fork();
  if (child == 0) {
    raise(SIGSTOP);
    const int moved = chdir("/dev");
    raise(SIGSTOP);
    _exit(moved);
  }
  const auto wait_and_ask = [child](DirectoryLookup& lookup) {
    waitpid(child, nullptr, WUNTRACED);
    return lookup.of(child);
  };
  DirectoryLookup lookup;
  EXPECT_EQ(wait_and_ask(lookup), here);
  kill(child, SIGCONT);
  EXPECT_EQ(wait_and_ask(lookup), "/dev");
  EXPECT_EQ(lookup.of(getpid()), here);
  EXPECT_EQ(lookup.of(child), "/dev");
  kill(child, SIGCONT);
  EXPECT_EQ(wait_and_ask(lookup), std::nullopt);
}

TEST(WaitForEvents, ReportsEachDescriptorWithAMaskAndWithout) {
  const Pipe empty = Pipe::make();
  const Pipe full = Pipe::make();
  ASSERT_TRUE(write_all(full.writer.get(), "x"));
  sigset_t none;
  sigemptyset(&none);
  for (const sigset_t* mask : std::array<const sigset_t*, 2>{nullptr, &none}) {
    std::array<pollfd, 4> wanted{{{empty.reader.get(), POLLIN, 0},
                                  {-1, POLLIN, 0},
                                  {full.reader.get(), POLLIN, 0},
                                  {empty.writer.get(), POLLOUT, 0}}};
    EXPECT_EQ(wait_for_events(wanted, std::chrono::seconds(-1), mask), 2);
    EXPECT_EQ(wanted[0].revents | wanted[1].revents, 0);
    EXPECT_EQ(wanted[2].revents, POLLIN);
    EXPECT_EQ(wanted[3].revents, POLLOUT);
    EXPECT_EQ(wait_for_events({wanted.data(), 2}, std::chrono::microseconds(1), mask), 0);
  }
}

TEST(WaitForEvents, EndsForASignalThatWasPending) {
  sigset_t held;
  sigset_t usual;
  sigemptyset(&held);
  sigaddset(&held, SIGUSR1);
  const auto before = std::signal(SIGUSR1, [](int) {});
  sigprocmask(SIG_BLOCK, &held, &usual);
  raise(SIGUSR1);
  EXPECT_EQ(wait_for_events({}, std::chrono::seconds(-1), &usual), -1);
  EXPECT_EQ(errno, EINTR);
  sigprocmask(SIG_SETMASK, &usual, nullptr);
  std::signal(SIGUSR1, before);
}

TEST(LoaderVariable, PutsOursFirstAndLeavesNoTrace) {
  const LoaderVariable list{"HSH_TEST_LIST", ':'};
  const std::pair<const char*, const char*> cases[] = {
      {nullptr, "ours"}, {"", "ours"}, {"a:b", "ours:a:b"}};
  for (const auto& [before, during] : cases) {
    before != nullptr ? setenv(list.name, before, 1) : unsetenv(list.name);
    for (const auto& [name, value] : list.offer("ours", "name=x")) {
      setenv(name.c_str(), value.c_str(), 1);
    }
    EXPECT_STREQ(std::getenv(list.name), during);
    EXPECT_EQ(settings_in_environment(), "name=x");
    list.withdraw();
    EXPECT_STREQ(std::getenv(list.name), before);
    EXPECT_EQ(settings_in_environment(), std::nullopt);
    EXPECT_EQ(environment("HSH_OUTSIDE"), std::nullopt);
  }
}

}  // namespace
}  // namespace hsh::os
