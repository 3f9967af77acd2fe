#include <gmock/gmock.h>

#include <rapidcheck.h>
#include <clocale>

#include "base/limits.hpp"
#include "support/scratch.hpp"
#include "syntax/catalog.hpp"
#include "syntax/lexer.hpp"
#include "syntax/statement.hpp"

namespace hsh::syntax {
namespace {

using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using testing::IsEmpty;
using Texts = std::vector<std::string>;

Language found_language(const Catalog::Lookup& lookup) {
  return lookup.language.value_or(Language{});
}

Language built_in(std::string_view name) { return found_language(Catalog("").by_name(name)); }

Texts tokens_of(std::string_view text, const Language& language, TokenKind kind) {
  Texts texts;
  for (const Token& token : lex(text, language).tokens) {
    if (token.kind == kind) {
      texts.emplace_back(token.in(text));
    }
  }
  return texts;
}

TEST(Languages, TheEmbeddedOnesHaveNoMistakes) {
  const Catalog catalog("");
  EXPECT_THAT(catalog.names(), ElementsAre("javascript", "lisp", "lua", "ml", "prolog", "python",
                                           "r", "shell", "sql", "tcl"));
  for (const std::string& name : catalog.names()) {
    EXPECT_THAT(catalog.by_name(name).mistakes, IsEmpty());
  }
  EXPECT_THAT(catalog.by_name("cobol").mistakes, ElementsAre(HasSubstr("lisp lua")));
}

TEST(Languages, AreFoundByProgram) {
  const std::pair<const char*, const char*> cases[] = {{"/usr/bin/python3.11", "python"},
                                                       {"sqlite3", "sql"},
                                                       {"tclsh8.6", "tcl"},
                                                       {"R", "r"},
                                                       {"guile-3.0", "lisp"},
                                                       {"d8", "javascript"},
                                                       {"cat", ""},
                                                       {"3", ""},
                                                       {"", ""}};
  for (const auto& [program, name] : cases) {
    EXPECT_EQ(found_language(Catalog("").for_program(program)).name, name) << program;
  }
}

TEST(Languages, TellKeywordsStringsNumbersAndComments) {
  const Language sql = built_in("SQL");
  const std::string text = "SELECT t.key, 'from', 1.5e-3, x2 From é -- where\n/* a */";
  EXPECT_THAT(tokens_of(text, sql, TokenKind::keyword), ElementsAre("SELECT", "From"));
  EXPECT_THAT(tokens_of(text, sql, TokenKind::string), ElementsAre("from"));
  EXPECT_THAT(tokens_of(text, sql, TokenKind::number), ElementsAre("1.5e-3"));
  EXPECT_THAT(tokens_of(text, sql, TokenKind::comment), ElementsAre("-- where", "/* a */"));
  EXPECT_THAT(tokens_of("export a; echo export", built_in("shell"), TokenKind::keyword),
              ElementsAre("export"));
}

TEST(Languages, AUserAddsAndOverrides) {
  const test::Scratch scratch;
  scratch.write("forth.lang",
                "\xef\xbb\xbfprograms gforth\r\nkeywords\xc2\xa0"
                "dup\r\n");
  scratch.write("sql.lang", "keywords pick\ncase ignored");
  const Catalog catalog(scratch.path());
  EXPECT_THAT(found_language(catalog.for_program("gforth")).keywords, ElementsAre("dup"));
  EXPECT_THAT(
      tokens_of("select PICK", found_language(catalog.for_program("psql")), TokenKind::keyword),
      ElementsAre("PICK"));
}

TEST(Languages, AMistakeNamesFileLineAndCauseAndTheRestIsUsed) {
  const test::Scratch scratch;
  scratch.write("a.lang", "keyword x\n\nstring '\nbrackets ( )\nstring ' ' long\nkeywords y\n");
  const Catalog::Lookup lookup = Catalog(scratch.path()).by_name("a");
  EXPECT_THAT(lookup.mistakes,
              ElementsAre(EndsWith("/a.lang:1: unknown directive \"keyword\""),
                          EndsWith(":3: \"string\" needs an opener and a closer"),
                          EndsWith(":4: \"(\" is not a pair of brackets such as ()"),
                          EndsWith(":5: unknown option \"long\"")));
  EXPECT_THAT(found_language(lookup).keywords, ElementsAre("y"));
}

TEST(Languages, ALineInALegacyCodePageIsAMistake) {
  const std::string before = std::setlocale(LC_CTYPE, nullptr);
  ASSERT_NE(std::setlocale(LC_CTYPE, "C.UTF-8"), nullptr);
  std::vector<std::string> mistakes;
  parse_language("# f\374r\nkeywords b\344r\nkeywords bär\n", "a.lang", mistakes);
  std::setlocale(LC_CTYPE, before.c_str());
  EXPECT_THAT(mistakes, ElementsAre(HasSubstr("a.lang:2: this line is not UTF-8")));
}

TEST(Languages, AFilePastTheLimitGivesWayToTheEmbeddedOne) {
  const test::Scratch scratch;
  scratch.write("lua.lang", std::string(limits::language_file_bytes + 1, '\n'));
  const Catalog::Lookup lookup = Catalog(scratch.path()).for_program("lua5.4");
  EXPECT_THAT(lookup.mistakes, ElementsAre(HasSubstr("lua.lang: past the limit of 1 MiB")));
  EXPECT_TRUE(found_language(lookup).keywords.contains("elseif"));
}

TEST(Statements, AreCompleteOpenOrInDoubt) {
  struct Case {
    const char* language;
    Texts complete;
    Texts open;
    Texts in_doubt;
  };
  const Case cases[] = {
      {"sql",
       {"", "select 1; -- x", ".tables", "\\d it's", "select 1 \\g", "select 1\n/", "-- x",
        "select 1;\n.mode it's", "select 'it''s';"},
       {"select 1", "SELECT ';", "select 1; delete", "(select 1", "/* x", "select a\n.b",
        "select $$ a; "},
       {"desc pets", "exit", "prompt it's", "select 'it\\'s';", "select 1)"}},
      {"lisp",
       {"(list #\\( \";\") ; (", "#| ( #| |# ( |# a", "'a", "(a |(|)"},
       {"(a ; )", "(a \"b)", "#| #| |#"},
       {"(a))"}},
      {"python",
       {"x = 1", "if x:\n  y\n", "d = {1:\n2}", "'(' # (", "if x:\n  y\n\nz", "a[1:]"},
       {"if x: # y", "if x:\n  y", "f(1,", "'''a", "x = \\", "@d", "def f():\n  a\n\n  b"},
       {"'a", "f(]"}},
      {"ml", {"let f (x' : 'a) = '\"';;", "1;; (* x *)"}, {"let x = 1", "(* (* *) ;;"}, {"1;"}},
      {"prolog", {"X = 1.", "X = 0'(.", "a. % b"}, {"X = 1.5", "a(b.", "a('.')"}, {";"}},
      {"tcl",
       {"puts {a\"b [}", "puts \\{", "# {", "puts a\"b (", "if 1 {# a}"},
       {"proc f {} {", "puts \"a", "puts [a", "puts \\", "puts # {"},
       {"a }"}},
      {"javascript",
       {"x = /[(]/", "a / b", ".help (", "i++", "'`'"},
       {"f(() => {", "`a", "x =", ".5 * ("},
       {"'a"}},
      {"lua",
       {"for i = 1, 2 do f() end", "repeat until x", "s = [[ ( ]] -- if"},
       {"function f()", "if a then b elseif c then", "--[[ a", "x = 1 .."},
       {"end"}},
      {"r", {"x <- 1", "r\"(\\)\""}, {"x <-", "a %>%", "f(", "'a"}, {")"}},
      {"shell", {"ls *", "a; b &"}, {"a |", "cat <<E"}, {"fi; if"}},
  };
  for (const Case& each : cases) {
    const Language language = built_in(each.language);
    const auto expect = [&](const Texts& texts, Completeness expected) {
      for (const std::string& text : texts) {
        EXPECT_EQ(completeness(text, language), expected) << each.language << ": " << text;
      }
    };
    expect(each.complete, Completeness::complete);
    expect(each.open, Completeness::open);
    expect(each.in_doubt, Completeness::in_doubt);
  }
}

const Texts pieces{"'",     "\"",   "`",    "\\",  "$",    "$(",  "${",
                   "((",    "(",    ")",    "{",   "}",    "[[",  "]]",
                   "<<",    "<",    "\n",   " ",   "#",    ";",   "|",
                   "&",     "a",    "1",    "=",   ".",    "/",   "*",
                   "--",    "é",    "0'",   "#|",  "\xc3", "if ", "in ",
                   "case ", "end ", "for ", "\n.", "<<a ", "a[",  std::string(1, '\0')};

bool adds_up(const Lexed& lexed, std::size_t size) {
  std::size_t at = 0;
  for (const Token& token : lexed.tokens) {
    if (token.begin != at || token.end <= at) {
      return false;
    }
    at = token.end;
  }
  return at == size;
}

TEST(Lexer, TheTokensOfAnyTextAddUpToIt) {
  for (const std::string& name : Catalog("").names()) {
    const Language language = built_in(name);
    EXPECT_TRUE(rc::check(name, [&] {
      std::string text;
      for (const std::string& piece : *rc::gen::container<Texts>(rc::gen::elementOf(pieces))) {
        text += piece;
        RC_ASSERT(adds_up(lex(text, language), text.size()));
      }
    }));
  }
}

// Recursion would overflow the stack here.
TEST(Lexer, TakesAnyDepth) {
  std::string text;
  for (int level = 0; level < 50'000; ++level) {
    text += "\"$({ ";
  }
  EXPECT_EQ(lex(text, built_in("shell")).unclosed.size(), 150'000U);
  EXPECT_EQ(lex(std::string(100'000, '('), built_in("lisp")).unclosed.size(), 100'000U);
}

}  // namespace
}  // namespace hsh::syntax
