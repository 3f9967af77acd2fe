#include <gmock/gmock.h>

#include "typist.hpp"

namespace hsh::test {
namespace {

struct BlockCase {
  const char* keys;
  const char* expected;
};

constexpr const char* three_lines = R"(\e[200~one a\n  two b\nthree c\e[201~)";

void expect_on_block(std::initializer_list<BlockCase> cases, const char* inputrc) {
  for (const BlockCase& each : cases) {
    OwnTypist typist(inputrc);
    typist.type(three_lines);
    EXPECT_EQ(typist.type(each.keys), each.expected) << each.keys;
  }
}

TEST(Blocks, EmacsLineKeysStayOnTheirLine) {
  expect_on_block({{R"(\C-a)", "one a\n  two b\n|three c"},
                   {R"(\C-p\C-a\C-e)", "one a\n  two b|\nthree c"},
                   {R"(\C-p\C-a\C-k)", "one a\n|\nthree c"},
                   {R"(\C-p\C-a\C-k\C-k)", "one a\n|three c"},
                   {R"(\e\rx)", "one a\n  two b\nthree c\nx|"},
                   {R"(\e[13;2ux)", "one a\n  two b\nthree c\nx|"},
                   {R"(\e[27;2;13~x)", "one a\n  two b\nthree c\nx|"},
                   {R"(\C-u)", "|"}},
                  "");
}

TEST(Blocks, ViLineKeysStayOnTheirLine) {
  expect_on_block({{R"(\ek0)", "one a\n|  two b\nthree c"},
                   {R"(\ek^)", "one a\n  |two b\nthree c"},
                   {R"(\ek0$)", "one a\n  two |b\nthree c"},
                   {R"(\ekAx)", "one a\n  two bx|\nthree c"},
                   {R"(\ek^Cx)", "one a\n  x|\nthree c"},
                   {R"(\ek^D)", "one a\n | \nthree c"},
                   {R"(\ekdd)", "one a\n|three c"},
                   {R"(\edd)", "one a\n  |two b"},
                   {R"(\egg2dd)", "|three c"},
                   {R"(\eggdj)", "|three c"},
                   {R"(\eggddp)", "  two b\n|one a\nthree c"},
                   {R"(\eggyyP)", "|one a\none a\n  two b\nthree c"},
                   {R"(\ekOx)", "one a\nx|\n  two b\nthree c"},
                   {R"(\eggJ)", "one a| two b\nthree c"},
                   {R"(\ekddu)", "one a\n  two b\n|three c"},
                   {R"(\eggVjd)", "|three c"},
                   {R"(\eggviwU)", "|ONE a\n  two b\nthree c"},
                   {R"(\egg\"ayiw\"Ayiwdd\"aP)", "  oneon|etwo b\nthree c"},
                   {R"(\eggyiw\"_ddP)", "  on|etwo b\nthree c"}},
                  "set editing-mode vi");
}

TEST(Blocks, BrowsingPassesOneInOneKeyUntilThePointMoves) {
  OwnTypist typist;
  typist.history.add("a\nb\nc");
  EXPECT_EQ(typist.type(R"(\C-p\C-p)"), "echo one two|");
  EXPECT_EQ(typist.type(R"(\C-n\C-b\C-p)"), "a\n|b\nc");
}

TEST(Blocks, WholeStatementsSendsWhatIsCompleteOrInDoubt) {
  const auto enter = [](const char* keys, const char* preceding = "") {
    OwnTypist typist("set language sql\nset whole-statements on");
    typist.editor.set_preceding(preceding);
    return typist.type(keys);
  };
  EXPECT_EQ(enter(R"(select 1\r)"), "select 1\n|");
  EXPECT_EQ(enter(R"(select ';\r)"), "select ';\n|");
  EXPECT_EQ(enter(R"(select 1;\r)"), "select 1;|<accepted>");
  EXPECT_EQ(enter(R"(\r)"), "|<accepted>");
  EXPECT_EQ(enter(R"(select 1\C-x\r)"), "select 1|<accepted>");
  EXPECT_EQ(enter(R"(b';\r)", "select 'a\n"), "b';|<accepted>");
}

}  // namespace
}  // namespace hsh::test
