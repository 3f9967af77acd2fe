#include <gmock/gmock.h>
#include <readline/history.h>

#include <cerrno>
#include <cstdlib>
#include <tuple>

#include "support/scratch.hpp"

namespace {

using testing::ElementsAre;
using Lines = std::vector<std::string>;

Lines listed() {
  Lines lines;
  for (HIST_ENTRY** entry = history_list(); entry != nullptr && *entry != nullptr; ++entry) {
    lines.emplace_back((*entry)->line);
  }
  EXPECT_EQ(lines.size(), history_length);
  return lines;
}

std::string taken(char* text) {
  std::string copy = text != nullptr ? text : "<null>";
  std::free(text);
  return copy;
}

std::string expanded(std::string line) {
  char* output = nullptr;
  const int code = history_expand(line.data(), &output);
  return std::to_string(code) + ' ' + taken(output);
}

class CHistory : public testing::Test {
 protected:
  CHistory() {
    clear_history();
    unstifle_history();
    history_comment_char = '\0';
    history_write_timestamps = history_multiline_entries = 0;
    for (const char* line : {"one a", "two a a", "three"}) {
      add_history(line);
    }
    using_history();
  }

  Lines read(std::string_view content) {
    clear_history();
    scratch.write("file", content);
    EXPECT_EQ(read_history(path.c_str()), 0);
    return listed();
  }

