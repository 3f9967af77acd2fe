#include "base/limits.hpp"

#include <gmock/gmock.h>

#include "support/scratch.hpp"
#include "typist.hpp"

namespace hsh::test {
namespace {

std::string last_complaint(const editor::inputrc::Diagnostics& diagnostics) {
  return diagnostics.empty() ? "" : diagnostics.back().message;
}

TEST(Limits, ALineHolds16MiB) {
  Typist typist;
  typist.feed("\033[200~" + std::string(limits::line_bytes, 'x') + "\033[201~");
  EXPECT_EQ(typist.editor.text().size(), limits::line_bytes);
  typist.feed("more");
  EXPECT_EQ(typist.editor.text().size(), limits::line_bytes);
  EXPECT_EQ(typist.printed, "hsh: a line may not be longer than 16 MiB\n");
}

TEST(Limits, APasteThatIsTooLongLeavesTheLineAndRunsNothing) {
  Typist typist;
  typist.feed("ab\033[200~" + std::string(limits::line_bytes + 1, 'x'));
  EXPECT_EQ(typist.type(R"(\rrm\r\e[201~c)"), "abc|");
  EXPECT_THAT(typist.printed, testing::HasSubstr("16 MiB"));
}

TEST(Limits, AnArgumentGoesUpToAMillion) {
  Typist typist;
  typist.type(R"(\e1000000x)");
  EXPECT_EQ(typist.editor.text().size(), 1'000'000);
  EXPECT_EQ(typist.type(R"(\C-a\C-k\e1000001x)"), "x|");
  EXPECT_THAT(typist.printed, testing::HasSubstr("more than 1000000"));

  Typist vi("set editing-mode vi");
  EXPECT_EQ(vi.type(R"(ab\e2000d2000)"), "a|b");
  EXPECT_THAT(vi.printed, testing::HasSubstr("more than 1000000"));
}

TEST(Limits, MacrosCallMacros16Deep) {
  Typist typist("a: 'xa'");
  EXPECT_EQ(typist.type("a!"), std::string(16, 'x') + "!|");
  EXPECT_THAT(typist.printed, testing::HasSubstr("16 deep"));
}

TEST(Limits, OneKeyMakesAMillionKeys) {
  Typist typist;
  EXPECT_EQ(typist.type(R"(\C-x(ab\C-x)\e500001\C-xe)"), "ab|");
  EXPECT_THAT(typist.printed, testing::HasSubstr("1000000 keys"));
}

TEST(Limits, AnInputrcEnds) {
  const Scratch scratch;
  editor::Config config;
  const std::string loop = scratch.write("loop", "$include " + scratch.path("loop"));
  EXPECT_THAT(last_complaint(editor::inputrc::read_file(config, loop)),
              testing::HasSubstr("32 deep"));
  EXPECT_THAT(last_complaint(editor::inputrc::read_file(config, "/dev/zero")),
              testing::HasSubstr("4 MiB"));
  EXPECT_THAT(last_complaint(Typist(editor::repeated("$if hsh\n", 257)).diagnostics),
              testing::HasSubstr("256 deep"));
}

}  // namespace
}  // namespace hsh::test
