#include "base/environment.hpp"
#include "base/strings.hpp"
#include "history/json.hpp"
#include "user.hpp"

namespace hsh::test {
namespace {

using history::Entry;
using testing::ElementsAre;
using testing::StartsWith;

class Recall : public User {
 protected:
  std::vector<Entry> listed(const std::string& options = "-H h") {
    std::vector<Entry> entries;
    for (const std::string& line :
         lines_of(run("TZ=UTC hsh --list-history --json " + options).out)) {
      entries.push_back(history::from_json(line).value_or(Entry{"not JSON"}));
    }
    return entries;
  }
  Result import(const std::string& file) { return run("TZ=UTC hsh -H h --import " + file); }
};

std::string in_utf16(std::string_view ascii) {
  std::string bytes = "\xff\xfe";
  for (const char each : ascii) {
    bytes.append({each, '\0'});
  }
  return bytes;
}

TEST_F(Recall, ImportsEveryFormatOnceAsPeopleSaveIt) {
  constexpr std::int64_t time = 1600000000;
  const std::tuple<const char*, std::string, std::int64_t> files[] = {
      {"bash", "#1600000000\necho 'a\nb'\n", time},
      {"zsh", ": 1600000000:0;echo 'a\\\nb'\n", time},
      {"fish", "- cmd: echo 'a\\nb'\n  when: 1600000000\n  paths:\n    - b\n", time},
      {"libedit", "_HiStOrY_V2_\necho\\040'a\\012b'\n", 0},
      {"psql", "echo 'a\001b'\n", 0},
      {"replxx", "### 2020-09-13 12:26:40.123\necho 'a\027b'\n", time},
      {"prompt_toolkit", "\n# 2020-09-13 12:26:40.123456\n+echo 'a\n+b'\n", time},
      {"fish", "- cmd: echo 'a\\nb'\n  when: -5\n", 0},
      {"JSON", R"({"text": "echo 'a\u000ab'", "time": 1600000000.5, "more": null})", time}};
  for (const auto& [format, clean, stamp] : files) {
    for (const std::string& bytes :
         {clean, replaced(clean, "\n", "\r\n"), "\xef\xbb\xbf" + clean, in_utf16(clean)}) {
      home.write("h", "");
      home.write("source", bytes);
      EXPECT_THAT(import("source").out, StartsWith("Imported 1 entry (" + std::string(format)));
      EXPECT_THAT(import("source").out, HasSubstr("it had 1 already"));
      EXPECT_THAT(listed(), ElementsAre(Entry{"echo 'a\nb'", stamp, {}, "h"})) << format;
      EXPECT_EQ(home.read("source"), bytes);
    }
  }
}

TEST_F(Recall, ImportMergesByTimeKeepsContextAndLeavesSecretsOut) {
  home.write("h", "#20\nb\n#40\nd\n");
  ASSERT_EQ(run(R"sh(sqlite3 -init /dev/null atuin.db "pragma journal_mode = wal;
    create table history(timestamp, duration, exit, command, cwd, deleted_at, more);
    insert into history values (30e9, -1, -1, 'c', 'unknown', null, 0), (50e9, 1, 0, 'gone', '/', 1, 0),
      (10e9, 1500e6, 2, 'a', '/x y', null, 0), (20e9, 0, 0, 'b', '/b', null, 0),
      (60e9, 0, 0, 'mysql -p' || 'letmein', '/', null, 0)")sh")
                .status,
            0);
  EXPECT_EQ(import("atuin.db").out,
            "Imported 2 entries (atuin) into h; it had 1 already.\n"
            "Left out 1 entry with a token or a password (see store-secrets).\n");
  const std::vector<Entry> all = listed();
  EXPECT_THAT(all,
              ElementsAre(Entry{"a", 10, {"/x y", 2, 1500}, "h"}, Entry{"b", 20, {"/b", 0, 0}, "h"},
                          Entry{"c", 30, {}, "h"}, Entry{"d", 40, {}, "h"}));
  // A plain file has its times in the context.
  home.write("plain", "old\n");
  run("for n in 1 2; do hsh -H h --list-history --json | hsh -H plain --import /dev/stdin; done");
  EXPECT_EQ(home.read("plain"), "old\na\nb\nc\nd\n");
  EXPECT_EQ(listed("-C h -H plain --where -before:1970-01-02").size(), 1);
}

TEST_F(Recall, ImportTakesAllOfAtuinsRowsOnlyFromAFileWithoutDeletedOnes) {
  home.write("h", "");
  // Reading deleted_at fails in the view, by an overflow.
  run(R"sh(sqlite3 -init /dev/null old.db "
    create table history(timestamp, duration, exit, command, cwd);
    insert into history values (10e9, 0, 0, 'a', '/')"
    cp old.db bad.db
    sqlite3 -init /dev/null bad.db "alter table history rename to kept;
    create view history as
      select *, abs(exit - 9223372036854775807 - 1) as deleted_at from kept")sh");
  EXPECT_THAT(import("bad.db").err, HasSubstr("damaged"));
  EXPECT_EQ(import("old.db").out, "Imported 1 entry (atuin) into h.\n");
}

TEST_F(Recall, ImportRefusesWhatIsNoHistoryAndChangesNothing) {
  home.write("h", "kept\n");
  home.write("half.json", "{\"text\":\"a\"}\n{\"text\":");
  run("sqlite3 -init /dev/null other.db 'create table t(a)'");
  for (const char* file : {"/dev/zero", "/bin/sh", "other.db", "half.json", "missing", "."}) {
    const Result result = import(file);
    EXPECT_EQ(result.status, 1) << file;
    EXPECT_THAT(result.err, StartsWith("hsh: " + std::string(file) + ": "));
  }
  EXPECT_THAT(import("half.json").err, HasSubstr("line 2"));
  EXPECT_EQ(home.read("h"), "kept\n");
}

TEST_F(Recall, ImportDecodesZshsBytesButNotPlainUtf8) {
  home.write("source", ": 5:0;\xe2\x83\xa4\x83\xa3\n   \n: 6:0;℃ a\n");
  import("source");
  EXPECT_EQ(entries(), (Entries{"℃", "℃ a"}));
}

TEST_F(Recall, ImportUndoesZshsEscapesAtBothEndsOfAnEntry) {
  home.write("zsh_history", "\\: >x\n: 5:0;\\:a\nb\\\\ \nc\\  \nd \ne\\\n\\:f\n");
  import("zsh_history");
  EXPECT_EQ(entries(), (Entries{": >x", "\\:a", "b\\\\", "c\\ ", "d ", "e", "\\:f"}));
}

TEST_F(Recall, JsonKeepsEveryByte) {
  const Entry entry{std::string("\"\\/\n\t\033\xff\xc2\x9b é 😀") + '\0', 5, {"/\xe9", 0, 7}, "p"};
  EXPECT_EQ(history::from_json(history::to_json(entry)), entry);
  home.write("line", history::to_json(entry));
  EXPECT_EQ(run("python3 -c 'import json; print(len(json.load(open(\"line\"))[\"text\"]))'").out,
            "13\n");
}

TEST_F(Recall, JsonKeepsTheCharacterAfterHalfASurrogatePair) {
  EXPECT_EQ(history::from_json(R"({"text": "\ud83d\n\ud83d\u0041\ud83d\ude00"})"),
            Entry{"\ufffd\n\ufffdA😀"});
}

TEST_F(Recall, AnEntryHasTheCommandsDirectoryAndEveryHistoryIsSearched) {
  HSH_SKIP_IF_PLAIN_POSIX();
  home.write("north/x", "");
  TerminalRun& first = start("hsh -C first sh -c 'cd north; exec repl'");
  ASSERT_TRUE(first.ends_with_row("ask>") && enter("select walrus", "select walrus"));
  ASSERT_EQ(leave(), 0);
  EXPECT_EQ(run("hsh -C first --list-history --where 'dir:north wlrs'").out,
            "    1  select walrus\n");
  EXPECT_EQ(run("hsh -C other --list-history --where in:all").out, "    1  first: select walrus\n");
  EXPECT_THAT(run("hsh -C first --list-history --where after:noon").err, HasSubstr("after:noon"));
  TerminalRun& other = start("hsh -C other repl");
  ASSERT_TRUE(other.ends_with_row("ask>"));
  other.type("\030r");
  EXPECT_TRUE(other.shows("dir:PATH exit:N"));
  other.type("in:all exit:x");
  EXPECT_TRUE(other.shows("exit:x needs a status") && other.shows("first") && other.shows("s ago"));
  EXPECT_TRUE(enter("\r", "select walrus"));
}

TEST_F(Recall, SearchShowsDetailsPrintsTheChoiceAndLeavesNothing) {
  home.write("source", R"({"text":"make install","time":1,"status":2,"milliseconds":1500})");
  import("source");
  const std::string script =
      R"(printf 'in '; v=$(hsh -H h --search -exit:0 </dev/null); echo "[$v] $?")";
  for (const auto& [key, row] :
       {std::pair{"\r", "in [make install] 0"}, {"\007", "in [] 1"}, {"\003", "in [] 130"}}) {
    ASSERT_TRUE(start(script).shows("exit 2   1.5s"));
    terminal().type(key);
    EXPECT_TRUE(terminal().shows_exactly({row}));
  }
  ASSERT_TRUE(start("hsh -H h --search mk").shows("exit 2   1.5s"));
}

TEST_F(Recall, AnEarlierReleaseMayWriteAndTrimTheSameHistory) {
  const std::optional<std::string> released = environment("HSH_RELEASED");
  if (!released) {
    GTEST_SKIP() << "HSH_RELEASED names no hsh of an earlier release";
  }
  const std::pair<std::string, const char*> runs[] = {{"hsh", "first"},
                                                      {"hsh", "same"},
                                                      {*released, "same"},
                                                      {"hsh", "same"},
                                                      {*released + " -s 4", "last"}};
  for (const auto& [program, line] : runs) {
    ASSERT_TRUE(start(program + " -D 0 -H h repl").ends_with_row("ask>") && enter(line, line));
    ASSERT_EQ(leave(), 0);
  }
  std::string known;
  for (const Entry& entry : listed()) {
    known += entry.text + (entry.context.directory.empty() ? "? " : "! ");
  }
  EXPECT_EQ(known, "same! same? same! last? ");
}

#ifndef __SANITIZE_ADDRESS__  // A sanitized library needs a sanitized program.
TEST_F(Recall, InsideAProgramSecretsStayOutAndFiltersWork) {
  HSH_SKIP_IF_PLAIN_POSIX();
  TerminalRun& python = start("hsh -H h --inside /usr/bin/python3 -q");
  ASSERT_TRUE(python.ends_with_row(">>>"));
  python.type("password = '" + std::string("letmein'\r6 * 7\r"));
  ASSERT_TRUE(python.shows("hsh: not saved") && python.has_row("42") &&
              python.ends_with_row(">>>"));
  python.type("\030rdir:.");
  EXPECT_TRUE(python.shows("> 6 * 7"));
  EXPECT_EQ(entries(), Entries{"6 * 7"});
}
#endif

TEST_F(Recall, ASecretIsRecalledAndNamedButStoredOnlyIfAskedFor) {
  const std::string line = "mysql -p" + std::string("letmein");
  start_repl("-H h");
  EXPECT_TRUE(enter(line, line));
  EXPECT_TRUE(terminal().shows("hsh: not saved, as it seems to hold a password"));
  EXPECT_TRUE(enter(up + " x", line + " x") && enter("plain", "plain"));
  leave();
  EXPECT_EQ(entries(), Entries{"plain"});
  inputrc("set store-secrets on\n");
  start_repl("-H h");
  EXPECT_TRUE(enter(line, line));
  leave();
  EXPECT_EQ(run("hsh -H h --list-history --where is:secret").out, "    2  " + line + "\n");
  EXPECT_EQ(run("hsh -H h --forget-secrets").out, "Forgot 1 entry.\n");
  EXPECT_EQ(entries(), Entries{"plain"});
}

}  // namespace
}  // namespace hsh::test
