#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <filesystem>
#include <thread>

#include "base/descriptor.hpp"
#include "base/strings.hpp"
#include "history/context/cache.hpp"
#include "history/context/file.hpp"
#include "history/context/note.hpp"
#include "history/dates.hpp"
#include "history/selection.hpp"
#include "history/store.hpp"
#include "support/scratch.hpp"

namespace hsh::history {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

class Contexts : public testing::Test {
 protected:
  StoreOptions options() const {
    return {.location = {scratch.path("h")}, .duplicates = Duplicates::keep};
  }
  void run(Store& store, const std::string& text, const std::string& directory, int status) const {
    store.set_directory(directory);
    store.add(text);
    store.finish(text, {"", status, 1500});
  }
  // TEXT DIRECTORY STATUS, oldest first.
  std::vector<std::string> listed(std::string_view query = "") const {
    Selection selection({scratch.path("h")}, Filters::parse(query, "/a", 1000));
    std::vector<std::string> rows;
    std::size_t budget = unlimited;
    while (const Entry* each = selection.next([](auto) { return true; }, budget)) {
      const auto& [directory, status, milliseconds] = each->context;
      rows.push_back(each->text + " " + directory + (status ? " " + std::to_string(*status) : ""));
    }
    return {rows.rbegin(), rows.rend()};
  }
  // Entries of one second, as hsh would have written them.
  void write_same_second(std::initializer_list<std::pair<const char*, const char*>> entries) const {
    std::string records;
    std::string notes;
    for (const auto& [text, directory] : entries) {
      notes += note_for(std::ssize(records), {text, 900, {directory}});
      records += "#900\n" + std::string(text) + "\n";
    }
    scratch.write("h", records);
    scratch.write("h.context", notes);
  }

