#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "program.hpp"

namespace hsh::test {
namespace {

char* next_color(const char* text, int state) {
  constexpr std::array<std::string_view, 4> colors{"grey", "green", "red", "grey"};
  static std::size_t next = 0;
  for (next = state == 0 ? 0 : next; next < colors.size();) {
    if (const std::string_view color = colors[next++]; color.starts_with(text)) {
      return strdup(color.data());
    }
  }
  return nullptr;
}

class Completing : public Program {
 protected:
  Completing() {
    for (const char* name : {"files/my notes", "files/main.c", "files/main.o", "files/sub/a"}) {
      scratch_.write(name, "");
    }
    EXPECT_EQ(chdir(scratch_.path("files").c_str()), 0);
  }
};

TEST_F(Completing, TakesFileNamesByDefault) {
  EXPECT_EQ(read_line("cat s\t\t\n"), "cat sub/a ");
  EXPECT_EQ(read_line("cat ma\t\t\t\n"), "cat main.");
  EXPECT_THAT(written(), testing::HasSubstr("\nmain.c  main.o\n"));
}

TEST_F(Completing, AsksTheProgramFirst) {
  rl_attempted_completion_function = [](const char* text, int start, int end) {
    seen = text + std::to_string(start) + std::to_string(end);
    rl_completion_append_character = '=';
    rl_attempted_completion_over = start == 0 ? 1 : 0;
    return rl_completion_matches(text, next_color);
  };
  EXPECT_EQ(read_line("a r\t\n"), "a red=");
  EXPECT_EQ(seen, "r23");
  EXPECT_EQ(read_line("grey\t\n"), "grey=");
  EXPECT_EQ(read_line("a s\t\n"), "a sub/");
  EXPECT_EQ(read_line("s\t\n"), "s");
}

TEST_F(Completing, KeepsTheWordForAnEmptyMatch) {
  rl_completion_entry_function = [](const char*, int state) {
    return state == 0 ? strdup("") : nullptr;
  };
  EXPECT_EQ(read_line("word\t\n"), "word ");
}

TEST_F(Completing, GoesOnIndentingWhileTheProgramInsertsTabs) {
  rl_completion_entry_function = [](const char*, int state) -> char* {
    rl_completion_append_character = '\0';
    return state == 0 && rl_insert_text("\t") > 0 ? strdup("") : nullptr;
  };
  EXPECT_EQ(read_line("\t\t\tpass\n", ""), "\t\t\tpass");
  EXPECT_EQ(std::ranges::count(written(), '\n'), 1);
}

TEST_F(Completing, ListsAMatchThatIsNotTheCommonStart) {
  rl_attempted_completion_function = [](const char*, int, int) {
    auto** matches = static_cast<char**>(std::calloc(3, sizeof(char*)));
    matches[0] = strdup("");
    matches[1] = strdup("<list>");
    return matches;
  };
  EXPECT_EQ(read_line("lindex \t\t\n"), "lindex ");
  EXPECT_THAT(written(), testing::HasSubstr("\n<list>"));
}

TEST_F(Completing, QuotesAnyMatchOnRequestAndForgetsTheQuoteAfterwards) {
  rl_completer_quote_characters = "'";
  rl_filename_quote_characters = " ";
  rl_completion_entry_function = [](const char*, int state) {
    rl_full_quoting_desired = 1;
    note({rl_completion_quote_character});
    return state == 0 ? strdup("a b") : nullptr;
  };
  EXPECT_EQ(read_line("a\t'a\t\n"), "'a b' 'a b' ");
  EXPECT_EQ(seen, "0 0 39 39");
  EXPECT_EQ(rl_completion_quote_character, 0);
  EXPECT_EQ(rl_completion_found_quote, 0);
}

TEST_F(Completing, LetsAHookRewriteTheTypedName) {
  rl_completion_rewrite_hook = [](char*, int) { return strdup("su"); };
  EXPECT_EQ(read_line("x\t\n"), "sub/");
}

TEST_F(Completing, HandsTheListToAHook) {
  rl_completion_entry_function = next_color;
  rl_completion_display_matches_hook = [](char** matches, int count, int longest) {
    for (; *matches != nullptr; ++matches) {
      seen += *matches + std::string(" ");
    }
    seen += std::to_string(count) + std::to_string(longest);
  };
  read_line("g\033?\n");
  EXPECT_EQ(seen, "gre green grey 25");
  rl_sort_completion_matches = 0;
  rl_ignore_completion_duplicates = 0;
  EXPECT_EQ(read_line("g\033*\n"), "grey green grey ");
}

TEST_F(Completing, FindsTheWordByTheProgramsRules) {
  rl_attempted_completion_function = [](const char* text, int, int) -> char** {
    seen += text + std::string("|");
    rl_attempted_completion_over = 1;
    return nullptr;
  };
  rl_completer_word_break_characters = " $";
  rl_completer_quote_characters = "'";
  rl_special_prefixes = "$";
  rl_char_is_quoted_p = [](char* line, int at) { return at > 0 && line[at - 1] == '\\' ? 1 : 0; };
  read_line("a$b\t c\\ d\t 'e f\t' \t\n");
  EXPECT_EQ(seen, "$b|c\\ d|e f||");
}

TEST_F(Completing, QuotesFileNames) {
  rl_completer_quote_characters = "\"'";
  rl_filename_quote_characters = " ";
  EXPECT_EQ(read_line("cat my\t\n"), "cat \"my notes\" ");
  EXPECT_EQ(read_line("cat 'my n\t\n"), "cat 'my notes' ");
  EXPECT_EQ(read_line("cat 's\t\t\n"), "cat 'sub/a' ");
  EXPECT_EQ(read_line("cat '\033*\n"), "cat 'main.c' 'main.o' 'my notes' 'sub' ");
  rl_filename_quoting_function = [](char* text, int type, char*) {
    return strdup((std::to_string(type) + text).c_str());
  };
  EXPECT_EQ(read_line("cat my\t\n"), "cat 1my notes ");
}

TEST_F(Completing, LetsHooksFilterAndRedirect) {
  rl_ignore_some_completions_function = [](char** matches) {
    for (char** each = matches + 1; matches[1] != nullptr && *each != nullptr; ++each) {
      if (std::string_view(*each).ends_with(".o")) {
        rl_free(*each);
        *each = each[1];
        each[1] = nullptr;
        break;
      }
    }
    return 0;
  };
  EXPECT_EQ(read_line("ma\t\n"), "main.c ");
  const auto to_sub = [](char** folder) {
    rl_free(*folder);
    *folder = strdup("sub/");
    return 1;
  };
  rl_directory_completion_hook = to_sub;
  EXPECT_EQ(read_line("x/\t\n"), "sub/a ");
  rl_directory_rewrite_hook = to_sub;
  EXPECT_EQ(read_line("x/\t\n"), "x/a ");
}

TEST_F(Completing, TellsTheProgramHowItWasCalledAndObeysItsFlags) {
  rl_completer_quote_characters = "'";
  rl_attempted_completion_function = [](const char* text, int start, int) {
    note({rl_completion_type, rl_completion_invoking_key, rl_completion_quote_character,
          rl_completion_found_quote, RL_ISSTATE(RL_STATE_COMPLETING) != 0});
    rl_completion_suppress_append = start == 0 ? 1 : 0;
    rl_completion_suppress_quote = start == 1 ? 1 : 0;
    return rl_completion_matches(text, next_color);
  };
  EXPECT_EQ(read_line("r\t\n"), "red");
  EXPECT_EQ(read_line("'r\t\n"), "'red ");
  EXPECT_EQ(read_line("a 'r\t\n"), "a 'red' ");
  seen.clear();
  read_line("r\033= 'r\t\n");
  EXPECT_EQ(seen, "63 61 0 0 1 9 9 39 1 1");
}

TEST_F(Completing, AHookChoosesTheWordBreaksAndMenusHaveTheirOwnGenerator) {
  rl_completion_word_break_hook = [] { return const_cast<char*>(rl_end < 4 ? "-" : nullptr); };
  rl_basic_word_break_characters = "+/";
  rl_basic_quote_characters = "/";
  rl_completer_word_break_characters = rl_basic_word_break_characters;
  EXPECT_EQ(read_line("a-s\t\n"), "a-sub/");
  EXPECT_EQ(read_line("a-b+s\t\n"), "a-b+sub/");
  rl_menu_completion_entry_function = next_color;
  rl_bind_key('\t', rl_menu_complete);
  EXPECT_EQ(read_line("g\t\t\n"), "grey ");
  EXPECT_EQ(read_line("abc/r\t\n"), "abc/red/");
}

TEST_F(Completing, HooksConvertFileNames) {
  rl_completer_quote_characters = "'";
  rl_filename_dequoting_function = [](char* text, int) { return strdup(text + (*text == '%')); };
  EXPECT_EQ(read_line("'%my\t\n"), "'my notes' ");
  rl_filename_rewrite_hook = [](char* name, int size) { return size == 3 ? strdup("bus") : name; };
  EXPECT_EQ(read_line("b\t\n"), "bus ");
  rl_filename_stat_hook = [](char** name) { return std::swap(name[0][0], name[0][2]), 1; };
  EXPECT_EQ(read_line("b\t\n"), "bus/");
}

TEST_F(Completing, AProgramsMatchesMayBeFileNames) {
  ASSERT_EQ(symlink("sub", "link"), 0);
  rl_completer_quote_characters = "'";
  rl_filename_quote_characters = "n";
  rl_completion_entry_function = [](const char* text, int state) {
    rl_filename_completion_desired = 1;
    rl_filename_quoting_desired = 0;
    rl_completion_mark_symlink_dirs = *text == 'l' ? 1 : 0;
    return state == 0 ? strdup("link") : nullptr;
  };
  EXPECT_EQ(read_line("x\t\n"), "link");
  EXPECT_EQ(read_line("l\t\n"), "link/");
}

TEST_F(Completing, GeneratorsHaveTheirOlderNamesToo) {
  for (auto* files : {rl_filename_completion_function, filename_completion_function}) {
    EXPECT_EQ(taken(files("sub/", 0)), "sub/a");
    EXPECT_EQ(files("sub/", 1), nullptr);
  }
  for (auto* users : {rl_username_completion_function, username_completion_function}) {
    EXPECT_EQ(taken(users("~roo", 0)), "~root");
  }
  char** matches = completion_matches("r", next_color);
  EXPECT_EQ(taken(matches[0]), "red");
  EXPECT_EQ(matches[1], nullptr);
  rl_free(matches);
}

TEST_F(Completing, CanBeTheProgramsOwnCommand) {
  rl_completion_entry_function = next_color;
  rl_bind_key('\t', [](int, int) {
    seen += static_cast<char>(rl_completion_mode(rl_function_of_keyseq("\t", nullptr, nullptr)));
    return rl_complete_internal(seen.back());
  });
  EXPECT_EQ(read_line("g\t\t\t\n"), "gre");
  EXPECT_EQ(seen, "\t\t?");
}

}  // namespace
}  // namespace hsh::test
