#include <gmock/gmock.h>

#include "base/text_file.hpp"
#include "support/scratch.hpp"
#include "typist.hpp"

namespace hsh::test {
namespace {

class FileCompletion : public testing::Test {
 protected:
  FileCompletion() {
    for (const char* name : {"my notes.txt", "it's", "docs/a b/c", "esc\033[2J", "esc\n"}) {
      scratch_.write(name, "");
    }
  }

  std::string type(editor::Quoting quoting, std::string_view keys) {
    Typist typist;
    typist.completer.files = true;
    typist.completer.quoting = quoting;
    typist.completer.directory = [this] { return scratch_.path(); };
    const std::string state = typist.type(keys);
    return typist.printed + state;
  }

 private:
  Scratch scratch_;
};

TEST_F(FileCompletion, GoesThroughSpacesWithoutQuoting) {
  const auto none = editor::Quoting::none;
  EXPECT_EQ(type(none, R"(open my\t)"), "open my notes.txt |");
  EXPECT_EQ(type(none, R"(open my no\t)"), "open my notes.txt |");
  EXPECT_EQ(type(none, R"(open do\t\t\t)"), "open docs/a b/c |");
  EXPECT_EQ(type(none, R"(open "my\t)"), "open \"my notes.txt\" |");
}

TEST_F(FileCompletion, QuotesForAShell) {
  const auto shell = editor::Quoting::shell;
  EXPECT_EQ(type(shell, R"(cat my\t)"), R"(cat my\ notes.txt |)");
  EXPECT_EQ(type(shell, R"(cat do\t\t\t)"), R"(cat docs/a\ b/c |)");
  EXPECT_EQ(type(shell, R"(cat "my\t)"), R"(cat "my notes.txt" |)");
  EXPECT_EQ(type(shell, R"(cat 'i\t)"), R"(cat 'it'\''s' |)");
}

TEST_F(FileCompletion, ListsControlCharactersAsText) {
  EXPECT_EQ(type(editor::Quoting::none, R"(es\e?)"), "esc^J     esc^[[2J\nes|");
}

TEST(Completion, ListsAtTheSecondTabThatAddsNothing) {
  Typist typist;
  EXPECT_EQ(typist.type(R"(u\t\t)"), "update|");
  EXPECT_EQ(typist.printed, "");
  typist.type(R"(\t)");
  EXPECT_EQ(typist.printed, "update-one  update_all\n");
}

TEST(Completion, WithoutASourceInsertsATab) {
  Typist typist;
  typist.editor.set_completer(nullptr);
  EXPECT_EQ(typist.type(R"(se\t)"), "se\t|");
}

TEST(Completion, MenuComesRoundToWhatWasTyped) {
  EXPECT_EQ(Typist("TAB: menu-complete").type(R"(se\t\t\t\t)"), "se|");
}

TEST(Completion, AsksAndThenPages) {
  Typist typist("set completion-display-width 0");
  for (int number = 100; number < 300; ++number) {
    typist.completer.words.add("w" + std::to_string(number));
  }
  EXPECT_EQ(typist.type(R"(w\e?n)"), "w|");
  EXPECT_EQ(typist.printed, "");
  typist.type(R"(\e?y)");
  EXPECT_EQ(typist.editor.view().prompt, "--More--");
  EXPECT_THAT(typist.printed, testing::EndsWith("w108\n"));
  typist.type(R"(\r)");
  EXPECT_THAT(typist.printed, testing::EndsWith("w109\n"));
  EXPECT_EQ(typist.type(" q"), "w|");
  EXPECT_THAT(typist.printed, testing::EndsWith("w118\n"));
}

TEST(WordList, ReadsFilesAsPeopleSaveThem) {
  using namespace std::string_view_literals;
  for (const std::string_view bytes :
       {"ab\nac\n"sv, "ab\r\nac"sv, "ab\rac\r"sv, "\357\273\277ab \t\nac \n"sv,
        "ab\302\240\n\302\240ac"sv, "\377\376a\0b\0\r\0\n\0a\0c\0"sv}) {
    Typist typist;
    typist.completer.words.add_words(clean_text(std::string(bytes)));
    EXPECT_EQ(typist.type(R"(a\e*)"), "ab ac |") << testing::PrintToString(bytes);
  }
}

TEST(Completion, IgnoringTheCaseOfWordsLeavesFileNamesAlone) {
  const Scratch scratch;
  scratch.write("Zork", "");
  OwnTypist typist;
  typist.completer.files = true;
  typist.completer.ignore_case = true;
  typist.completer.directory = [&] { return scratch.path(); };
  EXPECT_EQ(typist.type(R"(zor\t)"), "zor|");
  typist.completer.words.add("AZORES");
  EXPECT_EQ(typist.type(R"(\C-uzor\t)"), "AZORES |");
}

}  // namespace
}  // namespace hsh::test
