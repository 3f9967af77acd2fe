#include <gmock/gmock.h>

#include "inside/merged_history.hpp"
#include "inside/programs.hpp"
#include "inside/settings.hpp"

namespace hsh::inside {
namespace {

using history::Direction;
using testing::ElementsAre;
using Texts = std::vector<std::string>;

TEST(KnownPrograms, MayHaveADirectoryAndAVersion) {
  for (const char* command : {"sqlite3", "/usr/bin/python3.11", "lldb-14", "R"}) {
    EXPECT_TRUE(is_known_program(command)) << command;
  }
  for (const char* command : {"gpg", "Rscript", "python3-config", "bc/x", "", "#"}) {
    EXPECT_FALSE(is_known_program(command)) << command;
  }
}

TEST(Settings, SurviveTheEnvironment) {
  Settings sent;
  sent.name = "a\nlimit=1%0A";
  sent.location.path = "/a=b";
  sent.limit = 30;
  sent.read_only = true;
  sent.duplicates = history::Duplicates::drop_older;
  const Settings got = Settings::decode(sent.encode());
  EXPECT_EQ(got.name, sent.name);
  EXPECT_EQ(got.encode(), sent.encode());
  EXPECT_EQ(Settings::decode("1\nlimit=many\nother=3").encode(), Settings().encode());
}

// Oldest first. It also checks that every way to walk gives the same entries.
Texts entries_of(history::Source& source) {
  Texts forward;
  for (auto at = source.oldest(); at; at = source.step(*at, Direction::newer)) {
    forward.emplace_back(source.text(*at));
  }
  Texts scanned;
  source.scan(history::present, Direction::older, [&](history::Position, std::string_view text) {
    scanned.emplace(scanned.begin(), text);
    return true;
  });
  Texts found;
  for (history::Finding at;
       (at = source.find({""}, at.position, Direction::older, history::unlimited)).kind ==
       history::Finding::Kind::found;) {
    found.emplace(found.begin(), source.text(at.position));
  }
  EXPECT_EQ(scanned, forward);
  EXPECT_EQ(found, forward);
  return forward;
}

TEST(MergedHistory, PutsTheProgramsOtherEntriesBeforeAndAfterTheStores) {
  history::Store store;
  store.add("select\n  1;");
  MergedHistory merged(store);
  history::List own{"before hsh", "select", "1;", "without hsh"};
  merged.follow(own);
  EXPECT_THAT(entries_of(merged), ElementsAre("before hsh", "select\n  1;", "without hsh"));
  EXPECT_TRUE(merged.forget("before hsh"));
  EXPECT_THAT(entries_of(merged), ElementsAre("select\n  1;", "without hsh"));
}

TEST(MergedHistory, TakesWhatTheProgramAddsBesidesTheLastLine) {
  history::Store store;
  MergedHistory merged(store);
  history::List own;
  merged.follow(own);
  store.add("halt");
  own.add("halt.");
  merged.follow(own);
  store.add("load");
  own.add("load");
  own.add("loaded");
  merged.follow(own);
  EXPECT_THAT(entries_of(merged), ElementsAre("halt", "load", "loaded"));
}

}  // namespace
}  // namespace hsh::inside
