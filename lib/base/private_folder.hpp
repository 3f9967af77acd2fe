#pragma once

#include <string>
#include <string_view>

namespace hsh {

// A folder that only its owner can enter. It goes, with all in it, when this ends.
class PrivateFolder {
 public:
  PrivateFolder();
  PrivateFolder(const PrivateFolder&) = delete;
  PrivateFolder& operator=(const PrivateFolder&) = delete;
  ~PrivateFolder();

  const std::string& path() const { return path_; }
  std::string path(std::string_view name) const { return path_ + '/' + std::string(name); }
  // Makes the folder again if it has been deleted. Throws if that fails, or if someone else has.
  void renew() const;
  // Returns the file's path.
  std::string write(std::string_view name, std::string_view content) const;

 private:
  std::string path_;
};

}  // namespace hsh
