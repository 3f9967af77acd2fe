#include <gtest/gtest.h>

#include "editor/defaults/own_defaults.hpp"
#include "history/list.hpp"
#include "shell/bindings.hpp"
#include "shell/command_index.hpp"
#include "shell/command_log.hpp"
#include "shell/shell_history.hpp"
#include "support/scratch.hpp"

namespace hsh::shell {
namespace {

using namespace std::string_literals;
using Texts = std::vector<std::string>;

Report report_of(const Texts& fields) {
  Report report;
  for (const std::string& field : fields) {
    report.add(field);
  }
  return report;
}

// An entry for each letter.
ShellList::Entries numbered(std::string_view letters, std::int64_t first = 1) {
  ShellList::Entries entries;
  for (const char letter : letters) {
    entries.push_back({first++, {letter}});
  }
  return entries;
}

std::string joined(const Texts& texts) {
  std::string all;
  for (const std::string& text : texts) {
    all += text;
  }
  return all;
}

TEST(Reports, AreFoundHoweverTheStreamIsCutAndHalfOnesAreDropped) {
  const std::string stream = "\0begin\0saves yes\0PW\0begin\0status 3\0PWD /a b\n\0end prompt\0"s;
  for (std::size_t cut = 0; cut <= stream.size(); ++cut) {
    ReportReader reader;
    reader.read(stream.substr(0, cut));
    reader.read(stream.substr(cut));
    const Report report = reader.take("prompt").value_or(Report{});
    EXPECT_EQ(report.value("PWD"), "/a b\n");
    EXPECT_EQ(report.status(), 3);
    EXPECT_FALSE(report.saves() || reader.take("prompt"));
  }
}

TEST(Reports, HaveTheDebugTrapWithoutWhatItPrints) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", ""},
      {"trap -- - DEBUG\n", ""},
      {"trap -- '' DEBUG\n", ""},
      {"before\ntrap -- 'a\nb' DEBUG\nafter\n", "trap -- 'a\nb' DEBUG"}};
  for (const auto& [printed, trap] : cases) {
    EXPECT_EQ(report_of({"traps " + printed}).debug_trap(), trap);
  }
}

TEST(Reports, AWordForTheShellIsOneLineOfText) {
  EXPECT_EQ(as_word("a'$(b)\n\\é"), R"($'a\047$(b)\012\134\303\251')");
}

TEST(ShellList, ReadsEntriesOfSeveralLines) {
  EXPECT_EQ(ShellList::parse("    9  cat <<E\n    3  x\n10  y\nE\n   10* ls\n"),
            (ShellList::Entries{{9, "cat <<E\n    3  x\n10  y\nE"}, {10, "ls"}}));
}

TEST(ShellList, NeedsAllOfBashsListOnlyIfTheTailDoesNotFit) {
  struct Case {
    const char* tail;
    std::int64_t first;
    const char* added;
  };
  for (const auto& [tail, first, added] : {Case{"bcd", 2, ""},
                                           {"cde", 3, "e"},
                                           {"def", 4, "ef"},
                                           {"cdb", 2, "b"},
                                           {"cde", 2, "?"},
                                           {"", 1, "?"},
                                           {"xyz", 2, "?"},
                                           {"cd", 3, "?"}}) {
    ShellList list;
    list.replace(numbered("abcd"));
    const auto change = list.update_bash_tail(numbered(tail, first));
    EXPECT_EQ(change ? joined(change->added) : "?", added) << tail;
  }
}

TEST(ShellList, TellsDeletingFromClearingTrimmingAndReloading) {
  struct Case {
    const char* after;
    std::int64_t first;
    const char* deleted;
    const char* cleared;
  };
  const std::string before = "abcdefghijklmna";
  for (const auto& [after, first, deleted, cleared] : {Case{"abdefghijklmnaX", 1, "c", ""},
                                                       {"bcdefghijklmnaX", 1, "", ""},
                                                       {"efghijklmnaX", 5, "", ""},
                                                       {"", 1, "", "abcdefghijklmna"},
                                                       {"bX", 1, "", "acdefghijklmna"},
                                                       {"defghijklmnXYZa", 1, "", ""}}) {
    ShellList list;
    list.replace(numbered(before));
    const ShellList::Change change = list.replace(numbered(after, first));
    EXPECT_EQ(joined(change.deleted), deleted) << after;
    EXPECT_EQ(joined(change.cleared), cleared) << after;
  }
}

