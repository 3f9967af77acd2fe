#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <set>
#include <span>

#include "editor/completion/candidates.hpp"
#include "editor/fuzzy/pattern.hpp"
#include "editor/inputrc/dump.hpp"
#include "editor/inputrc/notation.hpp"
#include "editor/inputrc/variables.hpp"
#include "typist.hpp"

namespace hsh::test {
namespace {

// Every property takes its choices from a list of numbers, which RapidCheck can shrink.
using Choices = std::vector<unsigned>;

void check_property(void (*property)(const Choices&)) {
  setenv("RC_PARAMS", "seed=1 max_success=100", 0);
  EXPECT_TRUE(rc::check(property));
}

std::string keys_from(std::span<const char* const> table, const Choices& choices) {
  std::string keys;
  for (const unsigned choice : choices) {
    keys += editor::inputrc::unescape(table[choice % table.size()]);
  }
  return keys;
}

constexpr const char* emacs_edits[] = {"a",
                                       "two words ",
                                       "é日本",
                                       "\xcc\x81",
                                       "\377",
                                       "(",
                                       R"(\C-a)",
                                       R"(\C-e)",
                                       R"(\C-b)",
                                       R"(\eb)",
                                       R"(\e[C)",
                                       R"(\C-?)",
                                       R"(\e[3~)",
                                       R"(\C-k)",
                                       R"(\C-w)",
                                       R"(\C-y)",
                                       R"(\ey)",
                                       R"(\C-t)",
                                       R"(\et)",
                                       R"(\eu)",
                                       R"(\ec)",
                                       R"(\e.)",
                                       R"(\e3\ed)",
                                       R"(\e-\ed)",
                                       R"(\e[2~)",
                                       R"(\C-_)",
                                       R"(\C-x\C-x)",
                                       R"( sel\t)",
                                       R"(\e[200~p\rq\e[201~)",
                                       R"(\e\\)",
                                       R"(\C-v\C-a)"};

constexpr const char* vi_edits[] = {"h",
                                    "w",
                                    "0",
                                    "$",
                                    "x",
                                    "2x",
                                    "dw",
                                    "db",
                                    "D",
                                    "p",
                                    "P",
                                    "~",
                                    "ré",
                                    ".",
                                    "u",
                                    "yw",
                                    "daw",
                                    R"(ié日 \e)",
                                    R"(A b\C-?c\e)",
                                    R"(cwz\e)",
                                    R"(Rxyz\C-?\e)",
                                    R"(Sq r\e)",
                                    R"(_\e)"};

constexpr const char* other_keys[] = {
    "a",       "é日",        R"(\e)",      "[",       "A",     R"(\e[A)", R"(\e[1;5D)",
    R"(\C-r)", "git",        R"(\C-g)",    R"(\C-x)", "(",     ")",       "e",
    R"(\e2)",  R"(\e[200~)", R"(\e[201~)", R"(\C-v)", "d",     "w",       "f",
    R"(\t)",   R"(\e\C-j)",  R"(\C-e)",    R"(\ep)",  R"(\r)", "\342\202"};

void expect_undo_to_return(Typist& typist, const std::string& keys) {
  const std::string start = typist.editor.text();
  typist.feed(keys);
  typist.editor.time_out();
  const std::string end = typist.editor.text();
  int steps = 0;
  while (typist.editor.buffer().undo()) {
    ++steps;
  }
  RC_ASSERT(typist.editor.text() == start);
  for (; steps > 0; --steps) {
    typist.editor.buffer().redo();
  }
  RC_ASSERT(typist.editor.text() == end);
}

TEST(Property, UndoReturnsToTheStartAndRedoToTheEnd) {
  check_property([](const Choices& choices) {
    Typist emacs;
    emacs.editor.begin_line("the first line");
    expect_undo_to_return(emacs, keys_from(emacs_edits, choices));

    Typist vi("set editing-mode vi");
    vi.type(R"(the first line\e)");
    expect_undo_to_return(vi, keys_from(vi_edits, choices));
  });
}

TEST(Property, SplittingInputAtAnyByteChangesNothing) {
  check_property([](const Choices& choices) {
    const std::string keys = keys_from(other_keys, choices);
    Typist whole;
    whole.feed(keys);
    Typist split;
    for (const char byte : keys) {
      split.feed({&byte, 1});
    }
    RC_ASSERT(split.accepted + split.type("") == whole.accepted + whole.type(""));
    RC_ASSERT(split.printed + split.events == whole.printed + whole.events);
  });
}

constexpr const char* inputrc_values[] = {
    "on",         "off",          "7",       "-3",   "vi",       "emacs",
    "vi-command", "emacs-ctlx",   "visible", "none", "",         "#",
    R"(" a b ")", R"("\e[1m\\")", R"('x')",  "é",    R"("\"q")", R"(a\)"};

constexpr const char* inputrc_keys[] = {
    "C-t",       "M-a",    "TAB",       "ESC",        R"("\e[")",   R"("\C-x")", R"("\C-xab")",
    R"("\"\\")", R"("é")", R"("\C-@")", R"("\C-\\")", R"("\C-?x")", R"("\377")", R"("\\C-")"};

constexpr const char* inputrc_actions[] = {
    "undo",     "",         "self-insert",
    "vi-bWord", "vi-bword", R"("a\C-b\"")",
    "'é'",      "\"\"",     R"(shell-command "a \"b\" \\ \n")",
    "unknown"};

TEST(Property, ADumpedInputrcReadsBackToTheSameDump) {
  check_property([](const Choices& choices) {
    const auto& variables = editor::inputrc::variables();
    std::string text;
    for (const unsigned choice : choices) {
      const unsigned rest = choice / 2;
      if (choice % 2 == 0) {
        text += "set " + std::string(variables[rest % variables.size()].name) + " ";
        text += inputrc_values[rest / variables.size() % std::size(inputrc_values)];
      } else {
        text += std::string(inputrc_keys[rest % std::size(inputrc_keys)]) + ": ";
        text += inputrc_actions[rest / std::size(inputrc_keys) % std::size(inputrc_actions)];
      }
      text += '\n';
    }
    RC_LOG() << text;
    const std::string dump = editor::inputrc::dump(Typist(text).config);
    const Typist again(dump);
    RC_ASSERT(again.diagnostics.empty());
    const bool is_same = editor::inputrc::dump(again.config) == dump;
    RC_ASSERT(is_same);
  });
}

TEST(Properties, TextThatComesAtOnceIsTheSameAsKeyByKey) {
  check_property([](const Choices& choices) {
    constexpr const char* pieces[] = {"a",       "some words that fill an undo step",
                                      "x)",      "q",
                                      R"(\C-b)", R"(\C-_)",
                                      R"(\e3)",  R"(\e[2~)",
                                      R"(\C-w)", R"(\C-y)",
                                      "é"};
    const std::string keys = keys_from(pieces, choices) + "\037\037";
    Typist at_once("q: backward-word");
    Typist by_key("q: backward-word");
    at_once.feed(keys);
    for (const char byte : keys) {
      by_key.feed({&byte, 1});
    }
    RC_ASSERT(at_once.state() == by_key.state());
  });
}

TEST(Properties, AFuzzyMatchCostsTheSameInAnEntryOfAnyLength) {
  check_property([](const Choices& choices) {
    constexpr const char* pieces[] = {"a", "b", "c", "A", "B", " ", "-", "7", "é", "xxxxx"};
    const std::string text = keys_from(pieces, choices).substr(0, 64);
    for (const char* query : {"a", "abc", "ca b-", "aB", "77 bb"}) {
      const editor::fuzzy::Pattern pattern(query, Charset::utf8());
      RC_ASSERT(pattern.cost(text).value_or(-1) ==
                pattern.cost(text + std::string(64, '.')).value_or(-1));
    }
  });
}

TEST(Properties, CandidatesAreSortedWithoutDuplicates) {
  check_property([](const Choices& choices) {
    editor::Completions completions;
    std::set<std::string> expected;
    for (const unsigned choice : choices) {
      completions.candidates.push_back({*expected.insert(std::to_string(choice % 99)).first});
    }
    put_in_order(completions);
    RC_ASSERT(std::ranges::equal(completions.candidates, expected, {}, &editor::Candidate::text));
  });
}

}  // namespace
}  // namespace hsh::test