  test::Scratch scratch;
};

TEST_F(Contexts, TheFormatIsFixed) {
  EXPECT_EQ(note_for(12, {"a", 1700000000, {"/x\ny", 3, 1500}}),
            "12 1700000000 af63dc4c8601ec8c 003 0000001500 /x\\ny\n");
  EXPECT_EQ(note_for(0, {"a"}), "0 0 af63dc4c8601ec8c --- ---------- \n");
}

TEST_F(Contexts, CanComeWithTheirEntry) {
  Store store({.location = {scratch.path("h")}, .stores_secrets = false});
  store.set_directory("/a");
  store.add_finished("make", {"", 2, 1500});
  EXPECT_THAT(listed(), ElementsAre("make /a 2"));
  store.add_finished("make", {"", 0, 1500});
  store.add_finished("export API_TOKEN=a1b2c3d4e5", {"", 1, 1500});
  EXPECT_THAT(listed(), ElementsAre("make /a 0"));
}

TEST_F(Contexts, AreKeptInEveryDialectWithTheHistorysMode) {
  for (const char* start : {"#1\nold\n", "old\n", "_HiStOrY_V2_\nold\n", "#1\r\nold"}) {
    chmod(scratch.write("h.context", "stale\n").c_str(), 0666);
    chmod(scratch.write("h", start).c_str(), 0640);
    Store store(options());
    run(store, "make", "/a b", 2);
    run(store, "make", "/c", 0);
    store.add("cut\noff");
    store.extend("cut\noff\nlater");
    EXPECT_THAT(listed(), ElementsAre("old ", "make /a b 2", "make /c 0", "cut\noff\nlater /c"));
    EXPECT_EQ(std::filesystem::status(scratch.path("h.context")).permissions(),
              std::filesystem::perms(0640));
  }
}

TEST_F(Contexts, StayWithTheirEntriesWhenAnotherToolRewrites) {
  const std::pair<const char*, std::vector<std::string>> rewrites[] = {
      {"#900\nls\n#900\nb\n", {"ls /3", "b /4"}},
      {"#900\na\n#900\nls\n", {"a /1", "ls /2"}},
      {"#900\nb\n#900\nls\n#900\nls\n#900\na\n", {"b /4", "ls /2", "ls /3", "a /1"}},
      {"a\nls\nls\nb\nls\n", {"a /1", "ls /2", "ls /3", "b /4", "ls "}},
      {"#5\nnew\n#900\na\n#900\nls\n#900\nls\n#901\nb\n",
       {"new ", "a /1", "ls /2", "ls /3", "b "}}};
  for (auto [content, expected] : rewrites) {
    write_same_second({{"a", "/1"}, {"ls", "/2"}, {"ls", "/3"}, {"b", "/4"}});
    scratch.write("h", content);
    EXPECT_EQ(listed(), expected) << content;
    Store store(options());
    run(store, "next", "/5", 0);
    expected.emplace_back("next /5 0");
    EXPECT_EQ(listed(), expected) << content;
  }
}

TEST_F(Contexts, OfEqualEntriesAreToldApartByTheGapsBetweenThem) {
  scratch.write("h.context", note_for(7, {"ls", 900, {"/1"}}) + note_for(23, {"ls", 900, {"/2"}}));
  scratch.write("h", "#900\nls\n#900\nls\n#900\nls\n#900\nb\n");
  EXPECT_THAT(listed(), ElementsAre("ls /1", "ls ", "ls /2", "b "));
}

TEST_F(Contexts, OfALargeHistorySurviveATrimAndAppendsWithoutThem) {
  StoreOptions limited = options();
  limited.limit = 7000;
  Store store(limited);
  std::vector<Position> held;
  for (int number = 0; number < 8000; ++number) {
    store.set_directory("/" + std::to_string(number));
    held.push_back(store.hold("line " + std::to_string(number % 50)).value_or(0));
  }
  store.keep(held);
  scratch.write("h", scratch.read("h") + "#2\nline 7\n");
  EXPECT_THAT(listed("dir:/7 dir:/7957"), ElementsAre("line 7 /7", "line 7 /7957"));
  store.close();
  EXPECT_THAT(listed("dir:/7 dir:/7957"), ElementsAre("line 7 /7957"));
  EXPECT_EQ(lines_of(scratch.read("h.context")).size(), 6999);
}

TEST_F(Contexts, ADamagedFileLosesOnlyItsDamagedLines) {
  write_same_second({{"a", "/1"}, {"b", "/2"}, {"c", "/3"}});
  std::string notes = scratch.read("h.context");
  notes.replace(notes.find("/1") + 3, 8, 8, '\0');
  scratch.write("h.context", "\xff junk\n" + notes + "99 9");
  Store store(options());
  run(store, "d", "/4", 1);
  EXPECT_THAT(listed(), ElementsAre("a /1", "b ", "c /3", "d /4 1"));
}

TEST_F(Contexts, OneThatCannotBeWrittenCostsOneWarningAndNoLine) {
  std::filesystem::create_directory(scratch.path("h.context"));
  std::vector<std::string> warnings;
  StoreOptions warning = options();
  warning.warn = [&](const std::string& message) { warnings.push_back(message); };
  Store store(warning);
  run(store, "a", "/1", 0);
  run(store, "b", "/1", 0);
  EXPECT_THAT(listed(), ElementsAre("a ", "b "));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("h.context")));
}

TEST_F(Contexts, ForgettingLeavesNoTrace) {
  Store store(options());
  run(store, "tiger", "/hideout", 7);
  run(store, "stays", "/b", 0);
  ASSERT_TRUE(store.forget("tiger"));
  EXPECT_THAT(lines_of(scratch.read("h.context")), ElementsAre(Not(HasSubstr("hideout"))));
  EXPECT_THAT(listed(), ElementsAre("stays /b 0"));
}

TEST_F(Contexts, EightWritersAndOneThatForgetsKeepEachOthers) {
  std::vector<std::thread> writers;
  writers.reserve(8);
  for (int writer = 0; writer < 8; ++writer) {
    writers.emplace_back([this, writer] {
      Store store(options());
      for (int line = 0; line < 20; ++line) {
        run(store, "same", "/" + std::to_string(writer), writer);
        if (writer == 0 && line % 5 == 0) {
          store.add("gone");
          store.forget("gone");
        }
      }
      store.close();
    });
  }
  std::ranges::for_each(writers, &std::thread::join);
  const std::vector<std::string> rows = listed();
  for (const char writer : std::string("01234567")) {
    EXPECT_EQ(std::ranges::count(rows, std::string("same /") + writer + " " + writer), 20);
  }
}