TEST(ShellHistory, HasTheListAndThenTheStoredCommandsThatItLacks) {
  ShellList list;
  list.replace(numbered("bc", 7));
  history::List store{"a", "c", "d"};
  ShellHistory all(list, store);
  std::string older;
  for (auto at = all.newest(); at; at = all.step(*at, history::Direction::older)) {
    older += all.text(*at);
  }
  EXPECT_EQ(older, "cbda");
  EXPECT_EQ(all.text(all.numbered(8).value_or(0)), "c");
  EXPECT_FALSE(all.numbered(1));
  const auto find = [&](const char* text, history::Position from) {
    return all.find({text}, from, history::Direction::older, history::unlimited);
  };
  EXPECT_EQ(all.text(find("a", history::present).position), "a");
  EXPECT_EQ(find("c", find("c", history::present).position).kind, history::Finding::Kind::none);
  all.note(list.replace({}));
  EXPECT_FALSE(all.newest());
}

TEST(CommandLog, KnowsWhereACommandRunsAndStoresItOnce) {
  history::Store store({.duplicates = history::Duplicates::keep});
  CommandLog log(store, {}, nullptr, report_of({"saves yes", "PWD /first"}),
                 [](const std::string& text) { return text + '!'; });
  log.note_start("cd /second", false);
  EXPECT_EQ(log.command().directory, "/first");
  log.store_running();
  log.note_end(report_of({"saves yes", "PWD /second", "status 0"}), {});
  log.note_start("unset HISTFILE", false);
  EXPECT_EQ(log.command().directory, "/second");
  log.note_end(report_of({}), {});
  EXPECT_EQ(store.newest(), store.oldest());
  EXPECT_EQ(store.text(store.newest().value_or(0)), "cd /second!");
}

TEST(Bindings, ChangeOnlyWhatBindHasChanged) {
  editor::Config config;
  editor::use_own_defaults(config);
  const std::string same = "others\n\"\\C-xr\": undo\n# yank (not bound)\n";
  Bindings bindings = Bindings::parse("set bell-style audible\nset history-size 5\nkeymap emacs\n" +
                                      same + "\"\\C-t\": transpose-chars\n");
  bindings.change_to(Bindings::parse("set bell-style none\nset history-size 9\nkeymap emacs\n" +
                                     same + "\"\\M-z\": yank\n\"\\ey\": \"a\\C-b\"\n"),
                     config);
  EXPECT_TRUE(config.emacs().find("\030r").runs("fuzzy-search-history"));
  EXPECT_TRUE(config.emacs().find("\033z").runs("yank"));
  EXPECT_EQ(config.emacs().find("\033y").text, "a\002");
  EXPECT_FALSE(config.emacs().find("\024"));
  EXPECT_EQ(config.settings.bell_style, editor::BellStyle::none);
  EXPECT_FALSE(config.settings.history_size);
}

TEST(CommandIndex, AnswersLaterAndAsksTheShellOnce) {
  const test::Scratch scratch;
  scratch.write_program("bin/tool", "");
  scratch.write("data", "");
  terminal::EventLoop loop;
  int requests = 0;
  CommandIndex index(loop, [&] { ++requests; });
  index.reset(report_of({"PWD " + scratch.path(), "PATH /none:" + scratch.path("bin")}));
  const auto answer = [&](const auto& ask) {
    while (!ask()) {
      loop.run_once();
    }
    return ask() == true;
  };
  EXPECT_EQ(index.has_command("ll"), std::nullopt);
  EXPECT_TRUE(answer([&] { return index.has_command("tool"); }));
  EXPECT_EQ(index.has_command("ll"), std::nullopt);
  index.set_names(report_of({"names command ll\nvariable other\n"}));
  EXPECT_EQ(index.has_command("ll"), true);
  EXPECT_FALSE(answer([&] { return index.has_command("other"); }));
  EXPECT_TRUE(answer([&] { return index.has_command("bin/tool"); }));
  EXPECT_FALSE(answer([&] { return index.has_command("./data"); }));
  EXPECT_TRUE(answer([&] { return index.has_file("data"); }));
  EXPECT_FALSE(answer([&] { return index.has_file("gone"); }));
  EXPECT_EQ(requests, 1);
}

}  // namespace
}  // namespace hsh::shell
