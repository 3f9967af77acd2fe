// Each limit in the manual, met by the program in 500 MB of address space and a minute of CPU time.

#include "user.hpp"

namespace hsh::test {
namespace {

#ifndef __SANITIZE_ADDRESS__
const std::string confined = "ulimit -v 500000; ulimit -t 60; ";
#else
const std::string confined;  // The sanitizer reserves far more.
#endif

constexpr std::size_t mebibyte = std::size_t{1} << 20;

class Confined : public User {
 protected:
  // Expects the keys to bring the message, and the line before them to be there still.
  void expect_refusal(const std::string& options, const std::string& keys,
                      const std::string& message) {
    ASSERT_TRUE(start(confined + "exec hsh " + options + " repl").shows("ask>"));
    terminal().type("kept" + keys);
    EXPECT_TRUE(terminal().shows(message));
    EXPECT_TRUE(enter("", "kept"));
    EXPECT_EQ(leave(), 0);
    EXPECT_TRUE(terminal().has_first_settings());
  }
};

TEST_F(Confined, AnInputrcEnds) {
  home.write("loop", "$include loop\n$include loop\n");
  const std::pair<const char*, const char*> cases[] = {
      {"hsh --check-inputrc /dev/zero", "larger than 4 MiB"},
      {"yes '$include /dev/null' | hsh --check-inputrc /dev/stdin", "larger than 4 MiB"},
      {"hsh --check-inputrc loop", "more than 32 deep"},
      {"yes '$if hsh' | head -n 257 >deep; hsh --check-inputrc deep", "deep:257: conditionals"}};
  for (const auto& [command, message] : cases) {
    const Result result = run(confined + command);
    EXPECT_THAT(result.out, HasSubstr(message));
    EXPECT_EQ(result.status, 1) << command;
  }
}

TEST_F(Confined, KeysLeaveTheLine) {
  inputrc(R"("\C-t": "\C-t"
)");
  expect_refusal("", "\024", "more than 16 deep");
  expect_refusal("", "\030(\001\005\030)\033999999\030e", "more than 1000000 keys");
  expect_refusal("", "\0331000001", "more than 1000000");
  expect_refusal("", paste(std::string(17 * mebibyte, 'x')), "longer than 16 MiB");
}

TEST_F(Confined, AnEndlessEscapeSequenceIsDropped) {
  expect_refusal("", "\033]0;" + std::string(mebibyte, 'x') + "\007", "longer than 64 KiB");
}

TEST_F(Confined, AHugeLanguageFileIsNamed) {
  home.write(".config/hsh/languages/big.lang", "");
  ASSERT_EQ(run("truncate -s 1G .config/hsh/languages/big.lang").status, 0);
  EXPECT_THAT(run(confined + "hsh --language big repl").err,
              HasSubstr("big.lang: past the limit of 1 MiB"));
}

TEST_F(Confined, OnlyTheLastOutputIsCompletedFrom) {
  home.write("out", "early-word\r" + std::string(mebibyte, '\r') + "late-word\n");
  ASSERT_TRUE(start(confined + "exec hsh sh -c 'cat out; exec repl'").shows("ask>"));
  EXPECT_TRUE(enter("ear\030o lat\030o", "ear late-word "));
}

#ifndef __SANITIZE_ADDRESS__  // Laying out a million rows takes too long there.
TEST_F(Confined, AHugeTextIsShownPlain) {
  TerminalRun& user =
      start(confined + "exec hsh --read --language sql -S '> '", {.columns = 200, .rows = 4});
  ASSERT_TRUE(user.shows(">"));
  const auto is_colored = [&] {
    return user.screen().styles(user.screen().cursor().row).ends_with('c');
  };
  user.type(paste(std::string(mebibyte - 8, '\n')) + " select");
  EXPECT_TRUE(user.shows("select") && user.until(is_colored));
  user.type(" from");
  EXPECT_TRUE(user.shows("select from") && user.until(std::not_fn(is_colored)));
}
#endif

TEST_F(Confined, HelpersThatNeverEndAreGivenUp) {
  home.write_program("bin/huge", R"(#!/bin/sh
printf '\376\377\377\377\177' >/dev/fd/$RLWRAP_OUTPUT_PIPE_FD
exec cat /dev/fd/$RLWRAP_INPUT_PIPE_FD >/dev/null
)");
  expect_refusal("--completer yes", "\t", "limit of 16 MiB");
  expect_refusal("-z huge", "", "limit of 16 MiB");
}

TEST_F(Confined, AnExpansionThatIsTooLongRunsNothing) {
  home.write("h", std::string(mebibyte, 'x') + "\nlast\n");
  ASSERT_TRUE(start(confined + "exec hsh --expand -H h repl").shows("ask>"));
  terminal().type("!1 !# !# !# !# !#\r");
  EXPECT_TRUE(terminal().shows("limit of 16 MiB"));
  EXPECT_TRUE(enter("!2", "last"));
}

TEST_F(Confined, EndlessFilesAreNamed) {
  EXPECT_TRUE(start(confined + "hsh -f /dev/zero repl").shows("/dev/zero: past the limit"));
  expect_refusal("-H /dev/zero", "", "/dev/zero: Not a regular file");
  ASSERT_EQ(run("echo first >h; truncate -s 1G h").status, 0);
  expect_refusal("-H h", up, "h: an entry is past the limit of 16 MiB");
  EXPECT_THAT(run(confined + "hsh --read </dev/zero").err, HasSubstr("limit of 16 MiB"));
  EXPECT_THAT(run(confined + "hsh -H new --import /dev/zero").err, HasSubstr("/dev/zero: "));
  HSH_SKIP_IF_PLAIN_POSIX();  // It reads a pipe byte by byte, which takes too long here.
  EXPECT_THAT(run(confined + "cat /dev/zero | hsh --read").err, HasSubstr("limit of 16 MiB"));
}

}  // namespace
}  // namespace hsh::test
