#include <gmock/gmock.h>
#include <sys/wait.h>

#include <hsh/editor.hpp>

#include "support/scratch.hpp"
#include "support/terminal_run.hpp"

namespace hsh {
namespace {

using test::TerminalRun;

TEST(PromptExample, CompletesAndRemembersAcrossRuns) {
  const test::Scratch home;
  {
    TerminalRun run({HSH_BINARY_DIR "/examples/prompt"}, {home.path()});
    ASSERT_TRUE(run.shows("fruit>"));
    run.type("ba\tsplit\r");
    ASSERT_TRUE(run.shows_exactly({"fruit> banana split", "You chose banana split", "fruit>"}));
    run.type("\004");
    EXPECT_EQ(run.status(), 0);
    EXPECT_TRUE(run.has_first_settings());
  }
  TerminalRun run({HSH_BINARY_DIR "/examples/prompt"}, {home.path()});
  ASSERT_TRUE(run.shows("fruit>"));
  run.type("b");
  EXPECT_TRUE(run.shows_exactly({"fruit> banana split"}));
  run.type("\003");
  const int status = run.status();
  EXPECT_EQ(WTERMSIG(status), SIGINT);
  EXPECT_TRUE(run.has_first_settings());
}

TEST(HooksExample, ColoursHintsDescribesAndWaitsForTheEnd) {
  const test::Scratch home;
  TerminalRun run({HSH_BINARY_DIR "/examples/hooks"}, {home.path()});
  ASSERT_TRUE(run.shows("sql>"));
  run.type("select ");
  ASSERT_TRUE(run.shows_exactly({"sql> select * from"}));
  EXPECT_THAT(run.screen().styles(0), testing::StartsWith(".....cccccc"));
  run.type("\005\rpe\t\t");
  ASSERT_TRUE(run.has_row("pets      whom they feed"));
  run.type("\t\r;\r\\shout\rx");
  EXPECT_TRUE(run.shows_exactly(
      {"sql> select * from", "people ;", "Got 23 bytes", "sql> \\shout", "Got 6 bytes", "sql> x"}));
  EXPECT_THAT(run.screen().styles(5), ".....b");
}

TEST(EditorHooks, RefuseAnUnknownLanguageAndCanBeTakenAway) {
  Editor editor("test");
  EXPECT_THROW(editor.set_language("cobol"), std::invalid_argument);
  editor.set_validator([](std::string_view) { return false; });
  editor.begin_line();
  EXPECT_EQ(editor.feed("a\r"), Outcome::editing);
  editor.set_validator({});
  EXPECT_EQ(editor.feed("b\r"), Outcome::accepted);
  EXPECT_EQ(editor.text(), "a\nb");
}

TEST(PromptExample, ReadsAPipeWithoutAPrompt) {
  const test::Scratch home;
  TerminalRun run({"/bin/sh", "-c", "printf 'a\\nb' | \"$0\"", HSH_BINARY_DIR "/examples/prompt"},
                  {home.path()});
  EXPECT_TRUE(run.shows_exactly({"You chose a", "You chose b"}));
}

TEST(EventLoopExample, PrintsAboveTheLineBeingEdited) {
  const test::Scratch home;
  TerminalRun run({HSH_BINARY_DIR "/examples/event_loop"}, {home.path()});
  ASSERT_TRUE(run.shows("remind>"));
  run.type("tea\rhalf");
  ASSERT_TRUE(run.shows_exactly({"remind> tea", "Reminder: tea", "remind> half"}));
  run.type("\003\004");
  EXPECT_EQ(run.status(), 0);
  EXPECT_TRUE(run.has_first_settings());
}

TEST(PublicHistory, StoresFindsForgetsAndExpands) {
  const test::Scratch home;
  {
    History history = History::in_file(home.path("file"));
    history.set_limit(2);
    for (const char* line : {"old", "cat a", "cat a", "", "secret", "ls b"}) {
      history.add(line);
    }
    EXPECT_TRUE(history.forget("secret"));
    history.add("pwd");
  }
  History history = History::in_file(home.path("file"));
  std::string all;
  history.for_each([&](std::string_view entry) { all.append(entry).append("|"); });
  EXPECT_EQ(all, "ls b|pwd|");
  EXPECT_EQ(history.find("s "), "ls b");
  EXPECT_EQ(history.find("secret"), std::nullopt);
  using Kind = History::Expansion::Kind;
  EXPECT_EQ(history.expand("rm !l:$").text, "rm b");
  EXPECT_EQ(history.expand("!!:p").kind, Kind::print_only);
  EXPECT_EQ(history.expand("!x").kind, Kind::error);
  EXPECT_EQ(history.expand("'!!'").kind, Kind::unchanged);
}

TEST(PublicHistory, GoesOnInMemoryAfterAWarning) {
  const test::Scratch home;
  std::string warnings;
  History history = History::in_file(home.write("plain", "") + "/file",
                                     [&](const std::string& message) { warnings += message; });
  history.add("kept");
  EXPECT_THAT(warnings, testing::HasSubstr("plain/file"));
  EXPECT_EQ(history.find("kep"), "kept");
}

TEST(PublicEditor, SaysHowLongEscapeWaits) {
  setenv("INPUTRC", "/dev/null", 1);
  Editor editor("app");
  editor.configure("set editing-mode vi\nset keyseq-timeout 70\n");
  editor.begin_line({}, "ab");
  EXPECT_EQ(editor.timeout(), std::nullopt);
  editor.feed("\033");
  EXPECT_EQ(editor.timeout(), std::chrono::milliseconds(70));
  EXPECT_EQ(editor.time_out(), Outcome::editing);
  EXPECT_EQ(editor.point(), 1);
}

TEST(PublicEditor, WorksWithoutATerminal) {
  const test::Scratch home;
  setenv("INPUTRC", home.write("inputrc", "$if app\n\"\\C-t\": shout\n$endif\n").c_str(), 1);
  Editor editor("app");
  {
    History history;
    history.add("old");
    editor.set_history(history);
  }
  editor.add_command("shout", [](Editor& each) { each.replace_line(each.text() + '!', 0); });
  EXPECT_THAT(editor.configure("\"\\C-t\": undo\nset nothing on\n"),
              testing::ElementsAre(testing::HasSubstr(":2: ")));
  EXPECT_EQ(editor.begin_line(), Outcome::editing);
  EXPECT_EQ(editor.feed("\020\024>\rnext\r"), Outcome::accepted);
  EXPECT_EQ(editor.text(), ">old!");
  EXPECT_EQ(editor.begin_line(), Outcome::accepted);
  EXPECT_EQ(editor.text(), "next");
  unsetenv("INPUTRC");
}

}  // namespace
}  // namespace hsh
