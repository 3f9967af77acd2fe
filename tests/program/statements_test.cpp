#include <random>

#include "user.hpp"

namespace hsh::test {
namespace {

class Statement : public User {
 protected:
  // `db` runs its lines once one ends in a semicolon, and keeps all that it reads in `got`.
  TerminalRun& start_db(const std::string& options = "-C psql", TerminalRun::Setting setting = {}) {
    home.write("db", R"(while :; do
  if [ -z "$all" ]; then printf 'db=> '; else printf 'db-> '; fi
  IFS= read -r line || exit
  printf '%s\n' "$line" >>got
  all="$all $line"
  case $line in *';') printf 'ran%s\n' "$all"; all=;; esac
done)");
    TerminalRun& run = start("exec hsh -H h " + options + " sh db", std::move(setting));
    EXPECT_TRUE(run.ends_with_row("db=>"));
    return run;
  }
  void enter_lines(std::initializer_list<std::pair<std::string, std::string>> steps) {
    for (const auto& step : steps) {
      const int row = terminal().screen().cursor().row;
      terminal().type(step.first + "\r");
      ASSERT_TRUE(terminal().until([&] {
        return terminal().screen().cursor().row > row &&
               terminal().screen().rows().back() == step.second;
      }));
    }
  }
  testing::AssertionResult lists(const std::string& expected) {
    return terminal().until([&] { return run("hsh -H h --list-history").out == expected; });
  }
  testing::AssertionResult has_styles(int row, const std::string& styles) {
    return terminal().until([&] { return terminal().screen().styles(row) == styles; });
  }
};

TEST_F(Statement, IsOneEntryFromItsFirstLineOnAndIsSentLineByLine) {
  TerminalRun& db = start_db();
  enter_lines({{"select a", "db->"}, {"from b", "db->"}});
  EXPECT_TRUE(lists("    1  select a\nfrom b\n"));
  enter_lines({{"where c;", "db=>"}});
  db.type("\014" + up + "\r");
  EXPECT_TRUE(db.shows_exactly(
      {"db=> select a", "db-> from b", "db-> where c;", "ran select a from b where c;", "db=>"}));
  EXPECT_TRUE(lists("    1  select a\nfrom b\nwhere c;\n"));
  EXPECT_TRUE(has_styles(1, ".....cccc"));
}

TEST_F(Statement, IsNotJoinedWithoutALanguageOrIfThatIsOff) {
  for (const char* options : {"-C unknown", "-C psql --language none", "-C mysql"}) {
    inputrc("$if mysql\nset join-statements off\n$endif\n");
    home.write("h", "");
    start_db(options);
    enter_lines({{"select a", "db->"}, {"from b;", "db=>"}});
    EXPECT_TRUE(lists("    1  select a\n    2  from b;\n")) << options;
  }
}

TEST_F(Statement, KeepsItsColoursAfterEnterAndAcrossItsLines) {
  start_db();
  enter_lines({{"select 'a", "db->"}});
  terminal().type("from' from");
  EXPECT_TRUE(has_styles(1, ".....ccccc.cccc"));
  enter_lines({{";", "db=>"}});
  EXPECT_TRUE(has_styles(0, ".....cccccc.cc"));
  EXPECT_TRUE(has_styles(1, ".....ccccc.cccc"));
  EXPECT_TRUE(has_styles(2, ""));
}

TEST_F(Statement, HasNoColoursWithNoColor) {
  start_db("--language sql", {.home = {}, .variables = {{"NO_COLOR", "1"}}});
  enter_lines({{"select 1;", "db=>"}});
  EXPECT_THAT(terminal().screen().styles(0), Not(HasSubstr("c")));
}

TEST_F(Statement, ColoursNeverChangeWhatIsSent) {
  const std::vector<std::string> parts{"select", " ",    "'", "\"", "--", "/*", "*/", "12",
                                       "é",      "日本", "(", ")",  "\n", "$$", "\\", ";"};
  std::mt19937 random(17);
  TerminalRun& db = start_db();
  std::string sent;
  for (int round = 0; round < 20; ++round) {
    std::string text;
    for (int count = 0; count < 12; ++count) {
      text += parts[random() % parts.size()];
    }
    db.type(paste(text) + "\r");
    sent += text + "\n";
    ASSERT_TRUE(db.until([&] { return home.has("got") && home.read("got") == sent; }));
  }
}

TEST_F(Statement, AnUnknownLanguageAndAMistakeInOneAreNamed) {
  EXPECT_THAT(run("hsh --language cobol true").err, HasSubstr("cobol"));
  home.write(".config/hsh/languages/mine.lang", "programs repl\nnonsense here\n");
  EXPECT_TRUE(start("hsh -H h --language mine repl").shows("mine.lang:2"));
}

TEST_F(Statement, WordsAndACompleterGiveDescriptionsAsText) {
  home.write("words", "stop\tend \033[2Jit\nstart\tbegin it\t\nstay\tstill\tstood\n");
  TerminalRun& repl = start_repl("-f words");
  repl.type("st\t\t");
  EXPECT_TRUE(repl.shows_exactly(
      {"ask> st", "start    begin it", "stay", "still", "stood", "stop     end ^[[2Jit"}));
  repl.type("\t\r");
  EXPECT_TRUE(repl.shows_exactly({"ask> start"}));
}

TEST_F(Statement, AWordIsCompletedFromColouredOutput) {
  TerminalRun& repl = start(R"(hsh -H h sh -c 'printf "web-\033[31m7d\033[m9f 1/1\n"; exec repl')");
  ASSERT_TRUE(repl.ends_with_row("ask>"));
  EXPECT_TRUE(enter("we\030o", "web-7d9f "));
}

}  // namespace
}  // namespace hsh::test
