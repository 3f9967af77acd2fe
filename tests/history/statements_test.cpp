#include "history/statements.hpp"

#include <gmock/gmock.h>

#include "support/scratch.hpp"
#include "syntax/catalog.hpp"

namespace hsh::history {
namespace {

using syntax::Completeness;
using testing::ElementsAre;

TEST(ContinuesStatement, ThePromptOutranksTheLanguage) {
  struct Case {
    const char* first;
    const char* next;
    Completeness completeness;
    bool follows_output;
    bool expected;
  };
  using enum Completeness;
  const Case cases[] = {{"SQL> ", "SQL> ", open, false, false},
                        {"SQL> ", "  2  ", complete, false, true},
                        {"SQL> ", "  7  ", complete, false, false},
                        {"sqlite> ", "   ...> ", complete, true, true},
                        {"db=> ", "db-> ", complete, true, true},
                        {"db=# ", "db'# ", complete, false, true},
                        {"db=> ", "other=> ", in_doubt, true, false},
                        {"db=> ", "db=*> ", complete, true, false},
                        {"mysql> ", "    -> ", complete, false, true},
                        {">>> ", "... ", complete, false, true},
                        {">>> ", "Your name... ", complete, false, false},
                        {"> ", ">> ", in_doubt, false, true},
                        {"> ", "+ ", open, false, true},
                        {">>> ", "? ", complete, false, false},
                        {"* ", "", open, false, true},
                        {"* ", "", in_doubt, false, false},
                        {"* ", "", open, true, false},
                        {"", "", open, false, true},
                        {"[1]> ", "[2]> ", open, true, false}};
  for (const Case& each : cases) {
    EXPECT_EQ(continues_statement(each.first, 1, {each.next, each.follows_output},
                                  [&] { return each.completeness; }),
              each.expected)
        << each.first << "then " << each.next;
  }
}

std::vector<std::string> entries_in(Store& store) {
  std::vector<std::string> entries;
  store.walk([&](std::int64_t, std::string_view text) { entries.emplace_back(text); });
  return entries;
}

// One terminal's history.
struct SqlTerminal {
  explicit SqlTerminal(StoreOptions options) : store(std::move(options)) {}
  void enter(const char* prompt, std::string_view line) {
    joiner.add(line, {prompt, false, ++sent});
  }

  std::optional<syntax::Language> sql = syntax::Catalog("").by_name("sql").language;
  Store store;
  StatementJoiner joiner{store, [this] { return sql ? &*sql : nullptr; }};
  std::uint64_t sent = 0;
};

class Statements : public testing::TestWithParam<const char*> {
 protected:
  StoreOptions options(bool share = false) const { return {.location = {path_}, .share = share}; }
  std::vector<std::string> on_disk() const {
    Store store(options());
    return entries_in(store);
  }

 private:
  test::Scratch scratch_;
  std::string path_ = scratch_.write("h", GetParam());
};

INSTANTIATE_TEST_SUITE_P(InEveryDialect, Statements,
                         testing::Values("#1\nold\n", "old\n", "_HiStOrY_V2_\nold\n",
                                         "#1\r\nold\r\n"));

TEST_P(Statements, AreOnDiskLineByLineAsOneEntry) {
  SqlTerminal terminal(options());
  terminal.enter("> ", "select a");
  EXPECT_THAT(on_disk(), ElementsAre("old", "select a"));
  terminal.enter("... ", "");
  terminal.enter("... ", "#12");
  EXPECT_THAT(on_disk(), ElementsAre("old", "select a\n\n#12"));
  terminal.enter("... ", "from b;");
  terminal.enter("... ", "");
  terminal.enter("> ", "next");
  EXPECT_THAT(on_disk(), ElementsAre("old", "select a\n\n#12\nfrom b;", "next"));
  EXPECT_EQ(entries_in(terminal.store), on_disk());
}

TEST_P(Statements, OfTwoTerminalsDoNotMix) {
  for (const bool share : {false, true}) {
    const std::string mark = share ? "shared" : "own";
    SqlTerminal first(options(share));
    SqlTerminal second(options(share));
    first.enter("> ", "select " + mark);
    second.enter("> ", "update " + mark);
    first.enter("... ", "from a;");
    second.enter("... ", "set b");
    first.store.refresh();
    second.enter("... ", "= 1;");
    first.store.refresh();
    const std::vector<std::string> all = on_disk();
    EXPECT_THAT(std::vector(all.end() - 2, all.end()),
                ElementsAre("select " + mark + "\nfrom a;", "update " + mark + "\nset b\n= 1;"));
    EXPECT_EQ(all.size(), share ? 5 : 3);
    EXPECT_EQ(entries_in(first.store) == all, share);
  }
}

TEST_P(Statements, ThatRepeatTheLastAreDroppedAndLeaveAnEqualStartAlone) {
  SqlTerminal terminal(options());
  for (int round = 0; round < 2; ++round) {
    terminal.enter("> ", "old");
    terminal.enter("... ", "news;");
  }
  EXPECT_THAT(on_disk(), ElementsAre("old", "old\nnews;"));
  EXPECT_EQ(entries_in(terminal.store), on_disk());
}

TEST_P(Statements, EndAtAGapAndWithoutALanguage) {
  SqlTerminal terminal(options());
  terminal.enter("> ", "a");
  ++terminal.sent;
  terminal.enter("... ", "b");
  terminal.sql.reset();
  terminal.enter("  2 ", "c");
  EXPECT_THAT(on_disk(), ElementsAre("old", "a", "b", "c"));
}

TEST_P(Statements, KeepWhatIsExcludedOffTheDisk) {
  StoreOptions excluding = options();
  excluding.never_store = Pattern("hidden", Pattern::Case::ignored);
  SqlTerminal terminal(excluding);
  terminal.enter("> ", "create user a");
  terminal.enter("... ", "hidden by");
  terminal.enter("... ", "b;");
  EXPECT_THAT(on_disk(), ElementsAre("old", "create user a"));
}

}  // namespace
}  // namespace hsh::history
