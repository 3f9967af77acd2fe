#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace hsh::test {

// An empty directory that lasts as long as a test. It serves as HOME too.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::string path(std::string_view name = {}) const;
  // These return the file's path, and make the directories that lead to it.
  std::string write(std::string_view name, std::string_view content) const;
  std::string write_program(std::string_view name, std::string_view content) const;
  // Empty if there is no such file.
  std::string read(std::string_view name) const;
  bool has(std::string_view name) const;

 private:
  std::filesystem::path root_;
};

}  // namespace hsh::test