TEST_F(Contexts, FiltersChoose) {
  scratch.write("h", "#1000000000\nold\n");
  Store store(options());
  run(store, "good", "/a", 0);
  run(store, "bad", "/a/b c", 2);
  store.add("PASSWORD=" + std::string("letmein"));
  const auto texts = [&](std::string_view query) {
    std::string all;
    for (const std::string& row : listed(query)) {
      all += row.front();
    }
    return all;
  };
  const std::pair<const char*, const char*> cases[] = {
      {"dir:.", "g"},
      {"-dir:/a/", "obP"},
      {"dir:'b c'", "bP"},
      {"dir:b\\ c exit:2", "b"},
      {"-exit:0", "b"},
      {"exit:0 exit:2", "gb"},
      {"before:2020-01-01", "o"},
      {"-before:2020-01-01", "gbP"},
      {"after:2001-09-01 before:2001-09-30T12:00", "o"},
      {"is:secret", "P"},
      {"-is:secret", "ogb"}};
  for (const auto& [query, expected] : cases) {
    EXPECT_EQ(texts(query), expected) << query;
  }
}

TEST(Filters, NameABadValueAndLeaveOtherWordsAlone) {
  for (const char* bad :
       {"exit:x", "exit:256", "after:2026-02-30", "before:soon", "is:big", "dir:"}) {
    EXPECT_THAT(Filters::parse(bad, "/", 0).mistake, testing::StartsWith(bad));
  }
  const Filters filters = Filters::parse("a -in:ed b login:c", "/", 0);
  EXPECT_EQ(filters.words, "a  b login:c");
  EXPECT_TRUE(filters.includes("dc") && !filters.includes("ed"));
  EXPECT_EQ(parse_date("2h", 10000), 2800);
}

TEST_F(Contexts, ASecretIsRecalledButNotWritten) {
  StoreOptions careful = options();
  careful.stores_secrets = false;
  careful.share = true;
  int messages = 0;
  careful.warn = [&](const std::string&) { ++messages; };
  Store store(careful);
  const std::string start = "create user a\nidentified by";
  store.add(start);
  store.extend(start + "\nletmein");
  store.extend(start + "\nletmein\n;");
  scratch.write("new", scratch.read("h"));
  std::filesystem::rename(scratch.path("new"), scratch.path("h"));
  store.refresh();
  EXPECT_EQ(store.text(store.newest().value_or(0)), start + "\nletmein\n;");
  store.close();
  EXPECT_THAT(scratch.read("h"), testing::EndsWith("identified by\n"));
  EXPECT_EQ(messages, 1);
}

TEST_F(Contexts, EntriesThatWaitBehindAGrownStatementGetTheirs) {
  Store store(options());
  store.set_directory("/a");
  store.add("select");
  {
    const Descriptor holder(open(scratch.path("h").c_str(), O_RDONLY));
    ASSERT_EQ(flock(holder.get(), LOCK_EX), 0);
    store.extend("select\n1;");
    store.set_directory("/b");
    store.add("later");
  }
  store.close();
  EXPECT_THAT(listed(), ElementsAre("select\n1; /a", "later /b"));
}

TEST_F(Contexts, FewNotesOfALongHistoryAreUsedWithoutAPassOverIt) {
  scratch.write("h", std::string(limits::mebibyte, 'x') + '\n');
  Store store(options());
  run(store, "new", "/a", 0);
  const auto history = std::make_shared<Content>(scratch.read("h"));
  // Notes that were aligned are in memory.
  EXPECT_GE(ContextFile(scratch.path("h")).read(history)->descriptor(), 0);
  EXPECT_THAT(listed("exit:0"), ElementsAre("new /a 0"));
}

TEST_F(Contexts, ALongHistoryThatWasRewrittenIsAlignedOnceForEachChange) {
  const std::string filler = std::string(limits::mebibyte, 'x') + '\n';
  scratch.write("h", "gone\n" + filler);
  Store store(options());
  run(store, "new", "/a", 0);
  NoteCache cache;
  const auto notes = [&] {
    const std::string file = scratch.path("h");
    return cache.read(ContextFile(file),
                      std::make_shared<Content>(open_regular(file, O_RDONLY), file));
  };
  scratch.write("h", filler + "new\n");
  const SharedContent first = notes();
  EXPECT_EQ(notes(), first);
  EXPECT_EQ(std::stoul(first->read(0, 20)), filler.size());
  scratch.write("h", "new\n" + filler + "other\n");
  EXPECT_EQ(std::stoul(notes()->read(0, 20)), 0U);
  std::filesystem::remove(scratch.path("h.context"));
  EXPECT_EQ(notes()->size(), 0);
}

}  // namespace
}  // namespace hsh::history
