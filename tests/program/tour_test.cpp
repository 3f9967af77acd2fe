// Follows docs/tour.md: its commands, the keys in its tables, and the first code in what they show.
#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "user.hpp"

namespace hsh::test {
namespace {

#ifndef __SANITIZE_ADDRESS__  // A sanitized library needs a sanitized program.

using Tour = User;

std::string keys_in(const std::string& cell) {
  const std::map<std::string, std::string> named{
      {"Enter", "\r"}, {"Tab", "\t"}, {"Up", up}, {"Right", right}};
  std::string keys;
  bool is_text = false;
  for (const std::string& part : split(cell, "`")) {
    for (const std::string& name : is_text ? std::vector<std::string>{} : split(part, " ")) {
      keys += name.empty()             ? ""
              : name.starts_with("C-") ? std::string(1, static_cast<char>(name[2] & 0x1f))
                                       : named.at(name);
    }
    keys += is_text ? part : "";
    is_text = !is_text;
  }
  return keys;
}

TEST_F(Tour, ShowsWhatThePageSays) {
  HSH_SKIP_IF_PLAIN_POSIX();
  home.write(".bashrc", "PS1='$ '\n");
  TerminalRun& user =
      start("export SQLITE_HISTORY=$HOME/own; PS1='% ' exec dash -i", {.columns = 120, .rows = 50});
  int steps = 0;
  bool is_command = false;
  bool has_prompt = false;
  for (const std::string& line : lines_of(read_file(HSH_SOURCE_DIR "/docs/tour.md", 100'000))) {
    if (std::exchange(is_command, line == "```sh")) {
      ASSERT_TRUE(user.ends_with_row("%"));
      has_prompt = line != "hsh dc";
      user.type("clear; " + line + '\r');
      // Keys typed any sooner would be echoed by the terminal.
      ASSERT_TRUE(user.until([&] {
        return (user.settings().c_lflag & ICANON) == 0 || user.screen().text().ends_with("}\n%\n");
      }));
    } else if (const std::vector<std::string> cells = split(line, "|");
               cells.size() == 4 && line != "| Type | And see |" && line != "|---|---|") {
      const std::vector<std::string> seen = split(cells[2], "`");
      user.type(keys_in(cells[1]));
      if (seen.size() > 1) {
        ASSERT_TRUE(seen[2].starts_with(" alone") ? user.has_row(seen[1]) : user.shows(seen[1]))
            << line;
        ASSERT_TRUE(user.until([&] { return !has_prompt || user.screen().cursor().column > 0; }));
        ++steps;
      }
    }
  }
  EXPECT_GT(steps, 15);
}

#endif

}  // namespace
}  // namespace hsh::test
