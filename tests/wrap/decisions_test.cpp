// The wrapper's decisions, apart from the I/O that feeds them.

#include <gtest/gtest.h>

#include "wrap/input/key_owner.hpp"
#include "wrap/input/pacing.hpp"
#include "wrap/input/secrets.hpp"
#include "wrap/output/echo_filter.hpp"
#include "wrap/output/prompt_style.hpp"
#include "wrap/output/reports.hpp"

namespace hsh::wrap {
namespace {

using namespace std::chrono_literals;
using os::Reader;

TEST(Judge, StoresOnlyOnEvidence) {
  using enum Reading;
  using enum Verdict;
  constexpr auto on = EchoHistory::always_on;
  constexpr auto unsure = EchoHistory::unknown;
  constexpr auto off = EchoHistory::was_off;
  const struct {
    const char* name;
    PendingLine line;
    Reading reading;
    EchoHistory echo;
    Verdict verdict;
  } cases[] = {
      {"a reader waits", {false, true, Reader::waiting}, not_yet, off, store},
      {"it waits with echo off", {false, false, Reader::waiting}, not_yet, on, drop},
      {"-a", {true, false, Reader::absent}, not_yet, off, store},
      {"typed ahead", {false, true, Reader::absent}, not_yet, on, wait},
      {"and read untouched", {false, true, Reader::absent}, later, on, store},
      {"and read past a tcsetattr", {false, true, Reader::absent}, at_once, unsure, drop},
      {"and read with echo off", {false, true, Reader::absent}, later, off, drop},
      {"no reader seen at a prompt", {false, true, Reader::absent, true}, at_once, unsure, drop},
      {"POSIX, at a prompt", {false, true, Reader::unknown, true}, at_once, unsure, store},
      {"POSIX, read late", {false, true, Reader::unknown, true}, later, unsure, drop},
      {"POSIX, echo went off", {false, true, Reader::unknown, true}, at_once, off, drop},
      {"POSIX, a fresh prompt", {false, true, Reader::unknown, false}, at_once, unsure, drop},
  };
  for (const auto& each : cases) {
    EXPECT_EQ(judge(each.line, each.reading, each.echo), each.verdict) << each.name;
  }
  EXPECT_TRUE(speaks_of_secret("Enter PASSWORD: "));
  EXPECT_FALSE(speaks_of_secret("SQL> "));
  EXPECT_TRUE(has_prompt_for_secret("echo\r\nEnter passphrase for 'id': \r\nWelcome\r\n"));
  EXPECT_TRUE(has_prompt_for_secret("Password: Welcome"));
  EXPECT_FALSE(has_prompt_for_secret("select password from t\r\nError code: 5\r\nRows:\r\n"));
}

TEST(Pacing, WaitsForTheCommandButNeverForEver) {
  using enum Pace;
  using enum Step;
  const struct {
    const char* name;
    Pace pace;
    Readiness command;
    Step step;
  } cases[] = {
      {"no pace", at_once, {}, write},
      {"a reader", patient, {Reader::waiting}, write},
      {"its prompt is not shown yet", patient, {Reader::waiting, true, true}, wait},
      {"a long statement", patient, {Reader::absent, true, false, false, 9s, 9s}, wait},
      {"an endless one", patient, {Reader::absent, true, false, false, 60s, 60s}, give_up},
      {"about to read", brief, {Reader::absent, false, false, true, 1ms, 1ms}, wait},
      {"busy", brief, {Reader::absent, true, false, false, 1s, 1s}, give_up},
      {"never blocks", patient, {Reader::absent, false, false, true, 1s, 0s}, give_up},
      {"POSIX, a fresh prompt", brief, {Reader::unknown, false, false, true, 1ms, 0s}, wait},
      {"POSIX, a prompt", patient, {Reader::unknown, false, false, true, 1s, 0s}, write},
      {"POSIX, a flood", brief, {Reader::unknown, false, false, true, 1s, 0s, 300}, give_up},
      {"POSIX, no prompt", patient, {Reader::unknown, false, false, false, 1s, 1s}, give_up},
  };
  for (const auto& each : cases) {
    EXPECT_EQ(next_step(each.pace, each.command), each.step) << each.name;
  }
}

termios settings_with(tcflag_t flags) {
  termios settings{};
  settings.c_lflag = flags;
  settings.c_iflag = ICRNL;
  settings.c_cc[VEOF] = '\004';
  settings.c_cc[VERASE] = '\177';
  settings.c_cc[VKILL] = '\025';
  settings.c_cc[VEOL] = '\035';
  return settings;
}

TEST(KeyOwner, IsTheEditorWhileTheCommandReadsLinesWithEcho) {
  using enum KeyOwner;
  const struct {
    tcflag_t flags;
    std::string options;
    bool is_on_alternate_screen;
    KeyOwner owner;
  } cases[] = {
      {ICANON | ECHO, "", false, editor},
      {ICANON, "", false, command},
      {ICANON, "E", false, editor},
      {ICANON, "a", false, command},
      {ECHO, "", false, command},
      {0, "a", false, editor},
      {0, "a", true, command},
      {0, "aN", false, command},
  };
  for (const auto& each : cases) {
    Options options;
    options.always_edit = each.options.starts_with('a');
    options.always_echo = each.options == "E";
    options.spare_children = each.options.ends_with('N');
    EXPECT_EQ(
        owner_of_keys({settings_with(each.flags), each.is_on_alternate_screen, true}, options),
        each.owner)
        << each.flags << ' ' << each.options;
  }
}

TEST(KeyOwner, KnowsWhatTheTerminalWouldHaveMadeOfKeys) {
  const termios settings = settings_with(ICANON | ECHO);
  EXPECT_EQ(line_terminators(settings, true), "\035");
  EXPECT_EQ(line_terminators(settings, false), "\035\004");
  EXPECT_EQ(keys_typed_ahead("\033[A\r", "ls", settings), "\033[A\n");
  EXPECT_EQ(keys_typed_ahead("a\tb\r", "a\tb", settings), "");
  EXPECT_EQ(keys_typed_ahead("a\t\177\177b\t\r", "b", settings), "b\t\n");
  EXPECT_EQ(without_erased("a\r\177b\033[D\177\rc\177", settings), "a\r\177b\033[D\177\r");
  EXPECT_EQ(keys_typed_ahead("x\025ls\r", "ls", settings), "");
  EXPECT_EQ(keys_typed_ahead("\033[200~ls\033[201~\r", "ls", settings), "");
}

TEST(PromptStyle, FollowsTheOptions) {
  const std::string red = "\033[31m";
  const struct {
    std::string prompt;
    PromptOptions options;
    std::string shown;
  } cases[] = {
      {"a> ", {}, "a> "},
      {"a> ", {"b> ", red}, red + "b> \033[m"},
      {"\033[1ma> ", {std::nullopt, red}, "\033[1ma> "},
      {"\033[1ma> ", {std::nullopt, std::nullopt, true}, "a> "},
  };
  for (const auto& each : cases) {
    EXPECT_EQ(restyled(each.prompt, each.options, true), each.shown);
  }
  Options options;
  options.password_prompt = "PIN: ";
  EXPECT_TRUE(is_password_prompt("Your \033[1mPIN:\033[m", options));
  EXPECT_FALSE(is_password_prompt("PIN: wrong", options));
}

TEST(Reports, GoToWhoeverAskedFirst) {
  ReportRouter router;
  router.expect_for_command(Report::cursor);
  router.expect_cursor_for_hsh();
  router.expect_for_command(Report::other);
  std::string input = "a\033[1;2Rb\033[3;4R\033[A\033]11;rgb:0";
  EXPECT_EQ(router.route(input, true), "\033[1;2R");
  EXPECT_EQ(input, "ab\033[3;4R\033[A");
  input = "/0/0\033\\\033[?62c\033";
  EXPECT_EQ(router.route(input, true), "\033]11;rgb:0/0/0\033\\\033[?62c");
  EXPECT_EQ(input, "\033");
}

TEST(Reports, OfACommandThatHasGoneAreDropped) {
  ReportRouter router;
  router.expect_for_command(Report::cursor);
  router.disown();
  std::string input = "\033[1;2Rls";
  EXPECT_EQ(router.route(input, true), "");
  EXPECT_EQ(input, "ls");
}

TEST(EchoFilter, DropsAPossibleEchoOnlyIfItIsWhole) {
  EchoFilter filter;
  filter.allow("dir\r\n");
  EXPECT_EQ(filter.apply("di"), "");
  EXPECT_EQ(filter.apply("r\r\r\nfiles"), "files");
  filter.allow("dir\r\n");
  EXPECT_EQ(filter.apply("di"), "");
  EXPECT_EQ(filter.apply("rectory"), "directory");
  filter.expect("sworn");
  EXPECT_EQ(filter.apply("swo!"), "!");
}

}  // namespace
}  // namespace hsh::wrap
