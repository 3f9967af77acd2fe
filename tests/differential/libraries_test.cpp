// The same keys and calls on hsh's libraries and on the installed ones. The choices leave out the
// faults of GNU readline that docs/compatibility.md lists.

#include <gtest/gtest.h>

#include <filesystem>

#include "base/strings.hpp"
#include "cases.hpp"
#include "support/scratch.hpp"

namespace hsh::test {
namespace {

// What a client prints for `input`, line by line.
Strings output_of(const std::string& client, const std::string& argument,
                  const std::string& input) {
  const Scratch home;
  home.write("input", input);
  // The clients exit in the middle of a call, and the system's libraries leak.
  const std::string command = "cd '" + home.path() +
                              "' && env -i HOME=\"$PWD\" INPUTRC=/dev/null EDITRC=/dev/null "
                              "TERM=xterm ASAN_OPTIONS=detect_leaks=0 '" CLIENTS "/" +
                              client + "' " + argument + " <input >output";
  EXPECT_EQ(std::system(command.c_str()), 0) << client;
  return split(home.read("output"), "\n");
}

// Each of `inputs` makes the client print one line.
void expect_the_same(const std::string& library, const std::string& argument,
                     const Strings& inputs) {
  if (!std::filesystem::exists(CLIENTS "/" + library + "_on_system")) {
    GTEST_SKIP() << "lib" << library << " is not installed with its headers";
  }
  std::string input;
  for (const std::string& each : inputs) {
    input += each + '\n';
  }
  const Strings theirs = output_of(library + "_on_system", argument, input);
  const Strings ours = output_of(library + "_on_hsh", argument, input);
  ASSERT_EQ(theirs.size(), inputs.size() + 1);
  for (std::size_t index = 0; index < inputs.size() && index < ours.size(); ++index) {
    ASSERT_EQ(ours[index], theirs[index])
        << "case " << index << ": " << testing::PrintToString(inputs[index]);
  }
  EXPECT_EQ(ours.size(), theirs.size());
}

Strings many(std::size_t count, const std::function<std::string(Cases&)>& make) {
  Cases cases;
  Strings inputs;
  while (inputs.size() < count) {
    inputs.push_back(make(cases));
  }
  return inputs;
}

const Strings typed_words{"one ", "Two ", "a-b ", "/usr/lib ", "x_1 ", "  ", "(p q) "};
const std::string print_state = "\034";

TEST(LikeGnuReadline, EmacsKeys) {
  const Strings keys{"z",     " ",     "\001",  "\002",     "\005",   "\006",      "\013",
                     "\025",  "\027",  "\031",  "\024",     "\177",   "\037",      "\020",
                     "\016",  "\033b", "\033f", "\033d",    "\033u",  "\033l",     "\033c",
                     "\033.", "\033<", "\033>", "\033\177", "\033\\", "\0332\002", "\035o"};
  expect_the_same("readline", "emacs", many(400, [&](Cases& cases) {
                    std::string input = cases.some_of(typed_words, 5);
                    for (int round = 0; round < 3; ++round) {
                      input += cases.some_of(keys, 4) + print_state;
                    }
                    return input;
                  }));
}

TEST(LikeGnuReadline, ViKeys) {
  const Strings keys{"h",  "l", "0", "$",  "^",  "w",  "W",       "e",      "E",        "x",
                     "X",  "~", "D", "dw", "de", "2h", "3l",      "fo",     "Fo",       "rz",
                     "yw", "p", "P", "2x", "d0", "4|", "iab\033", "Ac\033", "cwnew\033"};
  expect_the_same("readline", "vi", many(400, [&](Cases& cases) {
                    std::string input = cases.some_of(typed_words, 5) + "\033";
                    for (int round = 0; round < 3; ++round) {
                      input += cases.some_of(keys, 3) + print_state;
                    }
                    return input;
                  }));
}

TEST(LikeGnuHistory, ListCalls) {
  const Strings calls{"aone", "atwo one", "athree", "aone two", "r0", "r2", "s1",   "s5", "u",
                      "g0",   "g3",       "j0",     "j2",       "p",  "n",  "fone", "Ft", "w"};
  expect_the_same("history", "", many(2000, [&](Cases& cases) { return cases.one_of(calls); }));
}

TEST(LikeGnuHistory, ExpansionAndWords) {
  const Strings entries{"als -l /usr/lib/a.so 'b c'", "aecho a.txt \"d e\" | wc", "acc -o x x.c"};
  const Strings events{"!!", "!-2", "!1", "!ls", "!?txt?", "!none", "!#"};
  const Strings words{"", "", ":0", ":1", ":$", ":^", ":*", ":1-2", ":2*", ":9"};
  const Strings modifiers{"", "", ":h", ":t", ":r", ":e", ":p", ":q", ":s/a/[&]/", ":gs/x/y/"};
  const Strings pieces{"a", " ", "'b c'", "\"d e\"", "|", "&&", ";", "2>&1", "<", "\\ ", "$(f g)"};
  expect_the_same("history", "", many(2000, [&](Cases& cases) {
                    if (const std::size_t kind = cases.below(4); kind < 2) {
                      return kind == 0 ? cases.one_of(entries) : 't' + cases.some_of(pieces, 6);
                    }
                    std::string line = "xsay " + cases.one_of(events);
                    line += cases.one_of(words);
                    return line + cases.one_of(modifiers) + " end";
                  }));
}

TEST(LikeLibedit, HistoryAndTokenizerCalls) {
  const Strings calls{"aone", "atwo", "athree", "f", "L", "n", "p", "c", "st", "So"};
  const Strings pieces{"a", "b ", " ", "'", "\"", "\\x", "\\'", "\t"};
  expect_the_same("edit", "", many(2000, [&](Cases& cases) {
                    return cases.below(3) == 0 ? 't' + cases.some_of(pieces, 8)
                                               : cases.one_of(calls);
                  }));
}

// Only the keys on which libedit and readline agree: hsh has one editor.
TEST(LikeLibedit, EmacsKeys) {
  const Strings words{"one ", "two ", "x1 "};
  const Strings keys{"z", " ", "\001", "\002", "\005", "\006", "\013", "\177", "\033b", "\033d"};
  expect_the_same("edit", "keys", many(200, [&](Cases& cases) {
                    const std::string typed = cases.some_of(words, 4);
                    return typed + cases.some_of(keys, 8) + "|";
                  }));
}

}  // namespace
}  // namespace hsh::test
