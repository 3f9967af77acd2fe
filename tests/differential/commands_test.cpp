// The same command and keys on the bare terminal and under hsh.

#include "cases.hpp"
#include "support/scratch.hpp"
#include "support/terminal_run.hpp"

namespace hsh::test {
namespace {

struct Outcome {
  Rows screen;
  std::string received;
  int status = -1;
};

// The script prompts with "N>" for its Nth line, and writes what it reads to the file `received`.
Outcome converse(Strings command, const std::string& script, const Strings& lines) {
  const Scratch home;
  command.insert(command.end(), {"/bin/sh", home.write("script", script)});
  TerminalRun run(command, {.home = home.path(), .columns = 40, .rows = 60});
  for (std::size_t index = 0; index < lines.size(); ++index) {
    EXPECT_TRUE(run.ends_with_row(std::to_string(index) + ">"));
    run.type(lines[index]);
  }
  const int status = run.status();
  EXPECT_TRUE(run.shows("the end"));
  return {run.screen().rows(), home.read("received"), status};
}

void expect_no_difference(const std::string& script, const Strings& lines) {
  const Outcome bare = converse({}, script, lines);
  const Outcome wrapped = converse({HSH_BINARY_DIR "/hsh"}, script, lines);
  EXPECT_NE(bare.received, "");
  EXPECT_EQ(wrapped.received, bare.received);
  EXPECT_EQ(wrapped.screen, bare.screen);
  EXPECT_EQ(wrapped.status, bare.status);
}

Strings typed_lines(const Strings& keys, const std::string& last) {
  Cases cases;
  Strings lines;
  while (lines.size() < 8) {
    lines.push_back(cases.some_of(keys, 10) + "\r");
  }
  lines.push_back(last);
  return lines;
}

std::string script_that(const std::string& starts, const std::string& answers) {
  return starts +
         "\nn=0; while printf '%d> ' $n; IFS= read -r line && [ \"$line\" != quit ]; do\n"
         "printf '%s\\n' \"$line\" >>received; n=$((n + 1)); " +
         answers + "\ndone; echo; echo the end; exit 3\n";
}

TEST(WithAndWithoutHsh, EditedLines) {
  const Strings keys{"ab", "c ", "!!", "'", "\\", "$x", "\177", "\025", "de f\027"};
  expect_no_difference(script_that("", "echo \"got ${#line}\""), typed_lines(keys, "\004"));
}

TEST(WithAndWithoutHsh, LinesThatWrapBetweenColouredOutput) {
  const Strings keys{"a long stretch ", "of words ", "x"};
  expect_no_difference(script_that("", R"(printf '\033[1mbold\033[m\ttab\nover\rOV\n')"),
                       typed_lines(keys, "quit\r"));
}

TEST(WithAndWithoutHsh, LinesReadWithoutEcho) {
  const Strings keys{"ab", "c ", "\177", "\001", "\t", "\033[A"};
  expect_no_difference(script_that("stty -echo", "echo"), typed_lines(keys, "quit\r"));
}

}  // namespace
}  // namespace hsh::test
