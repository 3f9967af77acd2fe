// One table of cases, which runs through every front end.

#include "user.hpp"

namespace hsh::test {
namespace {

struct FrontEnd {
  const char* name;
  // Asks for one line with "ask> ", and has "old entry" in its history.
  std::string command;
  // Whether it has hsh's own defaults, and asks where on its row the line starts.
  bool is_own = true;
  bool finds_column = true;
};

const std::string clients = HSH_BINARY_DIR "/tests/clients/";
const FrontEnd front_ends[] = {
    {"wrapper", R"(hsh -H h sh -c 'printf "ask> "; read -r l || l="the end"; echo "saw <$l>"')"},
    {"read", R"(sh -c 'l=$(hsh --read -H h -S "ask> ") || l="the end"; echo "saw <$l>"')"},
    {"cpp", clients + "on_cpp"},
    {"cpp_fed", clients + "on_cpp fed"},
    {"inside", "env HSH_INSIDE=1 " + clients + "on_readline", true, false},
    {"readline", clients + "on_readline", false, false},
    {"editline", clients + "on_editline", false, false},
};

class FrontEnds : public User, public testing::WithParamInterface<FrontEnd> {
 protected:
  TerminalRun& ask(const std::string& before = "", int columns = 80) {
    home.write("h", "old entry\n");
    TerminalRun::Setting setting;
    setting.columns = columns;
    EXPECT_TRUE(start(before + GetParam().command, setting).shows("ask>"));
    // The wrapper's command may prompt before hsh has the terminal.
    EXPECT_TRUE(terminal().until([&] { return (terminal().settings().c_lflag & ICANON) == 0; }));
    return terminal();
  }

  testing::AssertionResult answers(const std::string& line) {
    if (auto shown = terminal().shows("saw <" + line + ">"); !shown) {
      return shown;
    }
    return terminal().status() == 0 ? testing::AssertionSuccess() : testing::AssertionFailure();
  }
};

TEST_P(FrontEnds, EditsAndRestoresTheTerminal) {
  ask().type("wo\001t\005 thre" + left + "e\r");
  EXPECT_TRUE(answers("two three"));
  EXPECT_EQ(terminal().screen().rows(), (Rows{"ask> two three", "saw <two three>"}));
  EXPECT_TRUE(terminal().has_first_settings());
}

TEST_P(FrontEnds, Recalls) {
  ask().type(up + '\r');
  EXPECT_TRUE(answers("old entry"));
}

TEST_P(FrontEnds, EndsInputAtControlD) {
  ask().type("\004");
  EXPECT_TRUE(answers("the end"));
}

TEST_P(FrontEnds, FollowsTheTerminalsEraseKey) {
  ask("stty erase '#'; ").type("ab#c\r");
  EXPECT_TRUE(answers("ac"));
}

TEST_P(FrontEnds, TimesOutAnAmbiguousSequence) {
  inputrc("set keyseq-timeout 10\n\"\\C-t\": \"short\"\n\"\\C-tx\": \"long\"\n");
  ask().type("\024");
  EXPECT_TRUE(terminal().shows("ask> short"));
}

TEST_P(FrontEnds, EndsTheVisibleBellByItself) {
  inputrc("set bell-style visible\n");
  ask().type("\007");
  EXPECT_TRUE(terminal().until([&] { return terminal().output().ends_with("\033[?5l"); }));
}

TEST_P(FrontEnds, FollowsAResize) {
  ask().type("abcdefghij");
  ASSERT_TRUE(terminal().shows("abcdefghij"));
  terminal().resize(20, 24);
  terminal().type("klmnopqrstuvwxyz\001>");
  EXPECT_TRUE(terminal().shows_exactly({"ask> >abcdefghijklmn", "opqrstuvwxyz"}));
}

TEST_P(FrontEnds, RunsTheExternalEditorThatVisualNames) {
  home.write_program("bin/visual", "#!/bin/sh\necho edited >\"$1\"\n");
  inputrc("\"\\C-t\": edit-and-execute-command\n");
  ask("export VISUAL=visual EDITOR=false; ").type("\024");
  EXPECT_TRUE(answers("edited"));
}

TEST_P(FrontEnds, DoesNotShowWhatIsTypedWithEchoOff) {
  if (GetParam().name == std::string("editline")) {
    GTEST_SKIP() << "libedit's el_gets shows the line, and so ours does";
  }
  ask("stty -echo; ").type("sworn");
  terminal().type("1\r");
  ASSERT_TRUE(answers("sworn1"));
  EXPECT_THAT(terminal().output().substr(0, terminal().output().find("saw <")),
              Not(HasSubstr("worn")));
}

TEST_P(FrontEnds, DrawsAWrappedLineOnceAfterTextOnItsRow) {
  ask(GetParam().finds_column ? "printf 'before '; " : "", 20).type("abcdefghijklmnopqrstuvwxyz");
  ASSERT_TRUE(terminal().shows("xyz"));
  terminal().type("\001>");
  const Rows shifted{"before ask> >abcdefg", "hijklmnopqrstuvwxyz"};
  const Rows at_margin{"ask> >abcdefghijklmn", "opqrstuvwxyz"};
  EXPECT_TRUE(terminal().shows_exactly(GetParam().finds_column ? shifted : at_margin));
}

TEST_P(FrontEnds, SuggestsOnlyWithHshsDefaults) {
  ask().type("o\005\r");
  EXPECT_TRUE(answers(GetParam().is_own ? "old entry" : "o"));
}

TEST_P(FrontEnds, SuggestsNothingUnderNoColor) {
  inputrc("set autosuggest on\n");
  ask("export NO_COLOR=1; ").type("o\005\r");
  EXPECT_TRUE(answers("o"));
}

TEST_P(FrontEnds, HasTheFuzzySearchInViModeWithHshsDefaults) {
  inputrc("set editing-mode vi\n");
  ask().type("\030rent\r\r");
  ASSERT_TRUE(terminal().shows("saw <"));
  EXPECT_EQ(terminal().screen().text().find("saw <old entry>") != std::string::npos,
            GetParam().is_own);
}

INSTANTIATE_TEST_SUITE_P(All, FrontEnds, testing::ValuesIn(front_ends),
                         [](const auto& each) { return each.param.name; });

}  // namespace
}  // namespace hsh::test
