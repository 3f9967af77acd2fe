#include "terminal/event_loop.hpp"

#include <gtest/gtest.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <csignal>
#include <list>
#include <memory>
#include <string>

#include "terminal/process.hpp"

namespace hsh::terminal {
namespace {

using namespace std::chrono_literals;

class Loop : public testing::Test {
 protected:
  std::function<void()> log(char letter) {
    return [this, letter] { calls += letter; };
  }
  void after(Milliseconds time) {
    now += time;
    loop.run_once(false);
  }

  TimePoint now;
  EventLoop loop{[this] { return now; }};
  std::string calls;
  Pipe pipe = Pipe::make();
};

TEST_F(Loop, ATimerExpiresOnceByTheLoopsClock) {
  Timer timer(loop, log('t'));
  timer.start(1h);
  after(59min);
  EXPECT_EQ(calls, "");
  after(1min);
  after(2h);
  EXPECT_EQ(calls, "t");
  EXPECT_FALSE(timer.is_set());
}

TEST_F(Loop, ItMayHaveMoreSourcesThanTheProcessHasDescriptors) {
  rlimit before{};
  getrlimit(RLIMIT_NOFILE, &before);
  const rlimit low{64, before.rlim_max};
  std::list<Timer> timers;
  while (timers.size() <= low.rlim_cur) {
    timers.emplace_back(loop, log('t'));
  }
  DescriptorWatch watch(loop, log('d'));
  watch.start(pipe.writer.get(), POLLOUT);
  setrlimit(RLIMIT_NOFILE, &low);
  after(0ms);
  setrlimit(RLIMIT_NOFILE, &before);
  EXPECT_EQ(calls, "d");
}

TEST_F(Loop, DescriptorsComeBeforeTimersAndATimerWaitsForTheNextRound) {
  Timer early(loop, log('e'));
  Timer late(loop, log('l'));
  DescriptorWatch watch(loop, [&] {
    calls += 'd';
    watch.stop();
    late.start(0ms);
  });
  write_all(pipe.writer.get(), "x");
  watch.start(pipe.reader.get());
  early.start(0ms);
  after(0ms);
  EXPECT_EQ(calls, "de");
  after(0ms);
  EXPECT_EQ(calls, "del");
}

TEST_F(Loop, ASourceThatAnotherDestroysIsNotCalled) {
  std::unique_ptr<DescriptorWatch> second;
  DescriptorWatch first(loop, [&] { second.reset(); });
  second = std::make_unique<DescriptorWatch>(loop, log('s'));
  write_all(pipe.writer.get(), "x");
  first.start(pipe.reader.get());
  second->start(pipe.reader.get());
  after(0ms);
  EXPECT_EQ(calls, "");
}

TEST_F(Loop, AHandlerThatWaitsLetsOnlyReentrantSourcesRun) {
  Timer deferred(loop, log('d'));
  Timer allowed(loop, log('a'), Reentry::allowed);
  Timer waiting(loop, [&] {
    deferred.start(0ms);
    allowed.start(0ms);
    loop.wait_until([&] { return !calls.empty(); });
    calls += 'w';
  });
  waiting.start(0ms);
  after(0ms);
  after(0ms);
  EXPECT_EQ(calls, "awd");
}

TEST_F(Loop, AnInnerSignalWatchTakesOnlyItsOwnSignals) {
  SignalWatch outer(loop, {SIGUSR1, SIGUSR2}, [&](int) { calls += 'o'; });
  {
    SignalWatch inner(loop, {SIGUSR1}, [&](int) { calls += 'i'; });
    raise(SIGUSR1);
    raise(SIGUSR2);
    after(0ms);
  }
  raise(SIGUSR1);
  after(0ms);
  EXPECT_EQ(calls, "oio");
}

TEST_F(Loop, ReportsAChildsStopAndEnd) {
  const pid_t child = start({{"sh", "-c", "kill -STOP $$; exit 3"}});
  std::optional<int> end;
  ChildWatch watch(loop, child, [&](int status) {
    if (WIFSTOPPED(status)) {
      calls += 's';
      kill(child, SIGCONT);
    } else {
      end = status;
    }
  });
  while (!end) {
    loop.run_once();
  }
  EXPECT_EQ(calls, "s");
  EXPECT_EQ(end, 3 << 8);
}

}  // namespace
}  // namespace hsh::terminal
