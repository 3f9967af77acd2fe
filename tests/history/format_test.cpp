#include <rapidcheck.h>

#include <filesystem>
#include <numeric>

#include "history/file/format.hpp"
#include "history/list.hpp"
#include "history/needle.hpp"
#include "history/search.hpp"
#include "reading.hpp"

namespace hsh::history {
namespace {

using namespace std::string_literals;
using Files = WithFile;

std::string in_utf16(std::string_view ascii) {
  std::string bytes = "\xff\xfe";
  for (const char each : ascii) {
    bytes += {each, '\0'};
  }
  return bytes;
}

// Texts made of the pieces that the formats give a meaning.
rc::Gen<Texts> awkward_entries() {
  const auto piece = rc::gen::element<std::string>("a", "B", " ", "\t", "\n", "\r", "\0"s, "\\",
                                                   "#", "#12", " e", "n", "é", "\xff", "\xfe",
                                                   "\033", "\xef\xbb\xbf", "_HiStOrY_V2_", "\\040");
  return rc::gen::container<Texts>(
      rc::gen::map(rc::gen::nonEmpty(rc::gen::scale(0.1, rc::gen::container<Texts>(piece))),
                   [](const Texts& pieces) {
                     return std::accumulate(pieces.begin(), pieces.end(), std::string());
                   }));
}

TEST_F(Files, AnyEntrySurvivesWritingAndReading) {
  setenv("RC_PARAMS", "seed=1 max_success=300", 0);
  EXPECT_TRUE(rc::check([&] {
    const auto [start, first] = *rc::gen::element(
        std::pair{""s, Texts{}}, std::pair{"x\n"s, Texts{"x"}}, std::pair{"x\r\n"s, Texts{"x"}},
        std::pair{"#1\nx"s, Texts{"x"}}, std::pair{"x\n#1 e\n"s, Texts{"x"}},
        std::pair{"_HiStOrY_V2_\n"s, Texts{}});
    Texts expected = first;
    put(start);
    Store store({.location = {path}, .duplicates = Duplicates::keep});
    for (const std::string& entry : *awkward_entries()) {
      store.add(entry);
      expected.push_back(entry);
    }
    RC_ASSERT(stored() == expected);
  }));
}

TEST_F(Files, ANewOneIsPrivateAndStamped) {
  Store store(options());
  store.add("one\ntwo");
  store.add("gap\n\nafter");
  EXPECT_THAT(bytes(), testing::MatchesRegex("#[0-9]+\none\ntwo\n#[0-9]+ e\ngap.n.nafter\n"));
  using std::filesystem::perms;
  EXPECT_EQ(std::filesystem::status(path).permissions(), perms::owner_read | perms::owner_write);
}

TEST_F(Files, KeepTheirDialect) {
  const std::pair<const char*, const char*> cases[] = {
      {"a\n", "a\nb c\n"},
      {"a\r\n", "a\r\nb c\r\n"},
      {"_HiStOrY_V2_\n", "_HiStOrY_V2_\nb\\040c\n"}};
  for (const auto& [before, after] : cases) {
    put(before);
    Store(options()).add("b c");
    EXPECT_EQ(bytes(), after);
  }
}

TEST_F(Files, AsPeopleSaveThemReadAsCleanOnes) {
  for (const std::string& content :
       {"\xef\xbb\xbfone\ntwo\n"s, "one\r\ntwo\r\n"s, "one\rtwo\r"s, "\none\n\n \ntwo\n\n"s,
        "one\ntwo"s, in_utf16("one\r\ntwo\r\n"), in_utf16("one\ntwo").substr(2),
        "\xef\xbb\xbf#1\r\none\r\n\r\n#2 \r\ntwo"s, "#1\none\n#2\ntwo\n#"s, "#1\none\n#2\ntwo\n#3"s,
        in_utf16("_HiStOrY_V2_\r\none\r\ntwo\r\n")}) {
    put(content);
    EXPECT_THAT(stored(), ElementsAre("one", "two")) << content;
    Store(options()).add("three");
    EXPECT_THAT(stored(), ElementsAre("one", "two", "three")) << content;
  }
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Files, AreConvertedOnlyOnce) {
  put(in_utf16("a\0b\0\n"s));
  Store(options()).add("c");
  EXPECT_THAT(stored(), ElementsAre("a\0b\0"s, "c"));
  for (const std::string& first : {"\xff\xfe is Latin-1"s, "\xfe\xff too"s}) {
    put("\xef\xbb\xbf" + first + "\rb\r");
    Store(options()).add("c");
    EXPECT_THAT(stored(), ElementsAre(first, "b", "c"));
  }
}

TEST_F(Files, NeverComeToLookLikeAnotherKind) {
  put("\0a\0"s);
  Store(options()).add("c");
  EXPECT_THAT(stored(), ElementsAre("\0a\0"s, "c"));
  for (const std::string& second :
       {"a\0b\0"s, "\xff\xfe is Latin-1"s, "_HiStOrY_V2_"s, "a\r" + std::string(5000, 'b')}) {
    put("first\n" + second + "\nlast\n");
    ASSERT_TRUE(Store(options()).forget("first"));
    EXPECT_THAT(stored(), ElementsAre(second, "last"));
  }
  put("#1\nfirst\n#2 e\na\nb\n#3\nc\nd\n");
  ASSERT_TRUE(Store(options()).forget("first"));
  EXPECT_THAT(stored(), ElementsAre("a\nb", "c\nd"));
}

TEST_F(Files, OnlyAStampedOneCanEndInTheStartOfAStamp) {
  put("plain\n#4\n#");
  EXPECT_THAT(stored(), ElementsAre("plain", "#"));
}

TEST_F(Files, KeepBytesOfAnotherEncoding) {
  put("caf\xe9\nx\n");
  Store store(options());
  EXPECT_TRUE(store.forget("x"));
  EXPECT_EQ(bytes(), "caf\xe9\n");
}

TEST(Needles, AreFoundAtEveryPlaceOfAText) {
  for (const std::string written : {"%", "Q", "Qz", "Q and more than sixteen"}) {
    const std::string wanted = Charset::single_byte().to_lower(written);
    for (std::size_t place = 0; place < 400; ++place) {
      const std::string text = std::string(400, '.').insert(place, written);
      EXPECT_EQ(Needle(written, false).last_in(text), place);
      EXPECT_EQ(Needle(wanted, true).last_in(text), place);
      EXPECT_EQ(Needle(wanted, true).first_in(text), place);
    }
  }
}

TEST_F(Files, AreScannedAndSearchedAcrossManyWindows) {
  for (const Dialect dialect : {Dialect::plain, Dialect::stamped, Dialect::libedit}) {
    std::string content = dialect == Dialect::libedit ? "_HiStOrY_V2_\n" : "";
    Texts expected;
    Texts all;
    for (int number = 0; number < 6000; ++number) {
      std::string entry = "entry " + std::to_string(number) + std::string(number % 90, 'x');
      if (number % 1000 == 7) {
        entry += "\nA Needle" + std::string(std::size_t{4} * number, 'y');
        expected.push_back(entry);
      }
      Format{dialect}.encode(entry, number % 50 == 0 ? 1 : 1700000000, content);
      all.push_back(entry);
    }
    put(content);
    Store store(options());
    store.scan(present, Direction::older, [&](Position, std::string_view text) {
      EXPECT_EQ(text, all.back());
      all.pop_back();
      return !all.empty();
    });
    EXPECT_THAT(all, IsEmpty());
    for (const Direction direction : {Direction::newer, Direction::older}) {
      Texts found;
      Finding finding{Finding::Kind::paused, direction == Direction::older ? present : origin};
      while (finding.kind != Finding::Kind::none) {
        finding = store.find({"a needle", false, true}, finding.position, direction, 5000);
        if (finding.kind == Finding::Kind::found) {
          found.emplace_back(store.text(finding.position));
        }
      }
      EXPECT_TRUE(found == expected) << found.size();
      std::reverse(expected.begin(), expected.end());
    }
  }
}

TEST_F(Files, SkipTheNullBytesThatACrashLeaves) {
  for (const std::size_t count : {2, 19, 4096, 300'000}) {
    const std::string run(count, '\0');
    for (const std::string& content :
         {"#1\none\n#2\ntwo\n" + run, "#1\none\n" + run + "#2\ntwo\n", run + "#1\none\n#2\ntwo",
          ("one" + run).append("two").append(run), "_HiStOrY_V2_\none\n" + run + "two\n"}) {
      put(content);
      Store store(options());
      EXPECT_EQ(store.text(store.newest().value_or(present)), "two");
      store.add("three");
      EXPECT_THAT(stored(), ElementsAre("one", "two", "three")) << count;
    }
  }
  put("one\n\0\0"s);
  Store(options()).add("two");
  EXPECT_EQ(bytes(), "one\n\0\0\ntwo\n"s);
}

TEST_F(Files, OfAShellAreImportedCommandByCommand) {
  const std::string old = scratch.write(
      "old",
      "#1\nls\npwd\n#2\nfor a in b\ndo c\ndone\n#3 e\nx\\ny\n#4\necho it's\ncat <<E\na\nE\nz\n");
  Store store({.location = {.path = path, .import_from = old, .import_from_shell = true}});
  EXPECT_THAT(stored(), ElementsAre("ls", "pwd", "for a in b\ndo c\ndone", "x\ny", "echo it's",
                                    "cat <<E\na\nE", "z"));
  store.add("one\ntwo");
  EXPECT_EQ(stored().back(), "one\ntwo");
}

TEST_F(Files, OfPsqlKeepItsLineBreaks) {
  const std::string psql = scratch.write(".psql_history", "a\nselect 1\1from t;\nb\n");
  Store imported({.location = {path, psql}});
  EXPECT_THAT(stored(), ElementsAre("a", "select 1\nfrom t;", "b"));
  Store direct({.location = {psql}});
  direct.add("c\nd");
  direct.add("e\1f");
  EXPECT_THAT(scratch.read(".psql_history"), HasSubstr("\nb\nc\1d\n"));
  EXPECT_THAT(entries_in(psql), ElementsAre("a", "select 1\nfrom t;", "b", "c\nd", "e\1f"));
}

TEST(WordsOfAHistory, HaveNoTimestamps) {
  EXPECT_EQ(without_timestamps("#1700000000\na b\n#1700000001 e\nc\\nd\n#1\n"), "a b\nc\nd\n#1\n");
  EXPECT_EQ(without_timestamps("_HiStOrY_V2_\na\\040b\n"), "a b\n");
}

TEST_F(Files, StartFromTheProgramsOwnHistory) {
  const std::pair<std::string, Texts> cases[] = {
      {"a\nb\n", {"a", "b", "new"}},
      {"_HiStOrY_V2_\na\\040b\n", {"a b", "new"}},
      {": :0:;a\n: :0;b\n: 5:0;: c;\n", {"a", "b", ": c;", "new"}},
      {": 1:0;for x\\\ndone\n: 2:0;\xc4\x83\xa3\n", {"for x\ndone", "\xc4\x83", "new"}}};
  for (const auto& [old, expected] : cases) {
    std::filesystem::remove(path);
    Store({.location = {path, scratch.write("old", old)}}).add("new");
    EXPECT_EQ(stored(), expected);
    EXPECT_EQ(bytes().front(), '#');
    EXPECT_EQ(scratch.read("old"), old);
  }
}

}  // namespace
}  // namespace hsh::history
