#pragma once

#include <sys/types.h>

#include <optional>
#include <string>

#include "base/descriptor.hpp"

namespace hsh::os {

// directory_of(), for a caller that asks at every line. On Linux it keeps the link in /proc open,
// since finding that takes longer than reading it.
class DirectoryLookup {
 public:
  std::optional<std::string> of(pid_t process);

 private:
  pid_t process_ = 0;
  Descriptor link_;
};

}  // namespace hsh::os
