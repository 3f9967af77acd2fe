#include "user.hpp"

namespace hsh::test {
namespace {

class Locales : public User {
 protected:
  // Runs `hsh OPTIONS repl` in a locale that is compiled for the test.
  TerminalRun& start_in(const std::string& language, const std::string& charmap,
                        const std::string& options) {
    const Result made = run("localedef -i " + language + " -f " + charmap + " ./ours");
    EXPECT_EQ(made.status, 0) << made.err;
    EXPECT_TRUE(start("LOCPATH=$HOME LC_ALL=ours exec hsh " + options + " repl").shows("ask>"));
    return terminal();
  }
};

TEST_F(Locales, Latin1HasLettersWithCaseAndNeedsNoWarning) {
  inputrc("\"\\C-t\": \"gr\xf6\xdf\x65r\"\n");
  home.write("words", "\xdc\x62\x65rgang\n");
  TerminalRun& user = start_in("de_DE", "ISO-8859-1", "-H h -i -f words");
  EXPECT_TRUE(enter("caf\xe9 x\033b\033b\033u", "CAF\xc9 x"));
  EXPECT_TRUE(enter("\xfc\t\024", "\xdc\x62\x65rgang gr\xf6\xdf\x65r"));
  // In UTF-8 these two would be one letter.
  EXPECT_TRUE(enter("\xc3\xa9\177", "\xc3"));
  EXPECT_THAT(user.output(), Not(testing::AnyOf(HasSubstr("\\3"), HasSubstr("hsh:"))));
  EXPECT_EQ(leave(), 0);
  EXPECT_EQ(entries().front(), "CAF\xc9 x");
}

TEST_F(Locales, Koi8IsSearchedInAnyCase) {
  inputrc("set search-ignore-case on\n");
  home.write("h", "\xed\xc9\xd2\nother\n");
  start_in("ru_RU", "KOI8-R", "-H h");
  EXPECT_TRUE(enter("\022\xcd\xc9", "\xed\xc9\xd2"));
  EXPECT_TRUE(enter("x\r\030r\xcd\xd2\r!", "\xed\xc9\xd2!"));
}

TEST_F(Locales, AUtf8LocaleThatIsNotInstalledIsStillUtf8) {
  ASSERT_TRUE(start("LC_ALL=xx_XX.utf8 exec hsh repl").shows("ask>"));
  EXPECT_TRUE(enter("éé\177\001\033u", "É"));
}

TEST_F(Locales, InTheCLocaleOtherBytesAreShownAsEscapesAndKept) {
  home.write("h", "café\n");
  TerminalRun& user = start("LC_ALL=C exec hsh -H h repl");
  ASSERT_TRUE(user.shows("ask>"));
  user.type(up);
  EXPECT_TRUE(user.shows("ask> caf\\303\\251"));
  EXPECT_TRUE(enter("é", "caféé"));
}

}  // namespace
}  // namespace hsh::test
