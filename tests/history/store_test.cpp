#include <sys/stat.h>

#include <filesystem>
#include <hsh/history.hpp>

#include "reading.hpp"

namespace hsh::history {
namespace {

using Storing = WithFile;

TEST_F(Storing, FollowsThePolicyOnDuplicates) {
  const std::pair<Duplicates, Texts> cases[] = {
      {Duplicates::keep, {"a", "b", "b", "a"}},
      {Duplicates::drop_consecutive, {"a", "b", "a"}},
      {Duplicates::drop_older, {"b", "a"}},
  };
  for (const auto& [policy, expected] : cases) {
    put("a\nb\n");
    Store store({.location = {path}, .duplicates = policy});
    store.add("b");
    store.add("a");
    EXPECT_EQ(entries_of(store), expected);
    store.close();
    EXPECT_EQ(stored(), expected);
  }
}

TEST_F(Storing, NeverWritesWhatIsExcludedOrDropped) {
  Store store({.location = {path}, .never_store = Pattern("pass", Pattern::Case::ignored)});
  store.add("my PASSword");
  store.add("");
  const Position secret = store.hold("secret").value();
  const Position command = store.hold("command").value();
  EXPECT_THAT(entries_of(store), ElementsAre("secret", "command"));
  EXPECT_FALSE(scratch.has("history"));
  store.drop(secret);
  store.keep({&command, 1});
  store.hold("undecided");
  store.close();
  EXPECT_THAT(stored(), ElementsAre("command"));
}

TEST_F(Storing, TrimsOnlyWhenSomethingMustGo) {
  put("a\nb\nc\n");
  const auto inode = [&] {
    struct stat status {};
    stat(path.c_str(), &status);
    return status.st_ino;
  };
  const auto before = inode();
  Store({.location = {path}, .limit = 3}).close();
  EXPECT_EQ(inode(), before);

  Store store({.location = {path}, .limit = 2});
  store.add("d");
  EXPECT_THAT(entries_of(store), ElementsAre("c", "d"));
  EXPECT_EQ(store.text(store.numbered(3).value()), "c");
  EXPECT_FALSE(store.numbered(2));
  store.close();
  EXPECT_EQ(bytes(), "c\nd\n");
}

TEST_F(Storing, RewritesKeepTheModeAndALink) {
  namespace fs = std::filesystem;
  const std::string target = scratch.write("elsewhere/real", "keep\nkey=1\nkey=2\n");
  fs::permissions(target, fs::perms(0640));
  fs::create_symlink(target, path);
  Store store(options());
  EXPECT_EQ(store.forget_matching(Pattern("^key", Pattern::Case::matters)), 2);
  EXPECT_THAT(entries_of(store), ElementsAre("keep"));
  EXPECT_TRUE(fs::is_symlink(path));
  EXPECT_EQ(scratch.read("elsewhere/real"), "keep\n");
  EXPECT_EQ(fs::status(target).permissions(), fs::perms(0640));
}

TEST_F(Storing, TerminalsSeeEachOthersLinesOnlyIfTheyShare) {
  put("old\n");
  Store apart(options());
  Store sharing({.location = {path}, .share = true});
  apart.add("one");
  sharing.add("two");
  apart.add("three");
  apart.refresh();
  sharing.refresh();
  EXPECT_THAT(entries_of(apart), ElementsAre("old", "one", "three"));
  EXPECT_THAT(entries_of(sharing), ElementsAre("old", "one", "two", "three"));
  EXPECT_TRUE(apart.forget("old"));
  sharing.refresh();
  EXPECT_THAT(entries_of(sharing), ElementsAre("one", "two", "three"));
}

TEST_F(Storing, ReplacingAllSparesOtherTerminalsLines) {
  put("a\nb\n");
  Store store(options());
  Store(options()).add("other");
  store.replace_all(Texts{"b", "c"});
  EXPECT_THAT(entries_of(store), ElementsAre("b", "c"));
  EXPECT_THAT(stored(), ElementsAre("b", "c", "other"));
}

TEST_F(Storing, AReadOnlyStoreLeavesTheFile) {
  put("a\n");
  Store store({.location = {path}, .limit = 1, .read_only = true});
  store.add("b");
  store.close();
  EXPECT_THAT(entries_of(store), ElementsAre("b"));
  EXPECT_EQ(bytes(), "a\n");
}

TEST_F(Storing, ThePublicClassStoresFindsAndExpands) {
  {
    auto history = hsh::History::in_file(path);
    for (const char* line : {"zero", "make all", "secret", "ls"}) {
      history.add(line);
    }
    EXPECT_TRUE(history.forget("secret"));
    EXPECT_EQ(history.find("all"), "make all");
    EXPECT_EQ(history.expand("!ma:s/all/test/").text, "make test");
    EXPECT_EQ(history.expand("!no").kind, hsh::History::Expansion::Kind::error);
    history.set_limit(2);
    history.for_each([&](std::string_view entry) { warnings.emplace_back(entry); });
    EXPECT_THAT(warnings, ElementsAre("make all", "ls"));
  }
  EXPECT_THAT(stored(), ElementsAre("make all", "ls"));
}

TEST(Location, FollowsTheEnvironment) {
  const test::Scratch home;
  setenv("HOME", home.path().c_str(), 1);
  unsetenv("RLWRAP_HOME");
  setenv("XDG_STATE_HOME", "relative", 1);
  EXPECT_EQ(default_location("dc").path, home.path(".local/state/hsh/dc_history"));
  EXPECT_EQ(default_location("dc").import_from, home.path(".dc_history"));
  setenv("XDG_STATE_HOME", "/state", 1);
  EXPECT_EQ(default_location("a/b").path, "/state/hsh/a_b_history");
  setenv("RLWRAP_HOME", "/rlwrap", 1);
  EXPECT_EQ(default_location("dc").path, "/rlwrap/dc_history");
  unsetenv("RLWRAP_HOME");
  unsetenv("XDG_STATE_HOME");
}

}  // namespace
}  // namespace hsh::history
