#include <gmock/gmock.h>
#include <string>
#include "base/limits.hpp"
#include "editor/keys/decoder.hpp"
#include "typist.hpp"

namespace hsh::test {
namespace {

using editor::Decoded;
using editor::Key;

constexpr std::string_view vi_inputrc = "set editing-mode vi\n";

// Keys that nothing binds, releases, mouse reports, focus changes and replies.
constexpr std::string_view silent_sequences[] = {"\033OP",
                                                 "\033OS",
                                                 "\033O2Q",
                                                 "\033[15~",
                                                 "\033[1;2P",
                                                 "\033[[A",
                                                 "\033[23$",
                                                 "\033[11^",
                                                 "\033[Z",
                                                 "\033[E",
                                                 "\033[57376u",
                                                 "\033[97;9u",
                                                 "\033[59;5u",
                                                 "\033[99;5:3u",
                                                 "\033[1;1:3A",
                                                 "\033[57441;2u",
                                                 "\033[<0;31;7M",
                                                 "\033[<0;31;7m",
                                                 "\033[M #\377",
                                                 "\033[32;9;9M",
                                                 "\033[I",
                                                 "\033[O",
                                                 "\033[?62;22c",
                                                 "\033[12;40R",
                                                 "\033[?2004;1$y",
                                                 "\033[?1u",
                                                 "\033[201~",
                                                 "\033]11;rgb:1111/2222/3333\033\\",
                                                 "\033]52;c;eA==\a",
                                                 "\033]ltitle\033\\",
                                                 "\033P>|term(1)\033\\",
                                                 "\033P0$r\033\\",
                                                 "\033_Gi=1;OK\033\\",
                                                 "\033_other\033\\"};

void feed_bytewise(Typist& typist, std::string_view bytes) {
  for (const char byte : bytes) {
    typist.feed({&byte, 1});
  }
}

TEST(Decoder, GivesEachEncodingOfAKeyOneValue) {
  const std::pair<std::string_view, Key> cases[] = {{"\033[A", Key::up},
                                                    {"\033OA", Key::up},
                                                    {"\033Od", {Key::left, Key::ctrl}},
                                                    {"\033[27;5;8~", '\b'},
                                                    {"\033[1;1:2A", Key::up},
                                                    {"\033[57419u", Key::up},
                                                    {"\033[1;5D", {Key::left, Key::ctrl}},
                                                    {"\033O5D", {Key::left, Key::ctrl}},
                                                    {"\033[1;133D", {Key::left, Key::ctrl}},
                                                    {"\033[7~", Key::home},
                                                    {"\033[200~", Key::paste},
                                                    {"\033[99;5u", '\003'},
                                                    {"\033[27;5;99~", '\003'},
                                                    {"\033[1089::99;5u", '\003'},
                                                    {"\033[13;2u", {'\r', Key::shift}},
                                                    {"\033[27;2;13~", {'\r', Key::shift}},
                                                    {"\033[Z", {'\t', Key::shift}},
                                                    {"\033[9;2u", {'\t', Key::shift}},
                                                    {"\033[97;2u", 'A'},
                                                    {"\033[49:33;2u", '!'},
                                                    {"\033[97;65u", 'A'},
                                                    {"\033[98;3u", {'b', Key::alt}},
                                                    {"\033[32;5u", '\0'},
                                                    {"\033[233u", U'é'},
                                                    {"\033Ow", '7'},
                                                    {"\033OM", '\r'},
                                                    {"\033[57413u", '+'}};
  for (const auto& [bytes, key] : cases) {
    const Decoded decoded = editor::decode_sequence(std::string(bytes) + "x");
    EXPECT_EQ(decoded.kind, Decoded::Kind::key) << bytes.substr(1);
    EXPECT_EQ(decoded.size, bytes.size()) << bytes.substr(1);
    EXPECT_EQ(decoded.key, key) << bytes.substr(1);
  }
}

TEST(Sequences, ThatAreNotBoundTypeNothingAndLeaveTheModeAlone) {
  struct Situation {
    std::string_view inputrc;
    const char* before;
    const char* after;
    const char* expected;
  };
  const Situation situations[] = {{"", "ab", "c", "abc|"},
                                  {vi_inputrc, "ab", "c", "abc|"},
                                  {vi_inputrc, "abc\0330", "x", "|bc"},
                                  {vi_inputrc, "ab c\0330d", "w", "|c"},
                                  {vi_inputrc, "abc\0330f", "c", "ab|c"},
                                  {"", "\022pu", "s", "git |push"},
                                  {"", "\033ppu", "s", "pus|"},
                                  {"", "\0333", "x", "xxx|"}};
  for (const Situation& each : situations) {
    Typist typist(each.inputrc);
    typist.feed(each.before);
    for (const std::string_view sequence : silent_sequences) {
      typist.feed(sequence);
      feed_bytewise(typist, sequence);
    }
    EXPECT_EQ(typist.type(each.after), each.expected) << each.before;
  }
}

TEST(Sequences, ThatAreReportsRingNoBellAndSplitNoKeySequence) {
  Typist typist;
  EXPECT_EQ(typist.type(R"(ab\C-x\e[I\e]11;?\a\C-x)"), "|ab");
  EXPECT_EQ(typist.events, "");
  EXPECT_EQ(typist.type(R"(\e\e[15~)"), "|ab");
  EXPECT_EQ(typist.events, "<bell>");
}

TEST(Sequences, OfExtendedKeyboardsStandForTheirKeys) {
  const std::pair<const char*, const char*> cases[] = {{R"(ab\e[97;5u)", "|ab"},
                                                       {R"(ab\e[27;5;97~)", "|ab"},
                                                       {R"(a b\e[98;3u)", "a |b"},
                                                       {R"(ab\e[120;5u\e[120;5u)", "|ab"},
                                                       {R"(ab\e[1;129D)", "a|b"},
                                                       {R"(ab\e[99;5u)", "ab|<signal>"},
                                                       {R"(\e[100;5u)", "|<end>"},
                                                       {R"(ab\e[13;2u)", "ab|<accepted>"},
                                                       {R"(ab\e[27;2;13~)", "ab|<accepted>"},
                                                       {R"(\eOw\eOk\eOs\eOM)", "7+3|<accepted>"},
                                                       {R"(\e[233u)", "é|"},
                                                       {R"(\e[114;5upus\e[101;5u!)", "git push!|"}};
  for (const auto& [keys, expected] : cases) {
    EXPECT_EQ(Typist().type(keys), expected) << keys;
  }
  EXPECT_EQ(Typist(vi_inputrc).type(R"(abc\e[27u0x)"), "|bc");
  EXPECT_EQ(Typist(vi_inputrc).type(R"(a bc\e[98;3u)"), "a |bc");
}

TEST(Sequences, ThatTheInputrcBindsOutrankDecoding) {
  const std::string inputrc = R"("\eOP": "F1"
"\e[97;5u": "kitty"
"\e[I": "focus"
"\e[13;2u": "shifted"
"\e]1": "part"
"\eOM":
)";
  const std::pair<const char*, const char*> cases[] = {
      {R"(\eOP)", "F1|"},     {R"(\e[97;5u)", "kitty|"},
      {R"(\e[I)", "focus|"},  {R"(\e[27;2;13~)", "shifted|"},
      {R"(\e]1x)", "partx|"}, {R"(a\eOM)", "a|"}};
  for (const auto& [keys, expected] : cases) {
    EXPECT_EQ(Typist(inputrc).type(keys), expected) << keys;
  }
}

TEST(Sequences, LeaveMetaAndViTheirKeys) {
  for (const std::string letter : {"O", "P", "[", "]", "_"}) {
    const std::string meta = "\"\\e" + letter + "\": \"<>\"";
    EXPECT_EQ(Typist(meta).type("\\e" + letter), "<>|");
    EXPECT_EQ(Typist(meta).type("\\e" + letter + "hi\\r"), "<>hi|<accepted>");
    const std::string vi = "set editing-mode vi\nset keymap vi-command\n\"" + letter + "\": \"0\"";
    EXPECT_EQ(Typist(vi).type("abc\\e" + letter), "|abc");
    EXPECT_EQ(Typist(vi).type("abc\\e" + letter + "~"), "A|bc");
  }
}

TEST(Sequences, ThatAreCutShortAreDropped) {
  Typist typist;
  EXPECT_EQ(typist.type(R"(a\e]11;rgb:11)"), "a|");
  EXPECT_EQ(typist.type(R"(b\e[1;)"), "ab|");
  EXPECT_EQ(typist.type(R"(\e[1;\C-c)"), "ab|<signal>");
}

TEST(Sequences, PastTheLimitGetOneMessageAndTypeNothing) {
  const std::string body(3 * limits::key_sequence_bytes, '1');
  for (const std::string& sequence : {"\033]52;" + body + "\033\\", "\033[" + body + "~"}) {
    Typist whole;
    whole.feed("a" + sequence + "b");
    Typist split;
    feed_bytewise(split, "a" + sequence + "b");
    for (const Typist* typist : {&whole, &split}) {
      EXPECT_EQ(typist->state(), "ab|");
      EXPECT_EQ(typist->printed, "hsh: an escape sequence may not be longer than 64 KiB\n");
    }
  }
}

TEST(Fields, AreEditedLikeTheLine) {
  const std::pair<const char*, const char*> cases[] = {{R"(tat\e[Dr\C-aplum\040)", "plum |tart"},
                                                       {R"(one two\eb\C-k)", "one |"},
                                                       {R"(ad\C-b\e[200~bc\e[201~)", "abc|d"},
                                                       {R"(a b\C-w\C-a\C-y)", "b|a "},
                                                       {R"(ab\C-t\C-_)", "a|b"},
                                                       {R"(\e3x)", "xxx|"},
                                                       {R"(a\e<\e#)", "a|"}};
  for (const auto& [keys, expected] : cases) {
    for (const std::string opening : {R"(\ep)", R"(\C-xr\C-u)"}) {
      Typist typist(R"("\C-xr": fuzzy-search-history)");
      EXPECT_EQ(typist.type("line" + opening + keys), expected) << opening << keys;
      EXPECT_EQ(typist.type(R"(\C-g)"), "line|") << opening << keys;
    }
  }
  EXPECT_EQ(Typist().type(R"(ab\exof-line\C-abeginning-\r)"), "|ab");
}

TEST(Fields, InViHaveTheKeysOfEmacsAndEndAtEscape) {
  EXPECT_EQ(Typist(vi_inputrc).type(R"(\e/psh\e[D\e[Du\C-agit\040\r)"), "|git push");
  EXPECT_EQ(Typist(vi_inputrc).type(R"(\e/a b\eb)"), "a |b");
  EXPECT_EQ(Typist(vi_inputrc).type(R"(abc\e/z\ex)"), "a|b");
}

}  // namespace

}  // namespace hsh::test
