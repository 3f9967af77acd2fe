#include "base/os/calls.hpp"

#include <fcntl.h>
#include <sys/select.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>

#include "base/descriptor.hpp"
#include "base/os/system.hpp"

#ifdef __APPLE__
#include <crt_externs.h>
#else
extern "C" char** environ;
#endif

#if defined(HSH_OS_LINUX) || defined(HSH_OS_FREEBSD)
#define HSH_HAS_PPOLL_AND_PIPE2
#endif

namespace hsh::os {
namespace {

using Timeout = std::chrono::microseconds;

timespec timespec_of(Timeout timeout) {
  const auto count = std::max<long long>(timeout.count(), 0);
  return {static_cast<time_t>(count / 1'000'000), static_cast<long>(count % 1'000'000 * 1000)};
}

#ifndef HSH_HAS_PPOLL_AND_PIPE2
int wait_in_poll(std::span<pollfd> wanted, Timeout timeout) {
  const auto milliseconds =
      timeout.count() < 0 ? -1 : std::min<long long>((timeout.count() + 999) / 1000, INT_MAX);
  return poll(wanted.data(), static_cast<nfds_t>(wanted.size()), static_cast<int>(milliseconds));
}

// A hang-up shows as input, whose read then fails.
int wait_in_pselect(std::span<pollfd> wanted, Timeout timeout, const sigset_t* mask) {
  struct {
    short event;
    fd_set set;
  } kinds[] = {{POLLIN, {}}, {POLLOUT, {}}, {POLLPRI, {}}};
  int end = 0;
  for (auto& [event, set] : kinds) {
    FD_ZERO(&set);
    for (const pollfd& each : wanted) {
      if (each.fd >= 0 && (each.events & event) != 0) {
        FD_SET(each.fd, &set);
        end = std::max(end, each.fd + 1);
      }
    }
  }
  const timespec limit = timespec_of(timeout);
  const int result = pselect(end, &kinds[0].set, &kinds[1].set, &kinds[2].set,
                             timeout.count() < 0 ? nullptr : &limit, mask);
  if (result < 0 && errno != EBADF) {
    return result;
  }
  if (result < 0) {
    return wait_in_poll(wanted, timeout);  // It says which one is closed.
  }
  for (pollfd& each : wanted) {
    each.revents = 0;
    for (auto& [event, set] : kinds) {
      if (each.fd >= 0 && (each.events & event) != 0 && FD_ISSET(each.fd, &set)) {
        each.revents = static_cast<short>(each.revents | event);
      }
    }
  }
  return static_cast<int>(
      std::ranges::count_if(wanted, [](const pollfd& each) { return each.revents != 0; }));
}
#endif

}  // namespace

int wait_for_events(std::span<pollfd> wanted, Timeout timeout, const sigset_t* mask) {
#ifdef HSH_HAS_PPOLL_AND_PIPE2
  const timespec limit = timespec_of(timeout);
  return ppoll(wanted.data(), static_cast<nfds_t>(wanted.size()),
               timeout.count() < 0 ? nullptr : &limit, mask);
#else
  if (std::ranges::any_of(wanted, [](const pollfd& each) { return each.fd >= FD_SETSIZE; })) {
    sigset_t before;
    pthread_sigmask(SIG_SETMASK, mask, &before);
    const int result = wait_in_poll(wanted, timeout);
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    return result;
  }
  if (mask == nullptr) {
    const int result = wait_in_poll(wanted, timeout);
    const auto is_refused = [](const pollfd& each) { return (each.revents & POLLNVAL) != 0; };
    if (result <= 0 || std::ranges::none_of(wanted, is_refused)) {
      return result;
    }
  }
  return wait_in_pselect(wanted, timeout, mask);
#endif
}

pid_t fork_to_execute(const std::function<void()>& execute) {
  // NOLINTBEGIN(clang-analyzer-*): posix_spawn(3) cannot set a terminal's foreground group.
#ifdef HSH_OS_LINUX
  const pid_t child = vfork();
#else
  const pid_t child = fork();
#endif
  if (child == 0) {
    execute();
    _exit(1);
  }
  // NOLINTEND(clang-analyzer-*)
  return child;
}

void skip_access_times([[maybe_unused]] int file) {
#ifdef HSH_OS_LINUX
  fcntl(file, F_SETFL, fcntl(file, F_GETFL) | O_NOATIME);
#endif
}

void close_from(int lowest) {
#if defined(HSH_OS_FREEBSD) || \
    (defined(HSH_OS_LINUX) && defined(__GLIBC__) && __GLIBC_MINOR__ >= 34)
  closefrom(lowest);
#else
  // The limit may be a billion, and descriptors are handed out from the bottom.
  constexpr long most = 65536;
  const long limit = sysconf(_SC_OPEN_MAX);
  for (int descriptor = lowest; descriptor < (limit < 0 ? most : std::min(limit, most));
       ++descriptor) {
    close(descriptor);
  }
#endif
}

std::chrono::nanoseconds change_time(const struct stat& status) {
#ifdef __APPLE__
  const timespec time = status.st_ctimespec;
#else
  const timespec time = status.st_ctim;
#endif
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

char** environment_entries() {
#ifdef __APPLE__
  return *_NSGetEnviron();
#else
  return environ;
#endif
}

}  // namespace hsh::os

hsh::Pipe hsh::Pipe::make(int flags) {
  int ends[2];
#ifdef HSH_HAS_PPOLL_AND_PIPE2
  const bool is_made = pipe2(ends, O_CLOEXEC | flags) == 0;
#else
  const bool is_made =
      pipe(ends) == 0 && std::ranges::all_of(ends, [&](int end) {
        return fcntl(end, F_SETFD, FD_CLOEXEC) == 0 && fcntl(end, F_SETFL, flags) == 0;
      });
#endif
  if (!is_made) {
    throw_errno("cannot make a pipe");
  }
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}
