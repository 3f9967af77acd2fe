#include "wrap/output/tracker.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <array>

namespace hsh::wrap {
namespace {

Tracker tracker_after(std::string_view output) {
  Tracker tracker(Charset::utf8(), 10);
  tracker.feed(output);
  return tracker;
}

TEST(Tracker, ThePromptIsWhatStandsBeforeTheCursor) {
  const std::pair<const char*, Prompt> cases[] = {
      {"one\r\ntwo> ", {"two> ", 0, true}},
      {"> ", {"> ", 0, false}},
      {"\r10%\r100%\r\033[K> ", {"> ", 0, true}},
      {"\r\nabc\b\bX", {"aX", 0, true}},
      {"\r\nabcdef\r12", {"12", 0, true}},
      {"\r\n\033]0;title\nmore\a> ", {"> ", 0, true}},
      {"\033[31mred\r\n> \033[m", {"\033[31m> \033[m", 0, true}},
      {"\r\n\033[1m", {"\033[1m", 0, true}},
      {"text\033[3;5H? ", {"? ", 4, true}},
      {"\r\n> \0337\033[1;9Hxx\0338", {"> ", 0, true}},
      {"\r\n0123456789ab", {"0123456789ab", 0, true}},
      {"\r\n0123456789\rx", {"x", 0, true}},
      {"\r\n012345678語", {"012345678 語", 0, true}},
      {"\r\na\tb", {"a       b", 0, true}},
      {"no return\n> ", {"> ", 0, false}},
  };
  for (const auto& [output, expected] : cases) {
    const Prompt prompt = tracker_after(output).prompt();
    EXPECT_EQ(prompt.text, expected.text) << output;
    EXPECT_EQ(prompt, expected) << output;
  }
}

TEST(Tracker, FollowsTheModesThatMatter) {
  EXPECT_TRUE(tracker_after("\033[?1;1049hline\r\n").is_on_alternate_screen());
  EXPECT_FALSE(tracker_after("\033[?1049h\r\n\033[?1049l\r\n").is_on_alternate_screen());
  EXPECT_TRUE(tracker_after("\033[?2004h\r\n").wants_bracketed_paste());
  EXPECT_FALSE(tracker_after("\033[?2004h\033c").wants_bracketed_paste());
}

TEST(Tracker, CannotBeInterruptedInsideASequenceOrACharacter) {
  EXPECT_FALSE(tracker_after("a\033[3").can_interrupt());
  EXPECT_FALSE(tracker_after("a\xe8\xaa").can_interrupt());
  EXPECT_TRUE(tracker_after("a語").can_interrupt());
}

TEST(Tracker, AnEndlessLineKeepsItsColumn) {
  Tracker tracker = tracker_after("\r");
  for (int count = 0; count < 100; ++count) {
    tracker.feed(std::string(4000, 'x'));
  }
  tracker.feed("> ");
  const std::string text = tracker.prompt().text;
  EXPECT_LT(text.size(), 10'000U);
  EXPECT_EQ(text.size() % 10, 2U);
}

TEST(Tracker, SplittingTheOutputAtAnyByteChangesNothing) {
  constexpr std::array pieces{"text ",    "語",     "\r\n",        "\r",         "\n", "\b",
                              "\033[31m", "\033[m", "\033[K",      "\033]0;",    "\a", "\033",
                              "[",        "2C",     "\033[?2004h", "\033[?1049h"};
  EXPECT_TRUE(rc::check([&](const std::vector<unsigned char>& choices, unsigned cut) {
    std::string output;
    for (const unsigned char choice : choices) {
      output += pieces.at(choice % pieces.size());
    }
    const Tracker whole = tracker_after(output);
    const std::size_t at = cut % (output.size() + 1);
    Tracker split = tracker_after(output.substr(0, at));
    split.feed(output.substr(at));
    RC_ASSERT(split.prompt() == whole.prompt());
    RC_ASSERT(split.can_interrupt() == whole.can_interrupt());
    RC_ASSERT(split.wants_bracketed_paste() == whole.wants_bracketed_paste());
  }));
}

}  // namespace
}  // namespace hsh::wrap
