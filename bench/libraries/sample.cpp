#include "sample.hpp"

#include <unistd.h>

#include <array>
#include <filesystem>
#include <fstream>
#include <map>
#include <random>

namespace hsh::bench {
namespace {

struct SampleFile {
  ~SampleFile() { unlink(path.c_str()); }
  std::string path;
};

}  // namespace

const std::string& sample_history(std::int64_t entries) {
  static std::map<std::int64_t, SampleFile> files;
  std::string& path = files[entries].path;
  if (!path.empty()) {
    return path;
  }
  path = std::filesystem::temp_directory_path() /
         ("hsh-bench-" + std::to_string(getpid()) + '-' + std::to_string(entries));
  constexpr std::array words{"git",    "commit", "push",   "origin",   "make",     "-j4",
                             "select", "from",   "where",  "accounts", "ssh",      "build/",
                             "cargo",  "test",   "--help", "grep",     "src/main", "tail"};
  std::mt19937 random(1);
  std::ofstream file(path);
  file << oldest_entry << '\n';
  for (std::int64_t number = 1; number < entries; ++number) {
    for (int count = 0; count < 5; ++count) {
      file << words[random() % words.size()] << ' ';
    }
    file << number << '\n';
  }
  return path;
}

}  // namespace hsh::bench
