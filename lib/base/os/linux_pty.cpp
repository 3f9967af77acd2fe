#include "base/os/system.hpp"

#ifdef HSH_OS_LINUX

#include <fcntl.h>
#include <poll.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <vector>

#include "base/os/linux_proc.hpp"
#include "base/os/process.hpp"
#include "base/os/pty.hpp"
#include "base/strings.hpp"

namespace hsh::os {
namespace {

// Newer architectures have only the first of each.
constexpr std::array poll_calls{
    SYS_ppoll,
#ifdef SYS_poll
    SYS_poll,
#endif
};
constexpr std::array select_calls{
    SYS_pselect6,
#ifdef SYS_select
    SYS_select,
#endif
};
constexpr std::array epoll_calls{
    SYS_epoll_pwait,
#ifdef SYS_epoll_wait
    SYS_epoll_wait,
#endif
#ifdef SYS_epoll_pwait2
    SYS_epoll_pwait2,
#endif
};
constexpr std::size_t most_descriptors = 1024;

template <typename Item>
std::vector<Item> read_memory(pid_t process, unsigned long address, std::size_t count) {
  const Descriptor memory(open(proc_path(process, "mem").c_str(), O_RDONLY | O_CLOEXEC));
  std::vector<Item> items(count);
  const ssize_t size =
      pread(memory.get(), items.data(), count * sizeof(Item), static_cast<off_t>(address));
  items.resize(size < 0 ? 0 : static_cast<std::size_t>(size) / sizeof(Item));
  return items;
}

// The file descriptors on which a thread waits for input. `call` is its /proc/.../syscall.
std::vector<int> polled_descriptors(pid_t process, const std::string& call) {
  int number = -1;
  unsigned long first = 0;
  unsigned long second = 0;
  std::sscanf(call.c_str(), "%d %lx %lx", &number, &first, &second);
  const auto is_among = [&](const auto& calls) { return std::ranges::count(calls, number) > 0; };
  std::vector<int> descriptors;
  if (is_among(poll_calls)) {
    const std::size_t count = std::min<std::size_t>(second, most_descriptors);
    for (const pollfd& each : read_memory<pollfd>(process, first, count)) {
      descriptors.push_back((each.events & (POLLIN | POLLRDNORM)) != 0 ? each.fd : -1);
    }
  } else if (is_among(select_calls)) {
    constexpr std::size_t bits = sizeof(unsigned long) * CHAR_BIT;
    const std::size_t count = std::min<std::size_t>(first, most_descriptors);
    const auto set = read_memory<unsigned long>(process, second, (count + bits - 1) / bits);
    for (std::size_t at = 0; at < std::min(count, set.size() * bits); ++at) {
      descriptors.push_back((set[at / bits] >> at % bits & 1) != 0 ? static_cast<int>(at) : -1);
    }
  } else if (is_among(epoll_calls)) {
    const std::string name = "fdinfo/" + std::to_string(static_cast<int>(first));
    for (const std::string& line : lines_of(read_proc(process, name).value_or(""))) {
      int descriptor = -1;
      unsigned events = 0;
      std::sscanf(line.c_str(), "tfd: %d events: %x", &descriptor, &events);
      descriptors.push_back((events & EPOLLIN) != 0 ? descriptor : -1);
    }
  }
  std::erase(descriptors, -1);
  return descriptors;
}

bool is_terminal(pid_t process, int descriptor, dev_t terminal) {
  const dev_t dev_tty = makedev(5, 0);
  struct stat status {};
  return stat(proc_path(process, "fd/" + std::to_string(descriptor)).c_str(), &status) == 0 &&
         S_ISCHR(status.st_mode) && (status.st_rdev == terminal || status.st_rdev == dev_tty);
}

Reader reader_in(pid_t process, dev_t terminal) {
  for (const std::string& thread : threads_of(process)) {
    const std::optional<std::string> call = read_proc(process, thread + "syscall");
    if (!call && (errno == EACCES || errno == EPERM)) {
      return Reader::unknown;  // It runs as another user.
    }
    for (const int descriptor : polled_descriptors(process, call.value_or(""))) {
      if (is_terminal(process, descriptor, terminal)) {
        return Reader::waiting;
      }
    }
  }
  return Reader::absent;
}

Descriptor epoll_of(std::initializer_list<std::pair<int, unsigned>> watched) {
  Descriptor queue(epoll_create1(EPOLL_CLOEXEC));
  for (const auto& [descriptor, events] : watched) {
    epoll_event event{.events = events, .data = {}};
    if (queue && epoll_ctl(queue.get(), EPOLL_CTL_ADD, descriptor, &event) < 0) {
      queue.close();
    }
  }
  return queue;
}

}  // namespace

const std::size_t terminal_capacity = 4095;

Reader reader_of(int slave, pid_t root, const std::function<pid_t()>& foreground) {
  // A blocked reader holds a lock, which even a read of no bytes needs.
  if (char nothing = 0; read(slave, &nothing, 0) < 0 && errno == EAGAIN) {
    return Reader::waiting;
  }
  struct stat terminal {};
  if (fstat(slave, &terminal) < 0 || access("/proc/self/syscall", F_OK) < 0) {
    return Reader::unknown;
  }
  const pid_t group = foreground();
  Reader found = Reader::absent;
  for (std::vector<pid_t> processes{root}; !processes.empty();) {
    const pid_t process = processes.back();
    processes.pop_back();
    const Reader reader =
        getpgid(process) == group ? reader_in(process, terminal.st_rdev) : Reader::absent;
    if (reader == Reader::waiting) {
      return reader;
    }
    found = reader == Reader::unknown ? reader : found;
    std::ranges::copy(children_of(process), std::back_inserter(processes));
  }
  return found;
}

// tcsetattr wakes every waiter of the slave, even one that asks for no event. But epoll drops an
// edge whose descriptor is not ready when it is collected. So the slave wakes an inner queue, which
// an eventfd keeps ready, and the edges are those of that queue.
EdgeWatcher EdgeWatcher::of_tcsetattr(int slave) {
  EdgeWatcher watcher;
  auto& [always_ready, inner] = watcher.sources_;
  always_ready = Descriptor(eventfd(1, EFD_CLOEXEC));
  inner = epoll_of({{always_ready.get(), EPOLLIN}, {slave, EPOLLET}});
  watcher.queue_ = epoll_of({{inner.get(), EPOLLIN | EPOLLET}});
  watcher.take();
  return watcher;
}

EdgeWatcher EdgeWatcher::of_input_taken(int master) {
  EdgeWatcher watcher;
  watcher.queue_ = epoll_of({{master, EPOLLOUT | EPOLLET}});
  return watcher;
}

bool EdgeWatcher::take() {
  epoll_event event{};
  return queue_ && epoll_wait(queue_.get(), &event, 1, 0) > 0;
}

}  // namespace hsh::os

#endif
