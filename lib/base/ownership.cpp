#include "base/ownership.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <tuple>

#include "base/descriptor.hpp"
#include "base/environment.hpp"
#include "base/strings.hpp"

namespace hsh {

void give_to_home_owner(int descriptor, const std::string& path) {
  const auto home = geteuid() == 0 ? environment("HOME") : std::nullopt;
  const std::string parent_path = std::string(directory_part(path)) + '.';
  struct stat owner {};
  struct stat parent {};
  if (home && stat(home->c_str(), &owner) == 0 && owner.st_uid != 0 &&
      stat(parent_path.c_str(), &parent) == 0 && parent.st_uid == owner.st_uid) {
    // This fails only where files have no owners, or root has no rights.
    std::ignore = fchown(descriptor, parent.st_uid, parent.st_gid);
  }
}

void make_parent_directories(const std::string& path) {
  for (std::size_t slash = 0; (slash = path.find('/', slash + 1)) != std::string::npos;) {
    const std::string name = path.substr(0, slash);
    if (mkdir(name.c_str(), 0700) == 0) {
      const Descriptor made(open(name.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC));
      give_to_home_owner(made.get(), name);
    }
  }
}

}  // namespace hsh
