#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <set>

namespace hsh {
namespace {

// For each directory under lib/, the others that it includes from.
using Includes = std::map<std::string, std::set<std::string>>;

Includes includes_under(const std::filesystem::path& root) {
  constexpr std::string_view directive = "#include \"";
  Includes includes;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(root)) {
    const std::filesystem::path directory = entry.path().parent_path().lexically_relative(root);
    std::ifstream file(entry.path());
    for (std::string line; entry.is_regular_file() && std::getline(file, line);) {
      if (line.starts_with(directive)) {
        const std::filesystem::path header =
            line.substr(directive.size(), line.find('"', directive.size()) - directive.size());
        if (exists(root / header) && header.parent_path() != directory) {
          includes[directory].insert(header.parent_path());
        }
      }
    }
  }
  return includes;
}

// A chain of includes from `from` to `to`, or an empty string.
std::string chain(Includes& includes, const std::string& from, const std::string& to,
                  std::set<std::string>& visited) {
  for (const std::string& next : includes[from]) {
    const std::string rest = next == to                    ? to
                             : visited.insert(next).second ? chain(includes, next, to, visited)
                                                           : "";
    if (!rest.empty()) {
      return std::string(from).append(" -> ").append(rest);
    }
  }
  return {};
}

TEST(Layers, NoDirectoriesIncludeEachOtherInACycle) {
  Includes includes = includes_under(HSH_SOURCE_DIR "/lib");
  ASSERT_TRUE(includes["history"].contains("base"));
  for (const auto& each : Includes(includes)) {
    std::set<std::string> visited;
    EXPECT_EQ(chain(includes, each.first, each.first, visited), "");
  }
}

}  // namespace
}  // namespace hsh