  hsh::test::Scratch scratch;
  std::string path = scratch.path("file");
};

TEST_F(CHistory, AStifledListKeepsTheNewestAndTheirNumbers) {
  stifle_history(3);
  for (int number = 4; number <= 500; ++number) {
    add_history(std::to_string(number).c_str());
  }
  EXPECT_THAT(listed(), ElementsAre("498", "499", "500"));
  EXPECT_STREQ(history_get(499)->line, "499");
  EXPECT_EQ(history_get(497), nullptr);
  add_history(history_get(498)->line);
  EXPECT_THAT(listed(), ElementsAre("499", "500", "498"));
  EXPECT_EQ(unstifle_history(), 3);
  EXPECT_EQ(unstifle_history(), -3);
}

TEST_F(CHistory, HandsOverWhatItRemoves) {
  int data = 0;
  free_history_entry(replace_history_entry(2, "new", &data));
  EXPECT_EQ(replace_history_entry(3, "none", nullptr), nullptr);
  HIST_ENTRY** removed = remove_history_range(0, 1);
  EXPECT_STREQ(removed[1]->line, "two a a");
  EXPECT_EQ(removed[2], nullptr);
  free_history_entry(removed[0]);
  free_history_entry(removed[1]);
  std::free(removed);
  EXPECT_THAT(listed(), ElementsAre("new"));
  EXPECT_EQ(free_history_entry(remove_history(0)), &data);
  EXPECT_EQ(remove_history(0), nullptr);
}

TEST_F(CHistory, AProgramCanSwapLists) {
  HISTORY_STATE* first = history_get_history_state();
  HISTORY_STATE empty{};
  history_set_history_state(&empty);
  add_history("other");
  EXPECT_THAT(listed(), ElementsAre("other"));
  clear_history();
  HISTORY_STATE* second = history_get_history_state();
  history_set_history_state(first);
  EXPECT_THAT(listed(), ElementsAre("one a", "two a a", "three"));
  std::free(second->entries);
  std::free(second);
  std::free(first);
}

TEST_F(CHistory, SearchesMoveThePlace) {
  EXPECT_EQ(history_search("a", -1), 6);
  EXPECT_EQ(where_history(), 1);
  EXPECT_EQ(history_search("a", 1), 4);
  EXPECT_EQ(history_search_prefix("three", -1), -1);
  EXPECT_EQ(history_search_pos("ee", 1, 0), 2);
  EXPECT_STREQ(previous_history()->line, "one a");
  EXPECT_EQ(previous_history(), nullptr);
  EXPECT_EQ(expanded("!t"), "-1 !t: event not found");
  EXPECT_EQ(expanded("!t"), "1 three");
}

TEST_F(CHistory, ThePlaceStaysInsideTheList) {
  EXPECT_EQ(history_set_pos(4), 0);
  EXPECT_EQ(history_set_pos(-1), 0);
  EXPECT_EQ(history_set_pos(1), 1);
  EXPECT_STREQ(current_history()->line, "two a a");
  EXPECT_STREQ(next_history()->line, "three");
  EXPECT_EQ(next_history(), nullptr);
  EXPECT_EQ(next_history(), nullptr);
  EXPECT_EQ(history_offset, 3);
  stifle_history(3);
  add_history("four");
  EXPECT_THAT(
      (std::vector{history_base, history_is_stifled(), history_max_entries, max_input_history}),
      ElementsAre(2, 1, 3, 3));
}

TEST_F(CHistory, EntriesAreMadeCopiedAndStamped) {
  history_comment_char = '#';
  add_history_time("#42");
  HIST_ENTRY* copy = copy_history_entry(history_get(3));
  EXPECT_STREQ(copy->line, "three");
  EXPECT_EQ(history_get_time(copy), 42);
  EXPECT_EQ(history_total_bytes(), 20);
  free_history_entry(copy);
  HIST_ENTRY* made = alloc_history_entry(std::string("made").data(), nullptr);
  EXPECT_STREQ(made->line, "made");
  EXPECT_EQ(history_get_time(made), 0);
  free_history_entry(made);
  EXPECT_EQ(copy_history_entry(nullptr), nullptr);
}

TEST_F(CHistory, TheCharactersOfExpansionCanBeChosen) {
  const auto usual = std::tuple(history_word_delimiters, history_no_expand_chars);
  history_expansion_char = '@';
  history_subst_char = '~';
  history_word_delimiters = const_cast<char*>(" ,");
  history_no_expand_chars = const_cast<char*>("o");
  history_search_delimiter_chars = const_cast<char*>("+");
  EXPECT_EQ(expanded("!! @o @tw+"), "1 !! @o two a a+");
  EXPECT_EQ(expanded("~ee~u"), "1 thru");
  char** words = history_tokenize("a,b;c");
  EXPECT_THAT((Lines{taken(words[0]), taken(words[1]), taken(words[2]), taken(words[3])}),
              ElementsAre("a", ",", "b;c", "<null>"));
  std::free(words);
  history_expansion_char = '!';
  history_subst_char = '^';
  std::tie(history_word_delimiters, history_no_expand_chars) = usual;
  history_search_delimiter_chars = nullptr;
}

TEST_F(CHistory, ANullPathIsTheFileInTheHome) {
  setenv("HOME", scratch.path().c_str(), 1);
  EXPECT_EQ(write_history(nullptr), 0);
  EXPECT_EQ(history_truncate_file(nullptr, 2), 0);
  EXPECT_EQ(history_lines_written_to_file, 2);
  EXPECT_EQ(append_history(1, nullptr), 0);
  EXPECT_EQ(read_history(nullptr), 0);
  EXPECT_EQ(history_lines_read_from_file, 3);
  EXPECT_EQ(scratch.read(".history"), "two a a\nthree\nthree\n");
}

TEST_F(CHistory, ExpansionFollowsTheVariables) {
  EXPECT_EQ(expanded("plain"), "0 plain");
  EXPECT_EQ(expanded("^ee^ow^:p"), "2 throw");
  history_inhibit_expansion_function = [](char* line, int at) {
    return line[at + 1] == '1' ? 1 : 0;
  };
  EXPECT_EQ(expanded("!1 !2:0"), "1 !1 two");
  history_inhibit_expansion_function = nullptr;
  history_quotes_inhibit_expansion = 1;
  history_quoting_state = '\'';
  EXPECT_EQ(expanded("!!' !!"), "1 !!' three");
  history_quotes_inhibit_expansion = history_quoting_state = 0;
  EXPECT_EQ(taken(history_arg_extract(1, '$', "a 'b c' d")), "'b c' d");
  int index = 2;
  EXPECT_STREQ(get_history_event("x !?wo? y", &index, 0), "two a a");
  EXPECT_EQ(index, 7);
}

TEST_F(CHistory, ReadsEveryDialect) {
  EXPECT_THAT(read("\xef\xbb\xbf"
                   "a\r\n\r\nb"),
              ElementsAre("a", "b"));
  EXPECT_THAT(read("_HiStOrY_V2_\na\\040b\n"), ElementsAre("a b"));
  EXPECT_THAT(read("#1\na\nb\n#2 e\nc\\n\\nd\n"), ElementsAre("a", "b", "c\n\nd"));
  EXPECT_THAT(read(std::string(200'000, 'x') + "\ny\n"),
              ElementsAre(testing::SizeIs(200'000), "y"));
  history_comment_char = '#';
  history_write_timestamps = 1;
  EXPECT_THAT(read("#1\na\nb\n#22\nc\n"), ElementsAre("a\nb", "c"));
  EXPECT_EQ(history_get_time(history_get(2)), 22);
  clear_history();
  EXPECT_EQ(read_history_range(path.c_str(), 2, 3), 0);
  EXPECT_THAT(listed(), ElementsAre("c"));
}

TEST_F(CHistory, WritesAppendsAndTruncates) {
  EXPECT_EQ(append_history(1, path.c_str()), ENOENT);
  EXPECT_EQ(write_history(path.c_str()), 0);
  EXPECT_EQ(append_history(2, path.c_str()), 0);
  EXPECT_EQ(history_truncate_file(path.c_str(), 3), 0);
  EXPECT_EQ(scratch.read("file"), "three\ntwo a a\nthree\n");
  EXPECT_EQ(write_history("/dev/null"), 0);
  EXPECT_EQ(write_history(scratch.path("no/folder").c_str()), ENOENT);
  EXPECT_EQ(read_history(scratch.path("missing").c_str()), ENOENT);
}

TEST_F(CHistory, KeepsAFileReadableForItsOwner) {
  scratch.write("file", "_HiStOrY_V2_\n");
  EXPECT_EQ(append_history(2, path.c_str()), 0);
  EXPECT_EQ(scratch.read("file"), "_HiStOrY_V2_\ntwo\\040a\\040a\nthree\n");
  scratch.write("file", "#1\nold");
  EXPECT_EQ(append_history(1, path.c_str()), 0);
  EXPECT_THAT(scratch.read("file"), testing::MatchesRegex("#1\nold\n#[0-9]+\nthree\n"));
}

}  // namespace
