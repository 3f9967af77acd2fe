// The filters here are written with rlwrap's own Python module.

#include <unistd.h>

#include <csignal>

#include "user.hpp"

namespace hsh::test {
namespace {

class Filters : public User {
 protected:
  void SetUp() override {
    if (access("/usr/share/rlwrap/filters/rlwrapfilter.py", R_OK) != 0) {
      GTEST_SKIP() << "rlwrap's filters are not installed";
    }
  }

  TerminalRun& start_with(const std::string& handlers, const std::string& options = "") {
    home.write_program("bin/mine", R"(#!/usr/bin/env python3
import os, signal, sys
sys.dont_write_bytecode = True
sys.path.append(os.environ["RLWRAP_FILTERDIR"])
import rlwrapfilter
f = rlwrapfilter.RlwrapFilter()
)" + handlers + "\nf.run()\n");
    return start_repl("-H h -z mine " + options);
  }
};

TEST_F(Filters, ChangeInputOutputEchoHistoryAndPrompt) {
  TerminalRun& user = start_with(R"(
f.input_handler = lambda line: line + "!"
f.echo_handler = lambda echo: "[" + echo[-2:] + "]"
f.output_handler = lambda output: output.replace("saw", "SAW")
f.history_handler = lambda line: line.upper()
f.prompt_handler = lambda prompt: "my " + prompt)");
  ASSERT_TRUE(user.shows_exactly({"my ask>"}));
  user.type("a\r");
  EXPECT_TRUE(user.shows_exactly({"my ask> [a!]", "SAW <a!>", "my ask>"}));
  EXPECT_EQ(leave(), 0);
  EXPECT_EQ(entries(), Entries{"A"});
}

TEST_F(Filters, AnOutputFilterDoesNotDoubleTheFirstPrompt) {
  TerminalRun& user = start_with("f.output_handler = lambda output: output");
  ASSERT_TRUE(enter("a", "a"));
  EXPECT_TRUE(user.shows_exactly({"ask> a", "saw <a>", "ask>"}));
}

TEST_F(Filters, WhatAPromptHandlerPrintsTakesThePromptsPlace) {
  start_with("f.prompt_handler = lambda p: (f.send_output_oob('note\\n'), p)[1] if p else p");
  EXPECT_TRUE(terminal().shows_exactly({"note", "ask>"}));
}

TEST_F(Filters, SupplyCompletionsAndChangeTheWordList) {
  start_with(R"(
f.add_to_completion_list("apple", "avocado")
f.remove_from_completion_list("avocado")
f.completion_handler = lambda line, word, found: found or [word + str(len(line))])");
  EXPECT_TRUE(enter("a\tz\t", "apple z7 "));
}

TEST_F(Filters, HotkeysChangeTheLineAndTheHistory) {
  home.write("h", "one\ntwo\n");
  inputrc("\"\\C-t\": rlwrap-hotkey\n\"\\C-y\": rlwrap-hotkey-without-history\n");
  TerminalRun& user = start_with(R"(
def hotkey(key, before, after, history, place):
    return ["note", after + "|" + str(len(history)), before, history.replace("one\n", ""), place]
f.hotkey_handler = hotkey)");
  ASSERT_TRUE(enter("ab" + left + "\024-", "b|8-a"));
  EXPECT_TRUE(user.has_row("note"));
  ASSERT_TRUE(enter("\031", "|0"));
  EXPECT_EQ(leave(), 0);
  EXPECT_EQ(entries(), (Entries{"two", "b|8-a", "|0"}));
}

TEST_F(Filters, ChangeSignals) {
  start_with("f.signal_handler = lambda number: str(int(signal.SIGUSR2))").type("\003");
  EXPECT_EQ(terminal().status(), SIGUSR2);
}

TEST_F(Filters, DescribeThemselves) {
  EXPECT_THAT(run("hsh -z pipeto").out, HasSubstr("Usage: rlwrap -z pipeto"));
  EXPECT_THAT(run("hsh -z listing").out, HasSubstr("count_in_prompt"));
  EXPECT_THAT(run("hsh -z no-such-filter").err, HasSubstr("no-such-filter"));
}

TEST_F(Filters, PerlFiltersRunInAPipeline) {
  TerminalRun& user = start_repl("-H h -z 'pipeline censor_passwords : pipeto'");
  user.type("identified by tiger | tr a-z A-Z\r");
  ASSERT_TRUE(user.shows("SAW <IDENTIFIED BY TIGER >"));
  EXPECT_TRUE(user.ends_with_row("ask>"));
  EXPECT_THAT(home.read("h"), testing::AllOf(HasSubstr("identified"), Not(HasSubstr("tiger"))));
}

TEST_F(Filters, APerlFilterEndsInSilence) {
  ASSERT_TRUE(start("hsh -z simple_macro repl 2>&1 | cat; echo end").ends_with_row("ask>"));
  terminal().type("a\r\004");
  EXPECT_EQ(terminal().status(), 0);
  EXPECT_THAT(terminal().output(), Not(HasSubstr("Broken pipe")));
}

TEST_F(Filters, OneThatFailsIsNamedAndNothingMoreIsStored) {
  for (const char* failure :
       {"os._exit(1)", "1 / 0", "os.write(int(os.environ['RLWRAP_OUTPUT_PIPE_FD']), b'junk')"}) {
    TerminalRun& user = start_with(std::string("f.history_handler = lambda line: ") + failure);
    ASSERT_TRUE(enter("secret", "secret"));
    EXPECT_THAT(user.output(), HasSubstr("the filter mine"));
    ASSERT_TRUE(enter("more", "more"));
    EXPECT_EQ(leave(), 0);
    EXPECT_EQ(entries(), Entries{});
  }
}

TEST_F(Filters, OneThatHangsIsGivenUpByInterrupt) {
  TerminalRun& user =
      start_with("f.input_handler = lambda line: (open('hung', 'w').close(), signal.pause())");
  user.type("line\r");
  ASSERT_TRUE(
      user.until([&] { return home.has("hung") && (user.settings().c_lflag & ISIG) != 0; }));
  user.type("\003");
  EXPECT_EQ(user.status(), SIGINT);
  EXPECT_THAT(user.output(), HasSubstr("the filter mine did not answer"));
  EXPECT_TRUE(user.has_first_settings());
  EXPECT_EQ(entries(), Entries{});
}

}  // namespace
}  // namespace hsh::test
