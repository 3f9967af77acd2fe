#include <gmock/gmock.h>

#include <set>
#include <span>

#include "support/scratch.hpp"
#include "typist.hpp"

namespace hsh::test {
namespace {

// § is a key that is bound to the command. After the line come the requests to the host.
struct CommandCase {
  const char* command;
  const char* keys;
  const char* expected;
};

constexpr CommandCase emacs_commands[] = {
    {"abort", R"(ab\e3§x)", "abx|<bell>"},
    {"accept-line", R"(ab\C-b§)", "a|b<accepted>"},
    {"accept-unfinished", "select (§", "select (|<accepted>"},
    {"arrow-key-prefix", "ab§D", "a|b"},
    {"backward-byte", R"(abc\e2§)", "a|bc"},
    {"backward-char", R"(aé日\e2§)", "a|é日"},
    {"backward-char", "§", "|<bell>"},
    {"backward-delete-char", R"(ae\xcc\x81§)", "a|"},
    {"backward-delete-char", R"(abcd\e2§\C-a\C-y)", "cd|ab"},
    {"backward-kill-line", R"(one two\eb§)", "|two"},
    {"backward-kill-word", R"(one a-b§§\C-y\C-y)", "one a-ba-b|"},
    {"backward-word", "one café§", "one |café"},
    {"beginning-of-history", "§", "git commit -m 'a fix'|"},
    {"beginning-of-line", "abc§", "|abc"},
    {"bracketed-paste-begin", R"(§a\C-a\r\nb\e[201~)", "a\001\nb|"},
    {"call-last-kbd-macro", R"(\C-x(ab\C-x)\e2§)", "ababab|"},
    {"capitalize-word", R"(éLAN vital\C-a\e2§)", "Élan Vital|"},
    {"character-search", R"(a-b-c\C-a\e2§-)", "a-b|-c"},
    {"character-search-backward", "a-b-c§-", "a-b|-c"},
    {"clear-display", "§", "|<clear all>"},
    {"clear-screen", R"(§\e1§)", "|<clear><redraw>"},
    {"complete", "sel§", "select |"},
    {"complete-from-output", "logs we§", "logs web-7d9f |"},
    {"copy-backward-word", R"(one two§\C-y)", "one twotwo|"},
    {"copy-forward-word", R"(one two\C-a§\C-y)", "one|one two"},
    {"copy-region-as-kill", R"(one \C-@two§\C-y)", "one twotwo|"},
    {"delete-char", R"(abc\C-a§)", "|bc"},
    {"delete-char-or-list", R"(abc\C-a§)", "|bc"},
    {"delete-horizontal-space", R"(a   b\C-b\C-b§)", "a|b"},
    {"digit-argument", R"(\e12x)", "xxxxxxxxxxxx|"},

    {"downcase-word", R"(ONE TWO\e-§)", "ONE two|"},
    {"edit-and-execute-command", "ab§", "ab edited|<accepted>"},
    {"end-kbd-macro", R"(\C-x(a§\C-xe)", "aa|"},
    {"end-of-file", "§", "|<end>"},
    {"end-of-history", R"(ab\C-p\C-p§)", "ab|"},
    {"end-of-line", R"(ab\C-a§)", "ab|"},
    {"exchange-point-and-mark", R"(a\C-@bc§)", "a|bc"},
    {"execute-named-command", R"(ab§beginning-of-l\t\r)", "|ab"},
    {"fetch-history", R"(\e2§)", "ls -l /usr/bin|"},
    {"fetch-history", R"(\C-p\e-§)", "git push|"},
    {"forward-backward-delete-char", R"(abc§\C-a§)", "|b"},
    {"forward-byte", R"(abc\C-a§)", "a|bc"},
    {"forward-char", R"(日本\C-a§)", "日|本"},
    {"forward-search-history", R"(\e<§pu)", "git |push"},
    {"forward-word", R"(-one two\C-a§)", "-one| two"},
    {"fuzzy-search-history", R"(§lsub\r)", "ls -l /usr/bin|"},
    {"history-expand-line", "sudo !!§", "sudo echo one two|"},
    {"history-search-backward", "git§§", "git| commit -m 'a fix'"},
    {"history-search-forward", R"(git\e[5~\e[5~§)", "git| push"},
    {"history-substring-search-backward", "usr§", "ls -l /|usr/bin"},
    {"history-substring-search-forward", R"(\e<\C-upu§)", "git |push"},
    {"insert-comment", "ab§", "#ab|<accepted>"},
    {"insert-comment", R"(#ab\e1§)", "|ab<accepted>"},
    {"insert-completions", "se§", "select server set |"},
    {"insert-last-argument", "§", "two|"},
    {"insert-newline", R"(ab\C-b§)", "a\n|b"},
    {"kill-line", R"(one two\eb§)", "one |"},
    {"kill-region", R"(a\C-@bc§)", "a|"},
    {"kill-whole-line", R"(abc\C-b§)", "|"},
    {"kill-word", R"(one two\C-a§)", "| two"},
    {"magic-space", "cat !$§", "cat two |"},
    {"menu-complete", "se§§", "server |"},
    {"menu-complete-backward", "se§", "set |"},
    {"next-history", R"(\C-p\C-p§)", "echo one two|"},
    {"next-screen-line", R"(\e42x\C-a§\C-k\C-a\e38\C-d)", "|xx"},
    {"non-incremental-forward-search-history", R"(\e<§push\r)", "git |push"},
    {"non-incremental-forward-search-history-again", R"(\epgit\r\ep\r§)", "|git push"},
    {"non-incremental-reverse-search-history", R"(§usr\r)", "ls -l /|usr/bin"},
    {"non-incremental-reverse-search-history-again", R"(\epgit\r§)", "|git commit -m 'a fix'"},
    {"old-menu-complete", "se§", "select |"},
    {"operate-and-get-next", R"(\C-p\C-p§!)", "echo one two!|"},
    {"overwrite-mode", R"(abcd\C-a§xy\C-?)", "x| cd"},
    {"prefix-meta", "one§b", "|one"},
    {"previous-history", R"(\e2§)", "git push|"},
    {"previous-screen-line", R"(\e42x§\C-k)", "xx|"},
    {"quoted-insert", R"(§\C-c)", "\003|"},
    {"redo", R"(ab\C-w\C-_\C-_§)", "ab|"},
    {"redraw-current-line", "§", "|<redraw>"},
    {"reverse-search-history", "§git§", "|git commit -m 'a fix'"},
    {"revert-line", R"(\C-p\C-wx§)", "echo one two|"},
    {"self-insert", R"(\e2é)", "éé|"},
    {"set-mark", R"(abc\e1§\C-x\C-x)", "a|bc"},
    {"shell-backward-kill-word", "a 'b c'§", "a |"},
    {"shell-backward-word", R"(a b\\ c§)", "a |b\\ c"},
    {"shell-forward-word", R"('a b' c\C-a§)", "'a b'| c"},
    {"shell-kill-word", R"('a b' c\C-a§)", "| c"},
    {"shell-transpose-words", "'a b' c-d§", "c-d 'a b'|"},
    {"skip-csi-sequence", "§15;2~x", "x|"},
    {"start-kbd-macro", R"(§a\C-x)\C-xe)", "aa|"},
    {"tab-insert", "§", "\t|"},
    {"tilde-expand", "cd ~root/x§", "cd /root/x|"},
    {"transpose-chars", "aéb§", "abé|"},
    {"transpose-words", "one, two§", "two, one|"},
    {"undo", R"(one\C-a\C-k§)", "one|"},
    {"universal-argument", "§x§3§1", "xxxx111|"},
    {"unix-filename-rubout", "ls /usr/bin/§", "ls /usr/|"},
    {"unix-line-discard", R"(abc\C-b§)", "|c"},
    {"unix-word-rubout", "a b-c §", "a |"},
    {"upcase-word", R"(café\C-a§)", "CAFÉ|"},
    {"vi-editing-mode", R"(ab§\e0)", "|ab"},
    {"vi-edit-and-execute-command", "ab§", "ab edited|<accepted>"},
    {"yank", R"(ab\C-u§§)", "abab|"},
    {"yank-last-arg", "§§", "push|"},
    {"yank-nth-arg", R"(§\e0§)", "oneecho|"},
    {"yank-pop", R"(a\C-ub\C-u\C-y§)", "a|"},
};

constexpr CommandCase vi_commands[] = {
    {"emacs-editing-mode", R"(ab\e§\C-ax)", "x|ab"},
    {"vi-append-eol", R"(ab\e0Ax)", "abx|"},
    {"vi-append-mode", R"(ab\e0ax)", "ax|b"},
    {"vi-arg-digit", R"(abcd\e2h)", "a|bcd"},
    {"vi-back-to-indent", R"(\040 ab\e§)", "  |ab"},
    {"vi-backward-bigword", R"(a b-c\e§)", "a |b-c"},
    {"vi-backward-word", R"(a b-c\e§)", "a b|-c"},
    {"vi-bWord", R"(a b-c\e§)", "a |b-c"},
    {"vi-bword", R"(a b-c\e§)", "a b|-c"},
    {"vi-backward-word-end", R"(one two\e§)", "on|e two"},
    {"vi-downcase-to", R"(ONE TWO\e0§w)", "|one TWO"},
    {"vi-first-line", R"(a\C-v\C-jb\C-v\C-jc\e§)", "|a\nb\nc"},
    {"vi-join", R"(a\C-v\C-j  b\ek§)", "a| b"},
    {"vi-join-exactly", R"(a\C-v\C-j  b\ek§)", "a|  b"},
    {"vi-last-print", R"(ab  \e0§)", "a|b  "},
    {"vi-open-line", R"(a\e§b)", "a\nb|"},
    {"vi-set-register", R"(tea pot\e0§ayw$x0§aP)", "tea| tea po"},
    {"vi-swap-case-to", R"(One Two\e0§w)", "|oNE Two"},
    {"vi-upcase-to", R"(one two\e0§w)", "|ONE two"},
    {"vi-visual-lines", R"(one two\e§U)", "|ONE TWO"},
    {"vi-visual-mode", R"(e\xcc\x81ab\e0§d)", "|ab"},
    {"vi-visual-mode", R"(one two\e0§ed)", "| two"},
    {"vi-change-case", R"(aÉc\e02~)", "Aé|c"},
    {"vi-change-char", R"(abc\e02ré)", "é|éc"},
    {"vi-change-to", R"(one two\e0cwx)", "x| two"},
    {"vi-char-search", R"(a-b-c\e0f-;)", "a-b|-c"},
    {"vi-column", R"(abcd\e2|)", "a|bcd"},
    {"vi-complete", R"(sel\e\\)", "select |"},
    {"vi-delete", R"(abc\e02x)", "|c"},
    {"vi-delete-to", R"(a b c d e\e02d2w)", "|e"},
    {"vi-eWord", R"(a-b c\e0§)", "a-|b c"},
    {"vi-end-bigword", R"(a-b c\e0§)", "a-|b c"},
    {"vi-end-word", R"(one two\e0e)", "on|e two"},
    {"vi-eof-maybe", R"(ab\C-d)", "ab|<accepted>"},
    {"vi-eword", R"(a-b c\e0§)", "a|-b c"},
    {"vi-fWord", R"(a-b c\e0§)", "a-b |c"},
    {"vi-fetch-history", R"(\e3G)", "|git push"},
    {"vi-first-print", R"(\040 ab\e^)", "  |ab"},
    {"vi-forward-bigword", R"(a-b c\e0§)", "a-b |c"},
    {"vi-forward-word", R"(a-b c\e0§)", "a|-b c"},
    {"vi-fword", R"(a-b c\e0§)", "a|-b c"},
    {"vi-goto-mark", R"(abc\ehma0`a)", "a|bc"},
    {"vi-insert-beg", R"(ab\eIx)", "x|ab"},
    {"vi-insertion-mode", R"(ab\eix)", "ax|b"},
    {"vi-match", R"((a [b])\e%)", "|(a [b])"},
    {"vi-movement-mode", R"(ab\e)", "a|b"},
    {"vi-next-word", R"(a_b c\e0w)", "a_b |c"},
    {"vi-overstrike", R"(ab\e0§)", "\036|b"},
    {"vi-overstrike-delete", R"(abc\e0Rxy§)", "x|bc"},
    {"vi-prev-word", R"(one two\e2b)", "|one two"},
    {"vi-put", R"(ab\e0x2p)", "ba|a"},
    {"vi-redo", R"(a b c\e0dw.)", "|c"},
    {"vi-replace", R"(abc\e0Rxy\e)", "x|yc"},
    {"vi-rubout", R"(abc\eX)", "a|c"},
    {"vi-search", R"(\e/usr\r)", "|ls -l /usr/bin"},
    {"vi-search-again", R"(\e/git\rnN)", "|git push"},
    {"vi-set-mark", R"(abc\emz0d`z)", "|c"},
    {"vi-subst", R"(abc\e02sx)", "x|c"},
    {"vi-tilde-expand", R"(~root\e&x)", "/rootx|"},
    {"vi-undo", R"(ab\eAcd\eu)", "a|b"},
    {"vi-unix-word-rubout", R"(a b-c\C-w)", "a b-|"},
    {"vi-yank-arg", R"(a\e_)", "a two|"},
    {"vi-yank-pop", R"(abc\e0xxp§)", "c|a"},
    {"vi-yank-to", R"(one two\e0yw$p)", "one twoone| "},
};

// `expected` is a part of what is printed.
constexpr CommandCase printing_commands[] = {
    {"dump-functions", "§", "undo can be found on \"\\C-x\\C-u\", \"\\C-_\".\n"},
    {"dump-functions", R"(\e1§)", "\"\\C-a\": beginning-of-line\n"},
    {"dump-macros", "§", "\\C-xm outputs a\\C-b\n"},
    {"dump-variables", "§", "bell-style is set to `audible'\n"},
    {"dump-variables", R"(\e1§)", "set bell-style audible\n"},
    {"delete-char-or-list", "se§", "select  server  set\n"},
    {"export-completions", "a u§", "3\nu\n2:3\nupdate\nupdate-one\nupdate_all\n"},
    {"possible-completions", "se§", "select  server  set\n"},
    {"print-last-kbd-macro", R"(\C-x(a\C-b\C-x)§)", "a\\C-b\n"},
    {"tty-status", "§", "10 rows, 40 columns\n"},
};

// Fails unless the keys run the command.
void type_command_case(Typist& typist, const CommandCase& each) {
  const editor::Command* command = typist.config.commands.find(each.command);
  ASSERT_NE(command, nullptr) << each.command;
  int calls = 0;
  typist.config.commands.add({command->name, {}, [&calls, run = command->run](editor::Context& c) {
                                ++calls;
                                run(c);
                              }});
  for (const char* keymap : {"emacs", "vi-insert", "vi-command"}) {
    typist.config.find_keymap(keymap)->bind("\036", editor::Binding::to(command));
  }
  std::string keys = each.keys;
  for (std::size_t at = 0; (at = keys.find("§")) != std::string::npos;) {
    keys.replace(at, std::string_view("§").size(), "\036");
  }
  typist.type(keys);
  EXPECT_GT(calls, 0) << each.command;
}

void expect_lines(std::span<const CommandCase> cases, std::string_view inputrc) {
  for (const CommandCase& each : cases) {
    Typist typist(inputrc);
    type_command_case(typist, each);
    EXPECT_EQ(typist.state() + typist.events, each.expected) << each.command << ": " << each.keys;
  }
}

TEST(Commands, OfEmacs) { expect_lines(emacs_commands, ""); }

TEST(Commands, OfVi) { expect_lines(vi_commands, "set editing-mode vi"); }

TEST(Commands, ThatPrint) {
  for (const CommandCase& each : printing_commands) {
    Typist typist(R"("\C-xm": "a\C-b")");
    type_command_case(typist, each);
    EXPECT_THAT(typist.printed, testing::HasSubstr(each.expected)) << each.command;
  }
}

TEST(Commands, DoLowercaseVersionLooksUpTheSmallLetter) {
  Typist typist;
  EXPECT_EQ(typist.type(R"(one two\eB)"), "one |two");
  typist.editor.run("do-lowercase-version", {}, "\033U");
  EXPECT_EQ(typist.state(), "one TWO|");
}

TEST(Commands, ShellCommandGetsItsTextAndTheLine) {
  Typist typist(R"("\C-t": shell-command "tr \"a\" '\n'")");
  EXPECT_EQ(typist.type(R"(ab\C-t)"), R"(ab[|tr "a" '\n'])");
  EXPECT_EQ(typist.type(R"(\C-_)"), "ab|");
}

TEST(Commands, ReReadInitFileAppliesTheChangedFile) {
  const Scratch scratch;
  Typist typist;
  editor::inputrc::read_file(typist.config, scratch.write("inputrc", "a: \"1\""));
  EXPECT_EQ(typist.type("a"), "1|");
  scratch.write("inputrc", "a: \"2\"\nset bel-style none");
  EXPECT_EQ(typist.type(R"(\C-x\C-ra)"), "12|");
  EXPECT_THAT(typist.printed, testing::HasSubstr("inputrc:2: unknown variable"));
}

TEST(Commands, NamedCommandListsAndSuggestsNames) {
  Typist typist;
  EXPECT_EQ(typist.type(R"(\exyan\t)"), "yank|");
  EXPECT_EQ(typist.editor.view().list.size(), 4);
  EXPECT_EQ(typist.type(R"(-pip\r)"), "|");
  EXPECT_EQ(typist.printed, "hsh: unknown command 'yank-pip'; did you mean yank-pop?\n");
}

TEST(Commands, AllHaveATest) {
  std::set<std::string_view> tested{"do-lowercase-version", "shell-command", "re-read-init-file"};
  for (const std::span<const CommandCase> cases :
       {std::span<const CommandCase>(emacs_commands), {vi_commands}, {printing_commands}}) {
    for (const CommandCase& each : cases) {
      tested.insert(each.command);
    }
  }
  const editor::Config config;
  for (const std::string_view name : config.commands.names()) {
    EXPECT_TRUE(tested.contains(name)) << name;
  }
}

}  // namespace
}  // namespace hsh::test
