#pragma once

#include <poll.h>
#include <sys/stat.h>

#include <chrono>
#include <csignal>
#include <functional>
#include <span>

// Calls that some systems lack, or get wrong.
namespace hsh::os {

// As ppoll(2), but a negative timeout never ends. It also works on /dev/tty, which macOS's poll(2)
// refuses.
int wait_for_events(std::span<pollfd> wanted, std::chrono::microseconds timeout,
                    const sigset_t* mask = nullptr);

// As fork(2), but the child runs only `execute`, which is to end in exec, and fails if it returns.
// It may share our memory until then, so it must keep to system calls.
pid_t fork_to_execute(const std::function<void()>& execute);

// As closefrom(3).
void close_from(int lowest);

// Lets reads of a file leave its atime alone, where the system and the file's owner allow that.
void skip_access_times(int file);

// `st_ctim`, which has another name on macOS.
std::chrono::nanoseconds change_time(const struct stat& status);

// `environ`, which a shared library on macOS cannot name.
char** environment_entries();

}  // namespace hsh::os
