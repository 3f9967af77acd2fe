#include "base/private_directory.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>

#include "base/descriptor.hpp"
#include "base/environment.hpp"

namespace hsh {

PrivateDirectory::PrivateDirectory() {
  for (const std::string& parent : {environment("XDG_RUNTIME_DIR").value_or(""),
                                    environment("TMPDIR").value_or(""), std::string("/tmp")}) {
    path_ = parent + "/hsh-XXXXXX";
    if (parent.starts_with('/') && mkdtemp(path_.data()) != nullptr) {
      return;
    }
  }
  throw_errno("cannot make a directory in /tmp");
}

PrivateDirectory::~PrivateDirectory() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

void PrivateDirectory::renew() const {
  struct stat status {};
  if (lstat(path_.c_str(), &status) < 0) {
    if (mkdir(path_.c_str(), 0700) < 0) {
      throw_errno("cannot make " + path_ + " again");
    }
  } else if (!S_ISDIR(status.st_mode) || status.st_uid != geteuid()) {
    errno = EEXIST;
    throw_errno("cannot make " + path_ + " again");
  }
}

std::string PrivateDirectory::write(std::string_view name, std::string_view content) const {
  std::string file_path = path(name);
  const Descriptor file(open(file_path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600));
  if (!file || !write_all(file.get(), content)) {
    throw_errno("cannot write " + file_path);
  }
  return file_path;
}

}  // namespace hsh
