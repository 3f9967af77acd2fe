#include "editor/inputrc/variables.hpp"

#include <gmock/gmock.h>

#include <filesystem>
#include <set>

#include "base/pen.hpp"
#include "editor/inputrc/notation.hpp"
#include "support/scratch.hpp"
#include "typist.hpp"

namespace hsh::test {
namespace {

// All that a variable can change, as one text.
std::string observe(const std::string& inputrc, const char* keys, const Scratch& scratch) {
  Typist typist(inputrc);
  typist.completer.files = true;
  typist.completer.directory = [&] { return scratch.path(); };
  editor::TtyKeys tty = editor::TtyKeys::usual();
  tty.kill = '@';
  tty.eight_bit = inputrc.find("meta-flag") == std::string::npos &&
                  inputrc.find("input-meta") == std::string::npos;
  typist.editor.set_tty_keys(tty);
  typist.editor.advisers().is_unknown_command = [](const std::string&) { return true; };
  typist.feed(editor::inputrc::unescape(keys));
  const editor::View view = typist.editor.view();
  const auto timeout = typist.editor.timeout();
  std::string extras;
  for (const editor::FaceSpan& each : view.faces) {
    extras += sgr_sequence(each.face);
  }
  for (const editor::ListRow& row : view.list) {
    extras += "<" + row.text + ">";
  }
  return typist.printed + view.prompt + typist.state() + view.suggestion + typist.events +
         (view.region.empty() ? "" : "<region>") + sgr_sequence(view.region_face) +
         (view.scroll_horizontally ? "<scrolls>" : "") + (view.escape_eighth_bit ? "<octal>" : "") +
         (timeout ? "<" + std::to_string(timeout->count()) + " ms>" : "") + extras;
}

// What is observed after `keys` ends with `expected`, and does not without the setting.
struct VariableCase {
  const char* name;
  const char* value;
  const char* keys;
  const char* expected;
  const char* other_settings = "";
};

constexpr const char* shows_mode = "set show-mode-in-prompt on";
constexpr const char* shows_vi_mode = "set show-mode-in-prompt on\nset editing-mode vi";

constexpr const char* colors_sql = "set language sql\nset syntax-highlighting on";

constexpr VariableCase variable_cases[] = {
    {"active-region-start-color", R"("\e[31m")", "", "\033[31m"},
    {"autosuggest", "on", "git", "git| push"},
    {"bell-style", "none", R"(\C-g)", "> |"},
    {"bell-style", "visible", R"(\C-g)", "<flash>"},
    {"bind-tty-special-chars", "off", "a@", "a@|"},
    {"blink-matching-paren", "on", "f(a)", "f|(a)<500 ms>"},
    {"block-editing", "on", R"(a\C-v\C-jb\C-a)", "a\n|b"},
    {"byte-oriented", "on", R"(é\C-b)", "\303|\251"},
    {"colored-completion-prefix", "on", R"(upd\e?)", "\033[1;35mupdate\033[0m_all\n> upd|"},
    {"colored-stats", "on", R"(fo\e?)", "\033[1;34mfolder\033[0m/\n> fo|"},
    {"comment-begin", "\"-- \"", R"(a\e#)", "-- a|<accepted>"},
    {"comment-color", "on-blue", "-- a", "\033[44m", colors_sql},
    {"complete-substrings", "on", R"(lec\t)", "select |"},
    {"completion-display-width", "0", R"(se\e?)", "select\nserver\nset\n> se|"},
    {"completion-ignore-case", "on", R"(ses\t)", "Session |"},
    {"completion-map-case", "on", R"(update-a\t)", "update_all |", "set completion-ignore-case on"},
    {"completion-menu", "on", R"(se\e?)", "<select  server  set>"},
    {"completion-prefix-display-length", "2", R"(upd\e?)", "...-one  ..._all\n> upd|"},
    {"completion-query-items", "3", R"(se\e?)", "Display all 3 possibilities? (y or n)|"},
    {"convert-meta", "on", R"(one\342)", "|one"},
    {"disable-completion", "on", R"(sel\t)", "sel\t|"},
    {"editing-mode", "vi", R"(ab\e0)", "> |ab"},
    {"emacs-mode-string", "E", "", "E> |", shows_mode},
    {"enable-active-region", "off", R"(ab\C-x\C-x)", "|ab"},
    {"expand-tilde", "on", R"(~/see\t)", "/folder/seen |"},
    {"force-meta-prefix", "off", R"(\C-a\ey)", "> |<bell>"},
    {"history-preserve-point", "on", R"(abc\C-b\C-p)", "ec|ho one two"},
    {"horizontal-scroll-mode", "on", "", "<scrolls>"},
    {"input-meta", "off", R"(\341b)", "> ab|", "# input-meta"},
    {"isearch-terminators", "\"q\"", R"(\C-rpuq)", "> git |push"},
    {"keymap", "emacs-meta", R"(\ez)", "> meta|"},
    {"keyseq-timeout", "20", R"(\e)", "<20 ms>", "set editing-mode vi"},
    {"keyword-color", "\"bold red\"", "select", "\033[1;31m", colors_sql},
    {"language", "sql", "select", "\033[35m", "set syntax-highlighting on"},
    {"mark-directories", "off", R"(fo\t)", "folder|"},
    {"mark-modified-lines", "on", R"(\C-p!)", "*> echo one two!|"},
    {"mark-symlinked-directories", "on", R"(li\t)", "link/|"},
    {"match-hidden-files", "off", R"(folder/\t)", "folder/seen |"},
    {"menu-complete-display-prefix", "on", R"(u\C-t)", "update|", R"("\C-t": menu-complete)"},
    {"meta-flag", "off", R"(\341b)", "> ab|", "# meta-flag"},
    {"number-color", "4", "12", "\033[4m", colors_sql},
    {"output-meta", "off", "", "<octal>"},
    {"page-completions", "off", R"(many/\e?)", "9\n> many/|", "set completion-display-width 0"},
    {"prefer-visible-bell", "on", R"(\C-g)", "<flash>"},
    {"print-completions-horizontally", "on", R"(se\e?)", "select  server\nset\n> se|",
     "set completion-display-width 20"},
    {"revert-all-at-newline", "on", R"(\C-p!\C-n\r\C-p)", "two|"},
    {"search-ignore-case", "on", R"(\C-rPUSH)", "git |push<region>"},
    {"show-all-if-ambiguous", "on", R"(u\t)", "update_all\n> update|"},
    {"show-all-if-unmodified", "on", R"(se\t)", "set\n> se|"},
    {"show-mode-in-prompt", "on", "", "@> |"},
    {"skip-completed-text", "on", R"(select\C-b\C-b\t)", "select |"},
    {"string-color", "bright-red", "'a'", "\033[91m", colors_sql},
    {"syntax-highlighting", "on", "select", "\033[35m", "set language sql"},
    {"unknown-command-color", "underline", "a", "\033[4m",
     "set language shell\nset syntax-highlighting on"},
    {"vi-cmd-mode-string", R"("\1\e[2 q\2")", R"(\e0)", "\001\033[2 q\002> |", shows_vi_mode},
    {"vi-ins-mode-string", "+", "", "+> |", shows_vi_mode},
    {"visible-stats", "on", R"(li\e?)", "link@\n> li|"},
    {"whole-statements", "on", R"(select\r)", "select\n|", "set language sql"},
};

TEST(Variables, HaveTheirEffects) {
  const Scratch scratch;
  unsetenv("LS_COLORS");
  setenv("HOME", scratch.path("folder").c_str(), 1);
  scratch.write("folder/.hidden", "");
  scratch.write("folder/seen", "");
  for (char digit = '0'; digit <= '9'; ++digit) {
    scratch.write(std::string("many/") + digit, "");
  }
  std::filesystem::create_directory_symlink("folder", scratch.path("link"));
  std::filesystem::permissions(scratch.path("folder"), std::filesystem::perms::owner_all);
  for (const VariableCase& each : variable_cases) {
    const std::string before = std::string(each.other_settings) + "\n";
    const std::string setting = std::string("set ") + each.name + " " + each.value + "\n";
    const std::string after = "z: \"meta\"\nMeta-y: \"bound\"";
    const auto is_expected = testing::EndsWith(each.expected);
    EXPECT_THAT(observe(std::string(before).append(setting).append(after), each.keys, scratch),
                is_expected)
        << setting;
    EXPECT_THAT(observe(before + after, each.keys, scratch), testing::Not(is_expected)) << setting;
  }
}

TEST(Variables, AllHaveATest) {
  // The editor only keeps these, for the terminal library and the wrapper.
  std::set<std::string_view> tested{
      "active-region-end-color", "auto-inside",   "echo-control-characters",
      "enable-bracketed-paste",  "enable-keypad", "enable-meta-key",
      "history-expansion",       "history-size",  "join-statements",
      "share-history",           "store-secrets", "shell-editor"};
  for (const VariableCase& each : variable_cases) {
    tested.insert(each.name);
  }
  for (const editor::inputrc::Variable& variable : editor::inputrc::variables()) {
    EXPECT_TRUE(tested.contains(variable.name)) << variable.name;
  }
}

}  // namespace
}  // namespace hsh::test
