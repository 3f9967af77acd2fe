#include <gmock/gmock.h>

#include <map>
#include <utility>

#include "base/text_file.hpp"
#include "editor/inputrc/dump.hpp"
#include "editor/inputrc/notation.hpp"
#include "editor/inputrc/variables.hpp"
#include "support/scratch.hpp"
#include "typist.hpp"

namespace hsh::test {
namespace {

namespace inputrc = editor::inputrc;
using testing::HasSubstr;

TEST(Inputrc, KnowsKeyNamesAndEscapes) {
  const std::pair<const char*, const char*> cases[] = {
      {"Control-t", "\024"},
      {"C-T", "\024"},
      {"Meta-z", "\033z"},
      {"M-C-t", "\033\024"},
      {"Meta-Rubout", "\033\177"},
      {"DEL", "\177"},
      {"SPC", " "},
      {"tab", "\t"},
      {"RET", "\r"},
      {"LFD", "\n"},
      {R"("\C-x\C-t")", "\030\024"},
      {R"("\M-\C-t")", "\033\024"},
      {R"("\C-\M-t")", "\033\024"},
      {R"("\e[11~")", "\033[11~"},
      {R"("\101\x42\\\"\'")", "AB\\\"'"},
      {R"("\a\b\d\f\n\r\t\v")", "\a\b\177\f\n\r\t\v"},
      {R"("é")", "é"},
  };
  for (const auto& [name, keys] : cases) {
    Typist typist(std::string(name) + ": kill-whole-line");
    EXPECT_THAT(typist.diagnostics, testing::IsEmpty()) << name;
    typist.editor.replace_line("text", 0);
    typist.feed(keys);
    EXPECT_EQ(typist.type(""), "|") << name;
  }
}

TEST(Inputrc, BindsInEveryKeymap) {
  const std::pair<const char*, const char*> cases[] = {{"emacs", "z"},
                                                       {"emacs-standard", "z"},
                                                       {"emacs-meta", R"(\ez)"},
                                                       {"emacs-ctlx", R"(\C-xz)"},
                                                       {"vi", R"(\e\C-j\ez)"},
                                                       {"vi-move", R"(\e\C-j\ez)"},
                                                       {"vi-command", R"(\e\C-j\ez)"},
                                                       {"vi-insert", R"(\e\C-jz)"}};
  for (const auto& [keymap, keys] : cases) {
    Typist typist(std::string("set keymap ") + keymap + "\nz: accept-line");
    EXPECT_EQ(typist.type(keys), "|<accepted>") << keymap;
  }
}

TEST(Inputrc, TestsConditions) {
  const std::pair<const char*, bool> cases[] = {
      {"mode=emacs", true},
      {"mode=vi", false},
      {"term=xterm", true},
      {"term=xterm-256color", true},
      {"term=linux", false},
      {"version >= 8.2", true},
      {"version<8", false},
      {"version != 7.0", true},
      {"DC", true},
      {"Bash", false},
      {"hsh", true},
      {"bell-style == audible", true},
      {"visible-stats != off", false},
  };
  for (const auto& [test, holds] : cases) {
    Typist typist;
    typist.config.application = "dc";
    typist.config.terminal = "xterm-256color";
    const std::string text = std::string("$if ") + test +
                             "\n$if other\na: 'x'\n$else\na: 'y'\n$endif\n$else\na: 'n'\n$endif";
    EXPECT_THAT(inputrc::read_text(typist.config, text, "inputrc"), testing::IsEmpty()) << test;
    EXPECT_EQ(typist.type("a"), holds ? "y|" : "n|") << test;
  }
}

TEST(Inputrc, ExplainsAMistakeAndGoesOn) {
  const std::pair<const char*, const char*> cases[] = {
      {"set bell-stile none", "inputrc:2: unknown variable 'bell-stile'; did you mean bell-style?"},
      {"set bell-style visibel", "did you mean visible?"},
      {"set colored-stats yes", "'yes' is neither on nor off"},
      {"set history-size many", "'many' is not a number"},
      {"C-t: kill-wort", "unknown command 'kill-wort'; did you mean kill-word?"},
      {"\"\\C-t: undo", "no closing quote"},
      {"\"\\C-t\" : undo", "no space may stand before the colon"},
      {"C-t: \"text", "closing quote is missing"},
      {"C-t: shell-command ls", "needs a quoted command"},
      {"Up: undo", "unknown key name 'Up'"},
      {"$else", "has no $if"},
      {"$if hsh", "inputrc:2: this $if has no $endif"},
      {"$includ x", "did you mean $include?"},
      {"\"\351\": undo", "legacy code page"},
  };
  for (const auto& [line, message] : cases) {
    Typist typist(std::string("# first\n") + line + "\na: 'b'");
    ASSERT_EQ(typist.diagnostics.size(), 1) << line;
    EXPECT_THAT(typist.diagnostics[0].to_string(), HasSubstr(message));
    EXPECT_FALSE(typist.diagnostics[0].foreign) << line;
    EXPECT_EQ(typist.type("a"), "b|") << line;
  }
}

TEST(Inputrc, DoesNotBlameTheNamesOfOtherPrograms) {
  const Typist typist("C-t: glob-expand-word\n$include /no/such/file");
  ASSERT_EQ(typist.diagnostics.size(), 2);
  EXPECT_TRUE(typist.diagnostics[0].foreign && typist.diagnostics[1].foreign);
}

TEST(Inputrc, IsFoundByTheEnvironmentAndIncludesOthers) {
  const Scratch scratch;
  setenv("HOME", scratch.path().c_str(), 1);
  unsetenv("INPUTRC");
  EXPECT_EQ(inputrc::user_file(), "/etc/inputrc");
  scratch.write(".inputrc", "a: '1'\nb: '2'");
  scratch.write("other", "$include ~/.inputrc\nb: '3'");
  Typist typist;
  inputrc::read_user_file(typist.config);
  EXPECT_EQ(typist.type("ab"), "12|");
  setenv("INPUTRC", "~/other", 1);
  inputrc::read_user_file(typist.config);
  EXPECT_EQ(typist.type("ab"), "1213|");
}

TEST(Inputrc, ReadsTheSameHoweverItWasSaved) {
  const Scratch scratch;
  const auto dump_of = [&](const std::string& bytes) {
    editor::Config config(Charset::utf8());
    EXPECT_THAT(inputrc::read_file(config, scratch.write("inputrc", bytes)), testing::IsEmpty());
    return inputrc::dump(config);
  };
  const std::string clean =
      "set comment-begin //\n$if hsh\nC-t: undo\n$endif\nset keymap vi\nq: 'x'\n";
  const auto with = [&](char old, const std::string& replacement) {
    std::string text;
    for (const char byte : clean) {
      text += byte == old ? replacement : std::string{byte};
    }
    return text;
  };
  std::string little = "\377\376";
  std::string big = "\376\377";
  for (const char byte : with('\n', "\r\n")) {
    little += {byte, '\0'};
    big += {'\0', byte};
  }
  const std::string expected = dump_of(clean);
  ASSERT_NE(expected, dump_of(""));
  for (const std::string& bytes :
       {"\357\273\277" + clean, little, big, with('\n', "\r\n"), with('\n', "\r"),
        with('\n', " \t\n"), with(' ', "\302\240"), clean.substr(0, clean.size() - 1)}) {
    EXPECT_TRUE(dump_of(bytes) == expected) << testing::PrintToString(bytes);
  }
}

TEST(Inputrc, ADumpWithConvertMetaLeavesOutTheHighBytes) {
  const Typist typist("set convert-meta on\n\"\\377\": undo\n\"\\377\": self-insert");
  EXPECT_THAT(inputrc::dump(typist.config), testing::Not(HasSubstr("\\377")));
}

TEST(Inputrc, TheExampleHasNoMistakes) {
  editor::Config config(Charset::utf8());
  for (const auto& each : inputrc::read_file(config, HSH_SOURCE_DIR "/inputrc.example")) {
    ADD_FAILURE() << each.to_string();
  }
  EXPECT_TRUE(config.emacs().find("\030\006").runs("shell-command"));
}

TEST(Inputrc, TheManualListsEveryCommandAndVariable) {
  std::string manual = read_file(HSH_SOURCE_DIR "/man/hsh-inputrc.5", 1 << 20);
  // In roff, \- is a hyphen and \e a backslash.
  for (std::size_t at = 0; (at = manual.find('\\', at)) != std::string::npos; ++at) {
    manual.erase(manual[at + 1] == 'e' ? at + 1 : at, 1);
  }
  std::ranges::replace(manual, '\n', ' ');
  const editor::Config config;
  for (const editor::Command* command : config.commands.all()) {
    const std::string summary(command->summary);
    const std::size_t at =
        manual.find(" " + std::string(command->name) + " ", manual.find(".SH COMMANDS"));
    EXPECT_NE(manual.find(summary, at), std::string::npos) << command->name << ": " << summary;
  }
  for (const inputrc::Variable& variable : inputrc::variables()) {
    EXPECT_NE(manual.find(".BR " + std::string(variable.name) + " "), std::string::npos)
        << variable.name;
  }
}

TEST(Inputrc, ACheckLooksIntoEveryBranch) {
  const std::pair<const char*, bool> cases[] = {
      {"$if sbcl\nC-k: kill-lien\n$endif", true},
      {"$if sbcl\nset bell-style loud\n$endif", true},
      {"$if sbcl\nset keymap vi-comand\n$endif", true},
      {"$if sbcl\n$if mode=emcas\n$endif\n$endif", true},
      {"$if sbcl\nC-k: rlwrap-call-the-editor\n$endif", true},
      {"$if mode=vi\nC-k: no-such-thing\n$endif", true},
      {"$if hsh\n$else\nC-k: kill-lien\n$endif", true},
      {"C-k: rlwrap-call-editr", true},
      {"$if Bash\nC-k: glob-expand-word\nC-l: complete-filename\n$endif", false},
      {"$if lftp\nC-k: complete-remote\n$endif", false},
      {"$if gdb\nset keymap SingleKey\n$endif", false},
      {"$if version > 8.2\nset some-later-variable on\n$endif", false}};
  const Scratch scratch;
  for (const auto& [text, has_mistake] : cases) {
    editor::Config config(Charset::utf8());
    const auto all = editor::inputrc::check_file(config, scratch.write("inputrc", text));
    EXPECT_EQ(std::ranges::count(all, false, &editor::inputrc::Diagnostic::foreign),
              has_mistake ? 1 : 0)
        << text;
  }
}

TEST(Inputrc, TheBuiltInKeymapsAreWhatTheirFilesSayAsInputrcs) {
  for (const std::string name : {"emacs", "vi-insert", "vi-command"}) {
    editor::Config config;
    const auto bindings = [&] {
      std::map<std::string, const editor::Command*> all;
      config.find_keymap(name)->for_each(
          [&](const std::string& keys, const editor::Binding& each) { all[keys] = each.command; });
      return all;
    };
    const auto built_in = bindings();
    std::string text = "set keymap " + name + '\n';
    text += read_file(HSH_SOURCE_DIR "/keymaps/common.inputrc", 1 << 20);
    text += read_file(HSH_SOURCE_DIR "/keymaps/" + name + ".inputrc", 1 << 20);
    EXPECT_TRUE(inputrc::read_text(config, text, name).empty());
    EXPECT_EQ(bindings(), built_in) << name;
  }
}

TEST(CommandTable, KeepsAddressesAndNamesAsItGrows) {
  editor::CommandTable table;
  const editor::Command* first = &table.add({std::string("a-name-that-is-not-short"), "", {}});
  for (int number = 0; number < 2000; ++number) {
    table.add({"Command-" + std::to_string(number), "", {}});
  }
  EXPECT_EQ(table.find("A-name-that-is-not-short"), first);
  EXPECT_EQ(&table.add({"a-name-that-is-not-short", "new", {}}), first);
  EXPECT_EQ(table.find("command-1999")->name, "Command-1999");
  EXPECT_EQ(table.find("command-2000"), nullptr);
}

}  // namespace
}  // namespace hsh::test
