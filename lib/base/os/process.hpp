#pragma once

#include <sys/types.h>

#include <optional>
#include <span>
#include <string>
#include <vector>

// What POSIX does not tell about processes. Where a system does not either, the result is empty.
namespace hsh::os {

std::optional<std::string> own_program();
std::optional<std::string> directory_of(pid_t process);
std::optional<std::string> name_of(pid_t process);
// Each argument with a NUL after it, as ps(1) finds them.
std::optional<std::string> arguments_of(pid_t process);
std::vector<pid_t> children_of(pid_t process);

// Waits for bytes in a pipe and copies them, leaving them there. Returns how many, or 0.
std::size_t peek_in_pipe(int pipe, std::span<char> buffer);

}  // namespace hsh::os
