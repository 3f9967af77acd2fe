#pragma once

#include <string>
#include <string_view>

namespace hsh {

// A directory that only its owner can enter. The destructor removes it with its files.
class PrivateDirectory {
 public:
  PrivateDirectory();
  PrivateDirectory(const PrivateDirectory&) = delete;
  PrivateDirectory& operator=(const PrivateDirectory&) = delete;
  ~PrivateDirectory();

  const std::string& path() const { return path_; }
  std::string path(std::string_view name) const { return path_ + '/' + std::string(name); }
  // Makes the directory again if it has been deleted. Throws if that fails, or if another user has
  // taken its name.
  void renew() const;
  // Returns the file's path.
  std::string write(std::string_view name, std::string_view content) const;

 private:
  std::string path_;
};

}  // namespace hsh
