#include "base/escape_parser.hpp"

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "base/pen.hpp"

namespace hsh {
namespace {

std::vector<std::string> tokens_of(const std::vector<std::string_view>& pieces) {
  EscapeParser parser;
  std::vector<std::string> tokens;
  for (std::string_view piece : pieces) {
    while (const auto token = parser.next(piece)) {
      tokens.emplace_back(token->bytes);
    }
  }
  return tokens;
}

using Tokens = std::vector<std::string>;

TEST(EscapeParser, SplitsTextControlsAndSequences) {
  EXPECT_EQ(tokens_of({"a\033[1;31mb\r\033]0;title\a\033(Bc"}),
            (Tokens{"a", "\033[1;31m", "b", "\r", "\033]0;title\a", "\033(B", "c"}));
}

TEST(EscapeParser, JoinsASequenceThatArrivesInPieces) {
  EXPECT_EQ(tokens_of({"\033", "[3", "1m\033]0;t\033", "\\x"}),
            (Tokens{"\033[31m", "\033]0;t\033\\", "x"}));
}

TEST(EscapeParser, GivesASequenceUpAtCancel) {
  EXPECT_EQ(tokens_of({"\033]0;t\030x"}), (Tokens{"\030", "x"}));
}

TEST(Pen, KeepsOnlyWhatIsStillInForce) {
  Pen pen;
  pen.apply("1;31");
  pen.apply("38;5;208;4");
  pen.apply("22");
  EXPECT_EQ(pen.sequence(), "\033[4;38;5;208m");
  pen.apply("");
  EXPECT_EQ(pen.sequence(), "");
}

}  // namespace
}  // namespace hsh
