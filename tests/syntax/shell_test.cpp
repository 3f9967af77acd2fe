#include "syntax/shell.hpp"

#include <gtest/gtest.h>

namespace hsh::syntax {
namespace {

using ShellCase = std::pair<std::string_view, std::string_view>;

// A letter for the role of each word: reserved, command, =, argument or target.
std::string roles_of(std::string_view text) {
  std::string roles;
  for (const Token& token : lex_shell(text).tokens) {
    if (token.starts_word) {
      roles += "-rc=at"[static_cast<int>(token.role)];
    }
  }
  return roles;
}

std::string openers_of(std::string_view text) {
  std::string openers;
  for (const Unclosed& each : lex_shell(text).unclosed) {
    openers.append(openers.empty() ? "" : " ").append(text, each.begin, each.end - each.begin);
  }
  return openers;
}

TEST(ShellLexer, KnowsWhatEachWordIs) {
  const ShellCase cases[] = {
      {"X=1 a[2]+=b ls -l >f if", "==cata"},
      {"if a; then b fi; fi", "rcrcar"},
      {"2>&1 ls | wc && ! x", "tccrc"},
      {"for do in done; do x; done", "rararcr"},
      {"case if in (a|b) x;; *) y;& esac", "raraacacr"},
      {"echo \"$(ls -l)\" `pwd` <(date) z", "cacaacaca"},
      {"f() { g; }; function h { i; }", "crcrrarcr"},
      {"[[ a < b && ( c ) ]] && d", "raaarc"},
      {"a=(if b) c", "=aac"},
      {"'if' x", "ca"},
      {"X=1 if", "=c"},
      {"cat <<E; b\nif\nE\nc", "ctcc"},
      {"exec -c \\\n ls x # y", "caca"},
  };
  for (const auto& [text, roles] : cases) {
    EXPECT_EQ(roles_of(text), roles) << text;
    EXPECT_FALSE(lex_shell(text).is_doubtful) << text;
  }
}

TEST(ShellLexer, KnowsWhatIsStillOpen) {
  const ShellCase cases[] = {
      {"echo 'a\\' \"b\\\"\" $'c\\'' # it's", ""},
      {"echo \"$(a 'b", "\" $( '"},
      {"echo $'a\\'", "$'"},
      {"echo \"${a:-it's}\" ${#b} a#'", "'"},
      {"echo ${a:-`b", "${ `"},
      {"echo $((1 << (2))) $((a) | b); ((x << 1", "(("},
      {"if a; then while b; do { (c", "if while { ("},
      {"echo $(case a in b) c;; esac) if {", ""},
      {"for ((;;)); do a", "for"},
      {"for a in b; echo $a", ""},
      {"a |\n # b", "|"},
      {"a && b || ", "||"},
      {"a &", ""},
      {"f()", "()"},
      {"a \\", "\\"},
      {"a \\\\", ""},
      {"cat <<'E F' <<-G\nit's\nE F\n\tG", ""},
      {"cat <<E\n\tE", "<<"},
      {"cat <<A <<-B\nA", "<<-"},
      {"cat <<<a \"<<b\"", ""},
      {"echo `a #b` c", ""},
  };
  for (const auto& [text, openers] : cases) {
    EXPECT_EQ(openers_of(text), openers) << text;
    EXPECT_FALSE(lex_shell(text).is_doubtful) << text;
  }
}

TEST(ShellLexer, DoubtsWhatTheShellWouldRefuse) {
  for (const char* text : {"fi", "a )", "if a; done", "a | | b", "echo $(if a)", "a ;; b"}) {
    EXPECT_TRUE(lex_shell(text).is_doubtful) << text;
  }
}

TEST(ShellLexer, QuotingStartsAfreshInASubstitution) {
  const ShellCase cases[] = {{"\"a", "\""}, {"\"$(a", ""},   {"\"`a '", "'"},
                             {"$'a", "'"},  {"\"${a", "\""}, {"\"$(a) b", "\""}};
  for (const auto& [text, quote] : cases) {
    EXPECT_EQ(open_quote(lex_shell(text), text), quote.empty() ? '\0' : quote.front()) << text;
  }
}

}  // namespace
}  // namespace hsh::syntax
