#include "base/os/directory_lookup.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <utility>

#include "base/os/linux_proc.hpp"
#include "base/os/process.hpp"
#include "base/os/system.hpp"

namespace hsh::os {

std::optional<std::string> DirectoryLookup::of(pid_t process) {
  if (std::exchange(process_, process) != process) {
    link_.close();
  }
#ifdef HSH_OS_LINUX
  if (!link_) {
    link_ = Descriptor(open(proc_path(process, "cwd").c_str(), O_PATH | O_NOFOLLOW | O_CLOEXEC));
  }
  std::array<char, PATH_MAX> path;
  if (const ssize_t size = readlinkat(link_.get(), "", path.data(), path.size()); size >= 0) {
    return std::string(path.begin(), path.begin() + size);
  }
  link_.close();  // Another process may have the number by now.
#endif
  return directory_of(process);
}

}  // namespace hsh::os
