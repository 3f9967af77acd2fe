#pragma once

#include <sys/types.h>

#include <cstddef>
#include <span>

namespace hsh::wrap {

// For -U: a command may blank a password among its arguments, which ps would still show in ours.
class ArgumentMirror {
 public:
  // The command's arguments are the last `count` of `argv`.
  ArgumentMirror(char** argv, std::size_t count);

  void copy_from(pid_t command);

 private:
  std::span<char> ours_;
};

}  // namespace hsh::wrap
