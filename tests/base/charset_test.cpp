#include "base/charset.hpp"

#include <gtest/gtest.h>

#include <vector>

namespace hsh {

TEST(Charset, StepsOverWholeClustersInBothDirections) {
  const std::vector<std::string> clusters = {"a",  "e\u0301",     "日", "\xff", "\x80", "🇩🇪",
                                             "🇫🇷", "👩‍💻", "\r", "\n",   "é"};
  std::string text;
  for (const std::string& cluster : clusters) {
    text += cluster;
  }
  std::size_t at = 0;
  for (const std::string& cluster : clusters) {
    EXPECT_EQ(Charset::utf8().next(text, at), at + cluster.size()) << cluster;
    EXPECT_EQ(Charset::utf8().previous(text, at + cluster.size()), at) << cluster;
    at += cluster.size();
  }
}

TEST(Charset, EscapesWhatATerminalWouldActOn) {
  EXPECT_EQ(Charset::utf8().printable("a\x1b[\x7f\xff\u009b日"), "a^[[^?\\377\\302\\233日");
  EXPECT_EQ(Charset::utf8().columns("a\x1b日e\u0301"), 6);
  EXPECT_EQ(Charset::single_byte().printable("é"), "\\303\\251");
}

TEST(Charset, KnowsWhenACharacterNeedsMoreBytes) {
  EXPECT_TRUE(Charset::utf8().is_incomplete("\xe6\x97"));
  EXPECT_FALSE(Charset::utf8().is_incomplete("日"));
  EXPECT_FALSE(Charset::utf8().is_incomplete("\xe6x"));
  EXPECT_FALSE(Charset::single_byte().is_incomplete("\xe6"));
}

TEST(Charset, LowersCaseAndKeepsInvalidBytes) {
  EXPECT_EQ(Charset::utf8().to_lower("ÀB\xc0"), "àb\xc0");
}

TEST(Charset, MeasuresDecomposedHangulAndCharactersThatItDoesNotKnow) {
  const Charset charset = Charset::utf8();
  EXPECT_EQ(charset.columns("\u1112\u1161\u11ab"), 2);
  EXPECT_EQ(charset.printable("\U0001fabe\U0001faff"), "\U0001fabe\U0001faff");
  EXPECT_EQ(charset.columns("\U0001faff"), 2);
  EXPECT_EQ(charset.printable("\uffff"), R"(\357\277\277)");
}

TEST(Charset, TakesOutputAsUtf8InTheCLocaleIfItIsValid) {
  EXPECT_TRUE(Charset::single_byte().for_output("λ> ").is_utf8());
  EXPECT_FALSE(Charset::single_byte().for_output("\351> ").is_utf8());
}

}  // namespace hsh
