#include "history/expansion.hpp"

#include "history/list.hpp"
#include "reading.hpp"

namespace hsh::history {
namespace {

using Kind = Expansion::Kind;

List sample_history() {
  return {"ls -l /usr/lib/libz.so.1 notes.txt", "git commit -m 'a b' --amend", "echo aa aba c"};
}

TEST(Expansion, SelectsEventsAndWordsAndModifiesThem) {
  const std::pair<const char*, const char*> cases[] = {
      {"!!", "echo aa aba c"},
      {"sudo !1 x", "sudo ls -l /usr/lib/libz.so.1 notes.txt x"},
      {"!-2:0", "git"},
      {"!gi:3", "'a b'"},
      {"!?libz?:%", "/usr/lib/libz.so.1"},
      {"a b !#:1", "a b b"},
      {"^aa^x^ y", "echo x aba c y"},
      {"!^ !$ !*", "aa c aa aba c"},
      {"!:1-2 !:-1 !:2* !:1-", "aa aba echo aa aba c aa aba"},
      {"!1:2:h !1:2:t !1:$:r !1:$:e", "/usr/lib libz.so.1 notes .txt"},
      {"!!:q", "'echo aa aba c'"},
      {"!:1-2:x", "'aa' 'aba'"},
      {"!!:s|a|[&]|", "echo [a]a aba c"},
      {"!!:gs/a/\\&/", "echo && &b& c"},
      {"!!:Gs/a/X/", "echo Xa Xba c"},
      {"!!:s/a/X/:&", "echo XX aba c"},
      {"!?aba?:s//Z/", "echo aa Z c"},
  };
  for (const auto& [line, expected] : cases) {
    List list = sample_history();
    const Expansion result = Expander().expand(list, line);
    EXPECT_EQ(result.text, expected) << line;
    EXPECT_EQ(result.kind, Kind::expanded) << line;
  }
}

TEST(Expansion, ErrorsNameTheCause) {
  const std::pair<const char*, const char*> cases[] = {
      {"!foo", "!foo: event not found"},
      {"!9", "!9: event not found"},
      {"!!:9", ":9: bad word specifier"},
      {"!!:z", "z: unrecognized history modifier"},
      {"!!:s/q/r/", ":s/q/r/: substitution failed"},
      {"!!:&", ":&: no previous substitution"},
  };
  for (const auto& [line, expected] : cases) {
    List list = sample_history();
    const Expansion result = Expander().expand(list, line);
    EXPECT_EQ(result.text, expected);
    EXPECT_EQ(result.kind, Kind::error) << line;
  }
}

TEST(Expansion, LeavesAShellsSyntaxAlone) {
  List list = sample_history();
  Expander expander(ExpansionSettings::bash());
  for (const char* line : {"echo '!!'", "echo \\!!", "a != b", "echo $! ${!x} [!a] !(b)", "a # !!",
                           "echo \"hi!\"", "echo \"$(echo '!!')\"", "! true"}) {
    const Expansion result = expander.expand(list, line);
    EXPECT_EQ(result.kind, Kind::unchanged) << line;
    EXPECT_EQ(result.text, line);
  }
  EXPECT_EQ(expander.expand(list, "\"it's !$\"").text, "\"it's c\"");
  EXPECT_EQ(expander.expand(list, "!!:p").kind, Kind::print_only);
}

TEST(Expansion, RefusesAResultPastTheLimit) {
  List list{std::string(limits::mebibyte, 'a')};
  const Expansion result = Expander().expand(list, "!! !# !# !# !# !#");
  EXPECT_EQ(result.kind, Kind::error);
  EXPECT_THAT(result.text, HasSubstr("limit of 16 MiB"));
}

TEST(Words, AreSplitAsByAShell) {
  EXPECT_THAT(split_words("a\\ b 'c d'|e 2>&1 $(f g)&&h"),
              ElementsAre("a\\ b", "'c d'", "|", "e", "2>&1", "$(f g)", "&&", "h"));
  EXPECT_EQ(extract_words("a b c", 1, last_word), "b c");
  EXPECT_EQ(extract_words("a b c", 5, 6), std::nullopt);
}

TEST(List, KeepsPositionsAsEntriesGo) {
  List list{"a", "b"};
  const Position third = list.add("c");
  EXPECT_EQ(list.numbered(3), third);
  list.remove(*list.oldest());
  EXPECT_TRUE(list.forget("b"));
  EXPECT_EQ(list.numbered(1), third);
  EXPECT_EQ(list.text(third), "c");
  EXPECT_THAT(entries_of(list), ElementsAre("c"));
}

}  // namespace
}  // namespace hsh::history
