#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

// Linux's /proc. A process may end at any moment, so nothing here throws.
namespace hsh::os {

std::string proc_path(pid_t process, const std::string& name);
// Returns nullopt, with errno set, if it cannot be read.
std::optional<std::string> read_proc(pid_t process, const std::string& name);
// "task/ID/" for each thread.
std::vector<std::string> threads_of(pid_t process);

}  // namespace hsh::os
