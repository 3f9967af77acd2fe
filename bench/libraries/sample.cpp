#include "sample.hpp"

#include <unistd.h>

#include <array>
#include <filesystem>
#include <fstream>
#include <map>
#include <random>

#include "history/context/note.hpp"

namespace hsh::bench {
namespace {

struct SampleFile {
  ~SampleFile() {
    unlink(path.c_str());
    unlink((path + ".context").c_str());
  }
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

const std::string& sample_with_context(std::int64_t entries) {
  const std::string& path = sample_history(entries, true);
  if (!std::filesystem::exists(path + ".context")) {
    std::ifstream records(path);
    std::ofstream notes(path + ".context");
    history::Position offset = 0;
    history::Entry entry{{}, 1700000000};
    int number = 0;
    for (std::string stamp; std::getline(records, stamp) && std::getline(records, entry.text);
         ++number) {
      entry.context = {"/home/user/project" + std::to_string(number % 20), number % 10 == 9 ? 1 : 0,
                       25};
      notes << history::note_for(offset, entry);
      offset += std::ssize(stamp) + std::ssize(entry.text) + 2;
    }
  }
  return path;
}

}  // namespace hsh::bench
