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

TEST(EscapeParser, EndsThePaletteSequencesOfTheLinuxConsole) {
  EXPECT_EQ(tokens_of({"\033]Ra\033]P1ff", "00aab"}),
            (Tokens{"\033]R", "a", "\033]P1ff00aa", "b"}));
}

TEST(EscapeParser, FindsTheTextOfAPromptsLastRow) {
  EXPECT_EQ(text_of_last_row("one\n\001\033[1m\002db\033]0;title\a>\t"), "db>\t");
  EXPECT_EQ(text_of_last_row("wait\rdb> "), "db> ");
}

TEST(Face, KeepsWhatSgrSequencesMean) {
  const std::pair<const char*, const char*> cases[] = {{"01;034", "\033[1;34m"},
                                                       {"93;104", "\033[93;104m"},
                                                       {"38;5;208;7", "\033[7;38;5;208m"},
                                                       {"48:2::1:2:3", "\033[48;2;1;2;3m"},
                                                       {"4:3;58;5;9", "\033[4:3;58:5:9m"},
                                                       {"4:3;4:0;31;39", ""},
                                                       {"53;55;1;2;22", ""}};
  for (const auto& [parameters, sequence] : cases) {
    Pen pen;
    pen.apply(parameters);
    EXPECT_EQ(pen.sequence(), sequence) << parameters;
  }
}

TEST(Face, MergesAttributesAndReplacesColors) {
  const Face below{Face::bold, Color::of(Color::red), Color::of(Color::blue)};
  EXPECT_EQ(below.merged({Face::dim, Color::of(Color::green)}),
            (Face{Face::bold | Face::dim, Color::of(Color::green), Color::of(Color::blue)}));
  EXPECT_EQ(below.merged({}), below);
}

}  // namespace
}  // namespace hsh
