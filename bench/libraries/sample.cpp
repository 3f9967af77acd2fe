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

const std::string& sample_history(std::int64_t entries, bool stamped) {
  static std::map<std::pair<std::int64_t, bool>, SampleFile> files;
  std::string& path = files[{entries, stamped}].path;
  if (!path.empty()) {
    return path;
  }
  path = std::filesystem::temp_directory_path() /
         ("hsh-bench-" + std::to_string(getpid()) + '-' + std::to_string(files.size()));
  constexpr std::array words{"git",    "commit", "push",   "origin",   "make",     "-j4",
                             "select", "from",   "where",  "accounts", "ssh",      "build/",
                             "cargo",  "test",   "--help", "grep",     "src/main", "tail"};
  std::mt19937 random(1);
  std::ofstream file(path);
  const char* const stamp = stamped ? "#1700000000\n" : "";
  file << stamp << oldest_entry << '\n';
  for (std::int64_t number = 1; number < entries; ++number) {
    file << stamp;
    for (int count = 0; count < 5; ++count) {
      file << words[random() % words.size()] << ' ';
    }
    file << number << '\n';
  }
  return path;
}

}  // namespace hsh::bench
