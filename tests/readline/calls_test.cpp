// The smaller functions and variables, each in a command that `!` runs.

#include <array>
#include <cstring>

#include "program.hpp"

namespace hsh::test {
namespace {

struct Call {
  const char* name;
  const char* keys;
  void (*command)();
  // The line, a bar, and what the command has noted.
  const char* result;
  // A part of the output.
  const char* written = "";
};

int say_hello(int /*count*/, int /*key*/) { return rl_insert_text("hello"); }

constexpr Call calls[] = {
    {"Identity", "!",
     [] {
       note({rl_library_version, rl_readline_version, rl_gnu_readline_p, rl_terminal_name});
     },
     "|8.2 2050 1 xterm"},
    {"TheRunningCommand", "a\001\0333\030!",
     [] {
       note({rl_executing_key, rl_key_sequence_length >= 2, rl_numeric_arg, rl_insert_mode,
             rl_executing_keymap == emacs_ctlx_keymap, rl_last_func == rl_beg_of_line,
             rl_executing_macro, (rl_readline_state & RL_STATE_DISPATCHING) != 0});
     },
     "a|33 1 3 1 1 1 <null> 1"},
    {"AMacro", "!",
     [] {
       if (rl_end == 0) {
         rl_push_macro_input(strdup("a!b"));
       } else {
         note({rl_executing_macro, RL_ISSTATE(RL_STATE_MACROINPUT) != 0});
       }
     },
     "ab|a!b 1"},
    {"Overwriting", "ab\001!x", [] { rl_insert_mode = 0; }, "xb|"},
    {"PendingInput", "!",
     [] {
       rl_execute_next('a');
       note({rl_pending_input, RL_ISSTATE(RL_STATE_INPUTPENDING) != 0});
       rl_clear_pending_input();
       note({rl_pending_input});
       rl_pending_input = 'b';
     },
     "b|97 1 0"},
    {"TheMark", "abc!\030\030x",
     [] {
       rl_mark = 1;
       rl_activate_mark();
       note({rl_mark_active_p()});
       rl_deactivate_mark();
       note({rl_mark_active_p()});
     },
     "axbc|1 0"},
    {"AMarkKeptActive", "abc\030\030!!\005!",
     [] {
       note({rl_mark_active_p()});
       rl_keep_mark_active();
     },
     "abc|1 1 0"},
    {"ALongerBuffer", "a!\001\013b",
     [] {
       rl_extend_line_buffer(5000);
       std::memset(rl_line_buffer + 1, 'x', 4998);
       rl_line_buffer[rl_end = 4999] = '\0';
       rl_end_of_line(1, 0);
       note({rl_line_buffer_len >= 5000, rl_point, rl_line_buffer[0]});
     },
     "b|1 4999 97"},
    {"ALineHiddenForAMoment", "abc!d",
     [] {
       rl_point = rl_end = 0;
       rl_redisplay();
       note({rl_line_buffer});
       rl_point = rl_end = 3;
     },
     "abcd|abc"},
    {"ALineCutShort", "abc!",
     [] {
       rl_point = rl_end = 1;
       rl_replace_line("a", 0);
       note({rl_line_buffer});
     },
     "a|a"},
    {"UndoRecords", "abc!",
     [] {
       rl_free_undo_list();
       rl_add_undo(UNDO_BEGIN, 0, 0, nullptr);
       rl_add_undo(UNDO_DELETE, 0, 2, strdup("xy"));
       rl_add_undo(UNDO_INSERT, 1, 2, nullptr);
       rl_add_undo(UNDO_END, 0, 0, nullptr);
       note({rl_do_undo(), rl_do_undo()});
     },
     "xyac|1 0"},
    {"RangesPastTheLine", "abcd!",
     [] {
       note({rl_delete_text(99, 3), rl_delete_text(2, 1), rl_insert_text(nullptr)});
       rl_point = rl_end;
     },
     "ac|1 1 0"},
    {"APlaceInTheHistory", "!\020",
     [] {
       note({where_history(), history_set_pos(1)});
       rl_replace_line(current_history()->line, 0);
     },
     "one|3 1"},
    {"ThePlaceFollowsTheEditor", "\020\020!\016", [] { note({where_history()}); }, "three|1"},
    {"ClearingTheHistory", "!\020",
     [] {
       rl_clear_history();
       note({history_length});
     },
     "|0"},
    {"NamedFunctions", "!\024",
     [] {
       rl_add_funmap_entry("say-hello", say_hello);
       rl_parse_and_bind(std::string("C-t: say-hello").data());
       rl_initialize_funmap();
       for (FUNMAP** each = funmap; *each != nullptr; ++each) {
         if ((*each)->function == say_hello || (*each)->function == rl_yank_pop) {
           note({rl_named_function((*each)->name) == (*each)->function});
         }
       }
       const char** names = rl_funmap_names();
       note({names[0], rl_named_function("nothing") == nullptr});
       rl_free(names);
       rl_list_funmap_names();
     },
     "hello|1 1 abort 1", "\nsay-hello\n"},
    {"NewKeymaps", "!",
     [] {
       Keymap bare = rl_make_bare_keymap();
       Keymap full = rl_make_keymap();
       note({rl_empty_keymap(bare), rl_empty_keymap(full), full['a'].function == rl_insert,
             rl_get_keymap_name(bare)});
       rl_bind_keyseq_in_map("abc", rl_abort, bare);
       note({rl_empty_keymap(bare), bare['a'].type});
       rl_discard_keymap(bare);
       rl_free(bare);
       rl_free_keymap(full);
     },
     "|1 0 1 <null> 0 1"},
    {"KeymapNames", "ab!\033x",
     [] {
       note({rl_get_keymap_name(rl_get_keymap_by_name("vi-move")),
             rl_get_keymap_by_name("nothing") == nullptr});
       rl_editing_mode = 0;
       rl_set_keymap_from_edit_mode();
       note({rl_get_keymap_name(rl_get_keymap())});
     },
     "a|vi 1 vi-insert"},
    {"BindingInAKeymap", "!\030a\030b\030c\030d\030e",
     [] {
       Keymap map = emacs_ctlx_keymap;
       static char macro[] = "sh";
       note({rl_bind_key_in_map('a', say_hello, map), rl_binding_keymap == map,
             rl_bind_key_if_unbound_in_map('a', rl_abort, map),
             rl_bind_key_if_unbound_in_map('b', rl_rubout, map),
             rl_bind_keyseq_if_unbound_in_map("c", rl_beg_of_line, map),
             rl_set_key("d", rl_delete, map), rl_generic_bind(ISMACR, "e", macro, map),
             rl_bind_key_in_map(-1, rl_abort, map), rl_bind_keyseq_in_map("", rl_abort, map)});
     },
     "shell|0 1 1 0 0 0 0 -1 -1"},
    {"AKeymapAsAPrefix", "!\024\024",
     [] {
       static Keymap map = rl_make_bare_keymap();
       map[CTRL('t')].function = say_hello;
       rl_generic_bind(ISKMAP, "\\C-t", reinterpret_cast<char*>(map), rl_get_keymap());
     },
     "hello|"},
    {"Unbinding", "!abc\002\033b\001d",
     [] {
       note({rl_unbind_key('a'), rl_unbind_key_in_map('b', emacs_meta_keymap),
             rl_unbind_function_in_map(rl_beg_of_line, rl_get_keymap()),
             rl_unbind_function_in_map(say_hello, rl_get_keymap())});
     },
     "bdc|0 0 1 0"},
    {"KeySequences", "!",
     [] {
       std::array<char, 20> keys{};
       int size = 0;
       rl_translate_keyseq("\\C-@\\e\\101", keys.data(), &size);
       note({size, keys[0], keys[1], keys[2],
             rl_function_of_keyseq_len(keys.data(), 1, nullptr, nullptr) == rl_set_mark});
       char** found = rl_invoking_keyseqs_in_map(rl_start_kbd_macro, emacs_ctlx_keymap);
       note({taken(found[0]), found[1]});
       rl_free(found);
     },
     "|3 0 27 65 1 ( <null>"},
    {"DumpOfFunctions", "!", [] { rl_function_dumper(1); }, "|", "\n\"\\C-y\": yank\n"},
    {"DumpOfMacros", "!",
     [] {
       rl_macro_bind("\\C-t", "a\\C-b", rl_get_keymap());
       rl_macro_dumper(0);
     },
     "|", "\\C-t outputs a\\C-b\n"},
    {"PrivateSettings", "!",
     [] {
       _rl_complete_mark_directories = 0;
       _rl_completion_prefix_display_length = 4;
       _rl_mark_modified_lines = 1;
       for (const char* name :
            {"mark-directories", "completion-prefix-display-length", "mark-modified-lines"}) {
         note({rl_variable_value(name)});
       }
       rl_variable_bind("horizontal-scroll-mode", "on");
       note({_rl_horizontal_scroll_mode, _rl_print_completions_horizontally});
       rl_variable_bind("print-completions-horizontally", "on");
       note({_rl_print_completions_horizontally});
     },
     "|off 4 on 1 0 1"},
    {"Waits", "!",
     [] {
       note({rl_set_keyboard_input_timeout(7), rl_set_keyboard_input_timeout(-1),
             rl_set_keyboard_input_timeout(0), rl_set_paren_blink_timeout(9000),
             rl_set_paren_blink_timeout(0), rl_timeout_remaining(nullptr, nullptr)});
     },
     "|100000 7 7 500000 9000 -1"},
    {"AHookSaysThatEscapeIsAlone", "ab!\033[D",
     [] {
       rl_variable_bind("editing-mode", "vi");
       rl_getc_function = [](FILE* file) { return rl_getc(file); };
       rl_input_available_hook = [] { return 0; };
     },
     "a|"},
    {"Characters", "!",
     [] {
       note({rl_alphabetic('7'), rl_alphabetic('-'), rl_character_len('\t', 3),
             rl_character_len(1, 0), rl_show_char('a'), rl_show_char(CTRL('b'))});
     },
     "|1 0 5 2 1 3", "aC-B"},
    {"AnotherTerminal", "!",
     [] {
       rl_reset_terminal("vt52");
       note({rl_get_termcap("ce"), rl_get_termcap("zz")});
       rl_reset_terminal(nullptr);
       note({rl_get_termcap("ce")});
     },
     "|\033K <null> \033[K"},
    {"AListOfMatches", "!",
     [] {
       std::array<const char*, 4> texts{"", "two", "one", nullptr};
       char** matches = const_cast<char**>(texts.data());
       note({_rl_qsort_string_compare(matches + 1, matches + 2) > 0});
       rl_display_match_list(matches, 2, 3);
       rl_ignore_completion_duplicates = 0;
       rl_display_match_list(matches, 2, 3);
     },
     "|1", "\ntwo  one\n\none  two"},
    {"TheUndoList", "abc\177!\037",
     [] {
       for (const UNDO_LIST* each = rl_undo_list; each != nullptr; each = each->next) {
         note({each->what, each->start, each->end, each->text});
       }
       rl_undo_list = nullptr;
     },
     "ab|0 2 3 c 1 0 3 <null>"},
    {"ASavedLine", "ab!",
     [] {
       rl_maybe_save_line();
       rl_replace_line("other", 1);
       rl_maybe_save_line();
       rl_maybe_unsave_line();
       note({rl_point});
     },
     "ab|2"},
    {"AReplacedEntry", "\020s!",
     [] {
       rl_maybe_replace_line();
       note({history_get(3)->line});
     },
     "threes|threes"},
    {"ViHelpers", "one two three\001!2e",
     [] {
       int motion = 0;
       note({rl_vi_domove('d', &motion), motion, rl_point, rl_mark});
       note({rl_vi_bracktype('['), rl_vi_bracktype('}'), rl_vi_bracktype('a')});
       rl_point = rl_end;
       rl_vi_check();
       note({rl_point, rl_get_keymap_name_from_edit_mode()});
     },
     "one two three|0 101 0 7 2 -3 0 12 emacs"},
    {"StartingToInsert", "!",
     [] {
       rl_vi_editing_mode(1, 0);
       rl_vi_movement_mode(1, 0);
       rl_vi_start_inserting('i', 1, 1);
       note({rl_get_keymap() == vi_insertion_keymap, rl_get_keymap_name_from_edit_mode()});
     },
     "|1 vi"},
    {"ADiscardedArgument", "\0333\030!",
     [] {
       rl_discard_argument();
       note({rl_numeric_arg, rl_explicit_arg});
     },
     "|1 0"},
    {"CharactersAndKeys", "!",
     [] {
       std::string text = "e\u0301\u00e9x";
       note({_rl_find_next_mbchar(text.data(), 0, 1, 0),
             _rl_find_next_mbchar(text.data(), 0, 2, 1)});
       note({rl_untranslate_keyseq(META(CTRL('a'))), HEXVALUE('b'), _rl_isident('_')});
       int size = 0;
       note({taken(tilde_find_word("~user/file", 0, &size)), size});
     },
     "|1 5 \\M-\\C-a 11 1 ~user 5"},
    {"OneCommandsKeys", "!",
     [] {
       rl_print_keybinding("yank", nullptr, 0);
       rl_print_keybinding("vi-put", vi_movement_keymap, 1);
     },
     "|", "yank can be found on \"\\C-y\".\n\"P\": vi-put\n\"p\": vi-put\n"},
    {"MacrosThroughAHook", "!",
     [] {
       rl_macro_bind("\\C-xq", "a\\tb", rl_get_keymap());
       rl_macro_display_hook = [](const char* key, const char* macro, int, const char* prefix) {
         note({prefix, key, macro});
       };
       rl_macro_dumper(0);
     },
     "|\\C-x q a\\C-ib"},
    {"ANamedCommand", "ab!beginning-of-line\nx",
     [] {
       rl_execute_named_command(1, 0);
       note({RL_ISSTATE(RL_STATE_READSTR) != 0});
     },
     "xab|1"},
    {"Memory", "!",
     [] {
       auto* text = static_cast<char*>(xrealloc(std::memcpy(xmalloc(3), "ab", 3), 9000));
       note({text});
       xfree(text);
     },
     "|ab"},
};

class Calling : public Program, public testing::WithParamInterface<Call> {};

TEST_P(Calling, DoesWhatTheManualSays) {
  for (const char* line : {"one", "two", "three"}) {
    add_history(line);
  }
  for (const char* keys : {"!", "\\C-x!"}) {
    rl_bind_keyseq(keys, [](int, int) { return GetParam().command(), 0; });
  }
  const std::string line = read_line(GetParam().keys + std::string("\n"));
  EXPECT_EQ(line + '|' + seen, GetParam().result);
  std::fflush(rl_outstream);
  EXPECT_THAT(written(), testing::HasSubstr(GetParam().written));
}

TEST_F(Program, TheEndOfInputTakesTheMatchOfASearch) {
  add_history("apple");
  EXPECT_EQ(read_line("\022app"), "apple");
}

TEST_F(Program, ClearingTheHistoryDropsEditsToItsEntries) {
  add_history("same");
  read_line("\020 edited\016\n");
  clear_history();
  add_history("same");
  EXPECT_EQ(read_line("\020\n"), "same");
}

TEST_F(Program, MayReplaceTheLineBuffer) {
  read_line("first line\n");
  std::free(std::exchange(rl_line_buffer, strdup("x")));
  rl_redisplay();
  EXPECT_EQ(rl_line_buffer_len, 2);
  const std::string line(200, 'a');
  EXPECT_EQ(read_line(line + '\n'), line);
}

TEST_F(Program, MayFreeTheClearedList) {
  stifle_history(2);
  for (const char* line : {"one", "two", "three"}) {
    add_history(line);
  }
  clear_history();
  HISTORY_STATE* state = history_get_history_state();
  EXPECT_EQ(history_list(), state->entries);
  std::free(state);
  std::free(history_list());
}

INSTANTIATE_TEST_SUITE_P(, Calling, testing::ValuesIn(calls),
                         [](const auto& each) { return each.param.name; });

}  // namespace
}  // namespace hsh::test
