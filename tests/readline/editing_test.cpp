#include <dlfcn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstring>
#include <sstream>

#include "base/text_file.hpp"
#include "program.hpp"

namespace hsh::test {
namespace {

using Editing = Program;
using testing::HasSubstr;

// The name that a line of a header declares, if it declares a variable or a function.
std::string declared_name(const std::string& line) {
  if (line.empty() || std::isalpha(line[0]) == 0 || line.starts_with("typedef") ||
      line.starts_with("enum") || line.ends_with("{")) {
    return {};
  }
  const std::string before = line.substr(0, line.find_first_of("(;"));
  return before.substr(before.find_last_of(" *") + 1);
}

TEST(Interface, EveryNameInTheHeadersIsExported) {
  void* library = dlopen(HSH_BINARY_DIR "/compat/libreadline.so.8", RTLD_NOW);
  ASSERT_NE(library, nullptr) << dlerror();
  int count = 0;
  for (const std::string header :
       {"readline/include/readline/readline.h", "readline/include/readline/keymaps.h",
        "readline/include/readline/tilde.h", "history/include/readline/history.h"}) {
    std::istringstream text(read_file(HSH_SOURCE_DIR "/lib/compat/" + header, 1 << 20));
    for (std::string line; std::getline(text, line);) {
      if (const std::string name = declared_name(line); !name.empty()) {
        EXPECT_NE(dlsym(library, name.c_str()), nullptr) << name;
        ++count;
      }
    }
  }
  EXPECT_GT(count, 380);
  EXPECT_EQ(dlsym(library, "_ZN3hsh6compat7libraryEv"), nullptr);
}

TEST_F(Editing, ReadsFromAFileToItsEnd) {
  EXPECT_EQ(read_line("bc\001a\n"), "abc");
  EXPECT_EQ(read_line("no newline"), "no newline");
  EXPECT_EQ(read_line(""), "<end>");
  EXPECT_TRUE(rl_eof_found);
  EXPECT_EQ(written(), "> abc\n> no newline\n> ");
}

TEST_F(Editing, RecallsTheHistoryAndAppliesTheInputrc) {
  scratch_.write("inputrc", "set history-size 2\n$if calc\nC-t: \"!\"\n$endif\n");
  rl_readline_name = "calc";
  rl_initialize();
  for (const char* line : {"one", "two", "three"}) {
    add_history(line);
  }
  EXPECT_EQ(read_line("\020\020\020\024\n"), "two!");
}

TEST_F(Editing, StartsNoEditorUnlessAsked) {
  EXPECT_EQ(rl_function_of_keyseq("\030\005", nullptr, nullptr), nullptr);
  EXPECT_STREQ(rl_variable_value("autosuggest"), "off");
}

TEST_F(Editing, CommandsSeeAndChangeTheLine) {
  rl_add_defun(
      "shout",
      [](int count, int key) {
        seen = std::string(rl_line_buffer) + " " + std::to_string(rl_point) + " " +
               std::to_string(count);
        EXPECT_TRUE(key == CTRL('t') && rl_explicit_arg && rl_dispatching);
        EXPECT_STREQ(rl_executing_keyseq, "\024");
        rl_modifying(0, 1);
        rl_line_buffer[0] = 'A';
        rl_point = rl_end;
        return 0;
      },
      CTRL('t'));
  EXPECT_EQ(read_line("abc\002\0334\024!\n"), "Abc!");
  EXPECT_EQ(seen, "abc 2 4");
  EXPECT_EQ(read_line("abc\0331\024\037\n"), "abc");
}

TEST_F(Editing, EachCommandsFunctionDoesWhatItsKeyDoes) {
  constexpr FUNMAP commands[] = {
#define COMMAND(function, name) {name, function},
#include "../../lib/compat/readline/commands.inc"
#undef COMMAND
  };
  add_history("one more entry");
  rl_initialize();
  // In a process of its own, since commands leave modes and kills behind.
  const auto line_after = [&](rl_command_func_t* command) {
    scratch_.write("line", "");
    if (const pid_t child = fork(); child != 0) {
      waitpid(child, nullptr, 0);
      return scratch_.read("line");
    }
    rl_bind_key('2', command);
    scratch_.write("line", "line: " + read_line("x\027\030\030one (two)  six\033b\033b2t|\n\n"));
    _exit(0);
  };
  static rl_command_func_t* called = nullptr;
  for (const auto& [name, function] : commands) {
    called = function;
    const std::string by_key = line_after(rl_named_function(name));
    EXPECT_NE(by_key, "") << name;
    EXPECT_EQ(line_after([](int count, int key) { return called(count, key); }), by_key) << name;
  }
}

TEST_F(Editing, AnInputrcIsReadAgainByDefault) {
  EXPECT_EQ(rl_read_init_file(scratch_.write("own", "a: \"x\"\n").c_str()), 0);
  EXPECT_EQ(read_line("a\n"), "x");
  scratch_.write("own", "a: \"y\"\n");
  EXPECT_EQ(rl_read_init_file(nullptr), 0);
  EXPECT_EQ(read_line("a\n"), "y");
}

TEST_F(Editing, AGroupIsUndoneAsOne) {
  rl_bind_keyseq("\\C-xq", [](int, int) {
    rl_begin_undo_group();
    rl_beg_of_line(1, 0);
    rl_insert_text("'");
    rl_kill_text(1, 2);
    rl_end_of_line(1, 0);
    rl_yank(1, 0);
    rl_delete_text(1, 2);
    seen = taken(rl_copy_text(0, 99));
    return rl_end_undo_group();
  });
  EXPECT_EQ(read_line("abc\030q\037\n"), "abc");
  EXPECT_EQ(seen, "'ca");
}

TEST_F(Editing, HooksFillTheLineAndEndIt) {
  rl_startup_hook = [] { return rl_insert_text("default"); };
  EXPECT_EQ(read_line("!\n"), "default!");
  rl_bind_key('?', [](int, int) {
    rl_replace_line(std::string(1000, 'x').c_str(), 1);
    return rl_done = 1;
  });
  EXPECT_EQ(read_line("?more\n"), std::string(1000, 'x'));
  rl_startup_hook = nullptr;
  rl_num_chars_to_read = 2;
  EXPECT_EQ(read_line("yes\n"), "ye");
}

TEST_F(Editing, ACommandReadsKeysAndSuppliesOthers) {
  rl_bind_key('<', [](int, int) {
    rl_stuff_char(rl_read_key() + 1);
    return rl_execute_next('-');
  });
  EXPECT_EQ(read_line("<ac\n"), "-bc");
}

TEST_F(Editing, ACommandReadsALineOfItsOwn) {
  rl_bind_key('?', [](int, int) {
    readline_state state{};
    rl_save_state(&state);
    const std::string answer = taken(readline("name: "));
    rl_restore_state(&state);
    EXPECT_STREQ(rl_prompt, "> ");
    return rl_insert_text(answer.c_str());
  });
  EXPECT_EQ(read_line("ac\002?b\n!\n"), "ab!c");
}

TEST_F(Editing, AProgramSuppliesKeysAndDrawsTheLine) {
  add_history("old entry");
  rl_getc_function = [](FILE*) -> int {
    static const char* keys = "a\022o\n\n";
    return *keys++;
  };
  rl_redisplay_function = [] { seen += rl_display_prompt + std::string(rl_line_buffer) + "\n"; };
  EXPECT_EQ(read_line(""), "old entry");
  EXPECT_THAT(seen, HasSubstr("> \n> a\n"));
  EXPECT_THAT(seen, HasSubstr("(reverse-i-search)`o': old entry\n"));
  EXPECT_EQ(written(), "\n");
}

TEST_F(Editing, KeymapsAreArraysThatTheProgramCanUse) {
  EXPECT_EQ(emacs_standard_keymap[CTRL('a')].function, rl_beg_of_line);
  EXPECT_EQ(reinterpret_cast<Keymap>(emacs_standard_keymap[ESC].function), emacs_meta_keymap);
  Keymap copy = rl_copy_keymap(emacs_standard_keymap);
  copy['x'].function = rl_beg_of_line;
  rl_macro_bind("yz", "<\\C-e>", copy);
  rl_initialize();
  rl_set_keymap(copy);
  EXPECT_EQ(read_line("abxyz\n"), "<ab>");
  int type = ISFUNC;
  EXPECT_STREQ(reinterpret_cast<char*>(rl_function_of_keyseq("yz", copy, &type)), "<\005>");
  EXPECT_EQ(type, ISMACR);
  EXPECT_GT(rl_set_keymap_name("mine", copy), 0);
  EXPECT_STREQ(rl_variable_value("keymap"), "mine");
  EXPECT_LT(rl_set_keymap_name("emacs", copy), 0);
  rl_free_keymap(copy);
  EXPECT_EQ(read_line("xyz\n"), "xyz");
}

TEST_F(Editing, BindingsAreMadeAndFound) {
  EXPECT_NE(rl_bind_key(256, rl_insert), 0);
  EXPECT_NE(rl_bind_key_if_unbound(CTRL('a'), rl_abort), 0);
  EXPECT_EQ(rl_bind_keyseq_if_unbound("\\C-xk", rl_kill_full_line), 0);
  char** keys = rl_invoking_keyseqs(rl_named_function("kill-whole-line"));
  EXPECT_EQ(taken(keys[0]), "\\C-xk");
  EXPECT_EQ(keys[1], nullptr);
  rl_free(keys);
  rl_unbind_command_in_map("kill-whole-line", rl_get_keymap());
  EXPECT_EQ(rl_invoking_keyseqs(rl_kill_full_line), nullptr);
  EXPECT_EQ(rl_trim_arg_from_keyseq("\03312x", 4, nullptr), 3);

  for (std::string line : {"$if mode=vi", "a: 'x'", "$endif", "b: shell-backward-word"}) {
    EXPECT_EQ(rl_parse_and_bind(line.data()), 0);
  }
  EXPECT_EQ(read_line("'a c'b!\n"), "!'a c'");
  EXPECT_EQ(rl_read_init_file("/no/such/file"), ENOENT);
}

TEST_F(Editing, SettingsAndVariablesAreOne) {
  rl_variable_bind("completion-query-items", "7");
  EXPECT_EQ(rl_completion_query_items, 7);
  rl_inhibit_completion = 1;
  EXPECT_STREQ(rl_variable_value("disable-completion"), "on");
  rl_variable_bind("editing-mode", "vi");
  EXPECT_EQ(rl_editing_mode, 0);
  EXPECT_EQ(rl_get_keymap(), vi_insertion_keymap);
  EXPECT_EQ(rl_variable_value("nonsense"), nullptr);
  rl_variable_dumper(1);
  EXPECT_THAT(written(), HasSubstr("set editing-mode vi\n"));
}

TEST_F(Editing, MeasuresPromptsAndKnowsTheTerminal) {
  rl_initialize();
  std::string prompt = "first\n\001\033[1m\002日本> ";
  EXPECT_EQ(rl_expand_prompt(prompt.data()), 6);
  EXPECT_STREQ(rl_get_termcap("ce"), "\033[K");
  rl_set_screen_size(0, 33);
  int columns = 0;
  rl_get_screen_size(nullptr, &columns);
  EXPECT_EQ(columns, 33);
}

TEST_F(Editing, LoadingLibeditTooLeavesTheBindings) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "The sanitizer refuses two libraries with the same variables.";
#endif
  rl_bind_key(CTRL('a'), rl_end_of_line);
  ASSERT_NE(dlopen(HSH_BINARY_DIR "/compat/libedit.so.2", RTLD_NOW), nullptr) << dlerror();
  EXPECT_EQ(read_line("ab\002\001c\n"), "abc");
}

TEST_F(Editing, ExpandsTildes) {
  const std::string home = getenv("HOME");
  EXPECT_EQ(taken(tilde_expand("~/a b~ ~")), home + "/a b~ " + home);
  EXPECT_EQ(taken(tilde_expand_word("~no-such-user/a")), "~no-such-user/a");
  tilde_expansion_failure_hook = [](char*) { return strdup("/lost"); };
  EXPECT_EQ(taken(tilde_expand_word("~no-such-user/a")), "/lost/a");
  tilde_expansion_preexpansion_hook = [](char* user) { return strdup(user); };
  static std::array<const char*, 2> prefixes{"=~", nullptr};
  static std::array<const char*, 2> suffixes{":", nullptr};
  tilde_additional_prefixes = const_cast<char**>(prefixes.data());
  tilde_additional_suffixes = const_cast<char**>(suffixes.data());
  EXPECT_EQ(taken(tilde_expand("a=~root:b ~c")), "a=root:b ~c");
}

}  // namespace
}  // namespace hsh::test
