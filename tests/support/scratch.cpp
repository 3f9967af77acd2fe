#include "support/scratch.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "base/descriptor.hpp"

namespace hsh::test {

Scratch::Scratch() {
  std::string pattern = std::filesystem::temp_directory_path() / "hsh-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) {
    throw_errno("cannot make " + pattern);
  }
  root_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

std::string Scratch::path(std::string_view name) const {
  return name.empty() ? root_ : root_ / name;
}

std::string Scratch::write(std::string_view name, std::string_view content) const {
  std::filesystem::create_directories((root_ / name).parent_path());
  std::ofstream(root_ / name, std::ios::binary) << content;
  return path(name);
}

std::string Scratch::write_program(std::string_view name, std::string_view content) const {
  std::filesystem::permissions(write(name, content), std::filesystem::perms::owner_all);
  return path(name);
}

std::string Scratch::read(std::string_view name) const {
  std::ostringstream content;
  content << std::ifstream(root_ / name, std::ios::binary).rdbuf();
  return content.str();
}

bool Scratch::has(std::string_view name) const { return std::filesystem::exists(root_ / name); }

}  // namespace hsh::test
