#include "shell/suggestions.hpp"

#include <gmock/gmock.h>

#include <set>

namespace hsh::shell {
namespace {

TEST(IsUnfit, OnlyIfACommandOrAFileIsKnownToBeMissing) {
  const std::set<std::string> files{"here.txt", "my file", "/origin/there.txt"};
  const Surroundings here{
      [](const std::string& name) {
        return name == "slow" ? std::nullopt : std::optional(name != "typo" && name != "./gone");
      },
      [&](const std::string& path) { return std::optional(files.contains(path)); }};
  for (const char* command : {"typo a", "A=1 typo", "ls | 'ty'po", "./gone", "cat gone", "cd gone",
                              "cat -n here.txt gone", "vi there.txt"}) {
    EXPECT_TRUE(is_unfit(command, "/origin", here)) << command;
  }
  for (const char* command : {"slow", "cat here.txt 'my file'", "cat my\\ file >new", "cat *.c $a",
                              "cd -", "head -n 5 here.txt", "vi new", "git push origin",
                              "make && ./gone", "ls; cat gone", "typo() { :; }; typo", "$typo"}) {
    EXPECT_FALSE(is_unfit(command, "/origin", here)) << command;
  }
}

}  // namespace
}  // namespace hsh::shell
