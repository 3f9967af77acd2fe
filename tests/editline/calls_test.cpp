#include <dlfcn.h>
#include <editline/readline.h>
#include <fcntl.h>
#include <gmock/gmock.h>
#include <histedit.h>
#include <unistd.h>

#include <array>
#include <clocale>
#include <sstream>
#include <thread>
#include <utility>

#include "base/descriptor.hpp"
#include "base/text_file.hpp"
#include "support/scratch.hpp"

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(Exports, HoldEveryFunctionInTheHeaders) {
  int count = 0;
  for (const std::string header : {"histedit.h", "editline/readline.h"}) {
    std::istringstream text(
        hsh::read_file(HSH_SOURCE_DIR "/lib/compat/editline/include/" + header, 1 << 20));
    for (std::string line; std::getline(text, line);) {
      const std::size_t end = line.find('(');
      if (end != std::string::npos && std::isalpha(line[0]) != 0 && !line.starts_with("typedef")) {
        const std::size_t start = line.rfind(' ', end) + 1;
        EXPECT_NE(dlsym(RTLD_DEFAULT, line.substr(start, end - start).c_str()), nullptr) << line;
        ++count;
      }
    }
  }
  EXPECT_GT(count, 45);
}

std::string tokens(Tokenizer* splitter, const char* line) {
  int count = 0;
  const char** words = nullptr;
  std::string result = std::to_string(tok_str(splitter, line, &count, &words));
  for (int index = 0; index < count; ++index) {
    result.append("<").append(words[index]).append(">");
  }
  if (count > 0) {
    tok_reset(splitter);
  }
  return result;
}

TEST(Tokens, FollowQuotesAcrossLines) {
  Tokenizer* splitter = tok_init(nullptr);
  EXPECT_EQ(tokens(splitter, R"(a\ b '' "c\d\"" 'e\'f)"), R"(0<a b><><c\d"><e\f>)");
  EXPECT_EQ(tokens(splitter, "a 'b\n"), "1");
  EXPECT_EQ(tokens(splitter, "c' \"d"), "2");
  EXPECT_EQ(tokens(splitter, "\"\\\n"), "3");
  EXPECT_EQ(tokens(splitter, "e\nignored"), "0<a><b\nc><de>");
  EXPECT_EQ(tokens(splitter, "end\\"), "0<end>");
  tok_end(splitter);
}

TEST(Tokens, TellWhereTheCursorIs) {
  TokenizerW* splitter = tok_winit(L",");
  const std::wstring text = L"a,'bé',d";
  const LineInfoW line{text.data(), &text[4], text.data() + text.size()};
  int count = 0;
  int word = 0;
  int offset = 0;
  const wchar_t** words = nullptr;
  EXPECT_EQ(tok_wline(splitter, &line, &count, &words, &word, &offset), 0);
  EXPECT_THAT((std::vector{count, word, offset}), ElementsAre(3, 1, 1));
  EXPECT_STREQ(words[1], L"bé");
  tok_wreset(splitter);
  EXPECT_EQ(tok_wstr(splitter, L"x y,z", &count, &words), 0);
  EXPECT_THAT(std::vector<std::wstring>(words, words + count), ElementsAre(L"x y", L"z"));
  tok_wend(splitter);
}

TEST(Tokens, NeedNotTellWhereTheCursorIs) {
  Tokenizer* splitter = tok_init(nullptr);
  const char* text = "a b c";
  const LineInfo line{text, text, text + 3};
  int count = 0;
  const char** words = nullptr;
  EXPECT_EQ(tok_line(splitter, &line, &count, &words, nullptr, nullptr), 0);
  EXPECT_THAT(std::vector<std::string>(words, words + count), ElementsAre("a", "b"));
  tok_end(splitter);
}

class EventCalls : public testing::Test {
 protected:
  EventCalls() {
    call(H_SETSIZE, 3);
    for (const char* text : {"zero", "one", "two words", "three"}) {
      call(H_ENTER, text);
    }
  }
  ~EventCalls() override { history(list, &event, H_END); }

  // The event's number and text, or the failure's number.
  template <typename... Arguments>
  std::string call(int operation, Arguments... arguments) {
    const int status = history(list, &event, operation, arguments...);
    return (status < 0 ? "failure " : "") + std::to_string(event.num) +
           (status < 0 ? "" : std::string(" ") + event.str);
  }

  History* list = history_init();
  HistEvent event{};
};

TEST_F(EventCalls, MoveTheCursor) {
  EXPECT_EQ(call(H_LAST), "2 one");
  EXPECT_EQ(call(H_NEXT), "failure 6");
  EXPECT_EQ(call(H_NEXT_STR, "th"), "4 three");
  EXPECT_EQ(call(H_NEXT_EVENT, 3), "3 two words");
  EXPECT_EQ(call(H_ADD, "!"), "3 two words!");
  EXPECT_EQ(call(H_APPEND, "?"), "4 three?");
  EXPECT_EQ(call(H_LAST), "2 one");
  EXPECT_EQ(call(H_PREV), "3 two words!");
  EXPECT_EQ(call(H_PREV_EVENT, 4), "4 three?");
  EXPECT_EQ(call(H_PREV), "failure 7");
  EXPECT_EQ(call(H_FIRST), "4 three?");
  EXPECT_EQ(call(H_SET, 9), "failure 9");
  EXPECT_EQ(call(H_CURR), "failure 8");
  EXPECT_EQ(call(99), "failure 1");
}

TEST_F(EventCalls, DeleteReplaceAndSkipRepeats) {
  call(H_SETUNIQUE, 1);
  EXPECT_EQ(call(H_GETUNIQUE), "1 OK");
  EXPECT_EQ(history(list, &event, H_ENTER, "three"), 0);
  EXPECT_EQ(call(H_DEL, 3), "3 two words");
  std::free(const_cast<char*>(event.str));
  call(H_LAST);
  call(H_REPLACE, "new", list);
  void* data = nullptr;
  EXPECT_EQ(call(H_NEXT_EVDATA, 2, &data), "2 new");
  EXPECT_EQ(std::exchange(data, nullptr), list);
  EXPECT_EQ(call(H_DELDATA, 0, &data), "2 new");
  std::free(const_cast<char*>(event.str));
  EXPECT_EQ(data, list);
  EXPECT_EQ(call(H_GETSIZE), "1 OK");
}

TEST_F(EventCalls, SaveAndLoad) {
  const hsh::test::Scratch scratch;
  const std::string path = scratch.path("file");
  EXPECT_EQ(call(H_LOAD, path.c_str()), "failure 10");
  EXPECT_EQ(history(list, &event, H_SAVE, path.c_str()), 3);
  FILE* file = std::fopen(path.c_str(), "a");
  EXPECT_EQ(history(list, &event, H_NSAVE_FP, std::size_t{1}, file), 1);
  std::fclose(file);
  EXPECT_EQ(scratch.read("file"), "_HiStOrY_V2_\none\ntwo\\040words\nthree\nthree\n");
  call(H_CLEAR);
  EXPECT_EQ(history(list, &event, H_LOAD, path.c_str()), 4);
  EXPECT_EQ(call(H_LAST), "2 two words");
  file = std::fopen(path.c_str(), "w");
  EXPECT_EQ(history(list, &event, H_SAVE_FP, file), 3);
  std::fclose(file);
  EXPECT_EQ(scratch.read("file"), "_HiStOrY_V2_\ntwo\\040words\nthree\nthree\n");
}

TEST_F(EventCalls, CanBeTheProgramsOwn) {
  const auto move = +[](void* data, HistEvent* result) {
    *result = {7, static_cast<const char*>(data)};
    return 0;
  };
  const auto set = +[](void*, HistEvent*, int) { return -1; };
  const auto enter = +[](void*, HistEvent*, const char*) { return 5; };
  const auto clear = +[](void*, HistEvent*) {};
  call(H_FUNC, "own", move, move, move, move, move, set, clear, enter, enter, set);
  EXPECT_EQ(call(H_PREV_STR, "o"), "7 own");
  EXPECT_EQ(history(list, &event, H_ENTER, "x"), 5);
  EXPECT_EQ(call(H_SETSIZE, 1), "failure 14");
}

// An editor on files.
class EditorCalls : public testing::Test {
 protected:
  EditorCalls() {
    std::setlocale(LC_ALL, "C.UTF-8");
    setenv("INPUTRC", "/dev/null", 1);
    editor = el_init("program", input, output, output);
    el_set(editor, EL_TERMINAL, "xterm");
    el_set(editor, EL_EDITOR, "emacs");
  }
  ~EditorCalls() override {
    el_end(editor);
    std::fclose(input);
    std::fclose(output);
  }

  // What an editrc prints.
  std::string source(std::string_view editrc) {
    const std::size_t before = scratch.read("output").size();
    status = el_source(editor, scratch.write("editrc", editrc).c_str());
    return scratch.read("output").substr(before);
  }

  hsh::test::Scratch scratch;
  FILE* input = std::fopen(scratch.write("input", "one\nétwo").c_str(), "r");
  FILE* output = std::fopen(scratch.path("output").c_str(), "w");
  EditLine* editor;
  int status = 0;
};

TEST_F(EditorCalls, ReadAFileWithoutAPrompt) {
  int count = 0;
  EXPECT_STREQ(el_gets(editor, &count), "one\n");
  wchar_t character = 0;
  EXPECT_EQ(el_wgetc(editor, &character), 1);
  EXPECT_EQ(character, L'é');
  el_push(editor, ">");
  EXPECT_STREQ(el_gets(editor, &count), ">two");
  EXPECT_EQ(el_gets(editor, &count), nullptr);
  EXPECT_EQ(count, 0);
  EXPECT_EQ(scratch.read("output"), "");
}

TEST_F(EditorCalls, ChangeTheLineByCharacters) {
  const auto line = [&] {
    const LineInfo* info = el_line(editor);
    return std::string(info->buffer, info->cursor) + '|' +
           std::string(info->cursor, info->lastchar);
  };
  EXPECT_EQ(el_insertstr(editor, ""), -1);
  el_winsertstr(editor, L"aébcd");
  EXPECT_EQ(el_cursor(editor, -2), 3);
  el_deletestr(editor, 2);
  EXPECT_EQ(line(), "a|cd");
  EXPECT_EQ(el_deletestr1(editor, 0, 2), 2);
  el_wreplacestr(editor, L"éé");
  EXPECT_EQ(el_cursor(editor, 99), 2);
  el_replacestr(editor, "whole line");
  el_cursor(editor, -99);
  auto* wide = const_cast<LineInfoW*>(el_wline(editor));
  wide->cursor += 2;
  wide->lastchar = wide->buffer + 5;
  EXPECT_EQ(line(), "wh|ole");
}

TEST_F(EditorCalls, AFunctionOfTheProgramsReadsTheCharacters) {
  const el_rfunc_t read = [](EditLine* each, wchar_t* character) {
    const wchar_t** next = nullptr;
    el_get(each, EL_CLIENTDATA, &next);
    *character = *(*next)++;
    errno = EIO;
    return *character == L'!' ? -1 : *character != L'\0' ? 1 : 0;
  };
  const wchar_t* next = L"é\n!";
  el_set(editor, EL_CLIENTDATA, &next);
  el_set(editor, EL_GETCFN, read);
  el_rfunc_t known = nullptr;
  el_get(editor, EL_GETCFN, &known);
  EXPECT_EQ(known, read);
  int count = 0;
  EXPECT_STREQ(el_gets(editor, &count), "é\n");
  EXPECT_EQ(el_gets(editor, &count), nullptr);
  EXPECT_THAT((std::vector{count, errno}), ElementsAre(-1, EIO));
  el_set(editor, EL_GETCFN, EL_BUILTIN_GETCFN);
  EXPECT_STREQ(el_gets(editor, nullptr), "one\n");
  el_wpush(editor, L"é");
  char byte = 0;
  EXPECT_EQ(el_getc(editor, &byte), -1);
  EXPECT_EQ(errno, ERANGE);
}

TEST_F(EditorCalls, ASafeReadMakesTheInputBlock) {
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe2(ends.data(), O_NONBLOCK), 0);
  EditLine* other = el_init_fd("other", input, output, output, ends[0], -1, -1);
  int count = 0;
  EXPECT_EQ(el_gets(other, &count), nullptr);
  EXPECT_THAT((std::vector{count, errno}), ElementsAre(-1, EAGAIN));
  el_set(other, EL_SAFEREAD, 1);
  std::thread writer([&] {
    while ((fcntl(ends[0], F_GETFL) & O_NONBLOCK) != 0) {
      std::this_thread::yield();
    }
    hsh::write_all(ends[1], "late\n");
  });
  EXPECT_STREQ(el_gets(other, &count), "late\n");
  writer.join();
  el_end(other);
}

TEST_F(EditorCalls, TheProgramHearsWhenTheLineMoves) {
  std::string heard;
  el_set(
      editor, EL_RESIZE,
      +[](EditLine* each, void* data) {
        *static_cast<std::string*>(data) += *el_line(each)->buffer;
      },
      &heard);
  el_insertstr(editor, "a");
  el_line(editor);
  heard.clear();
  el_insertstr(editor, std::string(9000, 'b').c_str());
  EXPECT_EQ(el_line(editor)->lastchar[-1], 'b');
  EXPECT_THAT(heard, testing::StartsWith("a"));
}

TEST_F(EditorCalls, ParametersReadBackAsTheyWereSet) {
  for (const int operation : {EL_SIGNAL, EL_SAFEREAD, EL_EDITMODE, EL_UNBUFFERED}) {
    for (const bool wanted : {true, false}) {
      int flag = wanted ? 0 : 1;
      EXPECT_EQ(el_set(editor, operation, int{wanted}), 0);
      EXPECT_EQ(el_get(editor, operation, &flag), 0);
      EXPECT_EQ(flag != 0, wanted) << operation;
    }
  }
  using Prompt = char* (*)(EditLine*);
  const Prompt prompt = [](EditLine*) -> char* { return nullptr; };
  Prompt known = nullptr;
  char mark = 0;
  el_set(editor, EL_RPROMPT_ESC, prompt, '%');
  EXPECT_EQ(el_get(editor, EL_RPROMPT_ESC, &known, &mark), 0);
  EXPECT_EQ(known, prompt);
  EXPECT_EQ(mark, '%');
  const char* text = nullptr;
  el_get(editor, EL_TERMINAL, &text);
  EXPECT_STREQ(text, "xterm");
  EXPECT_EQ(el_get(editor, EL_GETTC, "ce", &text), 0);
  EXPECT_STREQ(text, "\033[K");
  EXPECT_EQ(el_get(editor, EL_GETTC, "zz", &text), -1);
  FILE* file = nullptr;
  el_set(editor, EL_SETFP, 2, stderr);
  EXPECT_EQ(el_get(editor, EL_GETFP, 2, &file), 0);
  EXPECT_EQ(file, stderr);
  EXPECT_EQ(el_get(editor, EL_GETFP, 3, &file), -1);
}

TEST_F(EditorCalls, BuiltinsAreOperationsToo) {
  const wchar_t* words[] = {L"echotc", L"cols"};
  EXPECT_THAT((std::vector{el_set(editor, EL_SETTC, "co", "33", nullptr),
                           el_wparse(editor, 2, words), el_wset(editor, EL_ECHOTC, L"cb", nullptr),
                           el_set(editor, EL_SETTY, "-d", "-isig", nullptr),
                           el_set(editor, EL_SETTY, "-d", nullptr)}),
              testing::Each(0));
  el_beep(editor);
  EXPECT_EQ(el_set(editor, EL_TELLTC, nullptr), 0);
  EXPECT_EQ(el_set(editor, EL_SETTY, "+nothing", nullptr), -1);
  EXPECT_THAT(scratch.read("output"),
              testing::StartsWith("33\n\033[1K-isig\n\aThe terminal is xterm"));
}

TEST_F(EditorCalls, EditorsShareNoSettings) {
  EditLine* other = el_init("other", input, output, output);
  el_set(other, EL_CLIENTDATA, this);
  const char* mode = nullptr;
  const wchar_t* wide_mode = nullptr;
  void* data = this;
  el_get(editor, EL_EDITOR, &mode);
  el_wget(other, EL_EDITOR, &wide_mode);
  el_get(editor, EL_CLIENTDATA, &data);
  EXPECT_STREQ(mode, "emacs");
  EXPECT_STREQ(wide_mode, L"vi");
  EXPECT_EQ(data, nullptr);
  EXPECT_EQ(el_set(other, EL_EDITOR, "ed"), -1);
  EXPECT_EQ(el_set(other, EL_SETFP, 3, output), -1);
  EXPECT_EQ(el_set(other, 99), -1);
  el_end(other);
}

TEST_F(EditorCalls, BuiltinsChangeAndShowSettings) {
  const std::pair<const char*, const char*> cases[] = {
      {"bind '\\e[1;5C' vi-next-word\nbind '^[[1;5C'", "\"^[[1;5C\"      ->  vi-next-word\n"},
      {"bind -s M-a 'x\\ty'\nbind '\\341'", "\"^[a\"          ->  \"x^Iy\"\n"},
      {"bind -r ^A\nbind ^A", "\"^A\"           ->  ed-unassigned\n"},
      {"bind -k up ed-search-prev-history\nbind \\\\eOA", "->  ed-search-prev-history\n"},
      {"bind", "\"^K\"           ->  ed-kill-line\n"},
      {"bind -k", "left           ->  ed-prev-char\n"},
      {"bind -s '\\U+00e9' '\\x41'\nbind é", "->  \"A\"\n"},
      {"setty -a", "icanon"},
      {"bind -l", "em-yank\n\t"},
      {"settc co 33\nechotc cols\nechotc -s zz\nechotc cm 4 2", "33\n\033[3;5H"},
      {"settc am no\ntelltc", "am (am) = no"},
      {"setty -d +isig -ixon intr=^G\nsetty -d", "-ixon +isig\n"},
  };
  for (const auto& [editrc, printed] : cases) {
    EXPECT_THAT(source(editrc), HasSubstr(printed));
    EXPECT_EQ(status, 0) << editrc;
  }
  int columns = 0;
  EXPECT_EQ(el_get(editor, EL_GETTC, "co", &columns), 0);
  EXPECT_EQ(columns, 33);
}

TEST_F(EditorCalls, BuiltinsRefuseBadArguments) {
  for (const std::string line :
       {"bind -k sideways x", "bind -z", "bind '' x", "bind '\\777' x", "settc co wide", "settc co",
        "settc zz 1", "settc am maybe", "echotc", "echotc cm 1", "setty -z", "setty echo=x",
        "history size 1"}) {
    EXPECT_THAT(source(line), HasSubstr(":1: " + line.substr(0, line.find(' ')) + ": ")) << line;
  }
}

class ReadlineFunctions : public testing::Test {
 protected:
  void read_from(std::string_view keys) {
    setenv("INPUTRC", "/dev/null", 1);
    setenv("EDITRC", "/dev/null", 1);
    rl_instream = std::fopen(scratch.write("keys", keys).c_str(), "r");
    rl_outstream = std::fopen(scratch.path("shown").c_str(), "w");
  }

  hsh::test::Scratch scratch;
};

TEST_F(ReadlineFunctions, TakeTheLinesOfAnEditrc) {
  read_from("b\007a\024\n");
  rl_parse_and_bind(std::string("bind ^G ed-move-to-beg").data());
  rl_macro_bind("\\C-t", "!lost", rl_get_keymap());
  rl_bind_key('!', [](int, int) { return _rl_abort_internal(); });
  static std::string line;
  rl_callback_handler_install("> ", [](char* text) {
    line = text;
    std::free(text);
    rl_callback_handler_remove();
  });
  rl_callback_read_char();
  EXPECT_EQ(line, "ab");
  EXPECT_EQ(scratch.read("shown"), "");
}

TEST_F(ReadlineFunctions, ReadAFileAsPlainLines) {
  read_from("a\tb\002\n\nlast");
  std::vector<std::string> lines;
  for (char* line = nullptr; (line = readline("> ")) != nullptr; std::free(line)) {
    lines.emplace_back(line);
  }
  EXPECT_THAT(lines, ElementsAre("a\tb\002", "", "last"));
  std::fflush(rl_outstream);
  EXPECT_EQ(scratch.read("shown"), "");
  EXPECT_STREQ(rl_library_version, "EditLine wrapper");
}

TEST_F(EditorCalls, MistakesNameTheirPlaceAndTheRestApplies) {
  const std::string file = scratch.path("editrc");
  EXPECT_EQ(source("bind ^A nothing\nbond\nbind 'a\nbind -s \xe9 x\nedit off"),
            file + ":1: bind: there is no command named 'nothing'\n" + file +
                ":2: there is no builtin command named 'bond'\n" + file +
                ":3: a quote is not closed\n" + file +
                ":4: this line is not in UTF-8, the locale's encoding\n");
  EXPECT_EQ(status, -1);
  int edits = 1;
  el_get(editor, EL_EDITMODE, &edits);
  EXPECT_EQ(edits, 0);
  const char* words[] = {"other:bond", "bond", "edit"};
  EXPECT_THAT((std::vector{el_parse(editor, 1, words), el_parse(editor, 1, words + 1),
                           el_parse(editor, 1, words + 2)}),
              ElementsAre(0, -1, 1));
  EXPECT_EQ(el_source(editor, "/dev/zero"), -1);
  EXPECT_THAT(scratch.read("output"), HasSubstr("/dev/zero"));
}

TEST_F(EditorCalls, AnEditrcAsPeopleSaveItReadsAsACleanOne) {
  using namespace std::string_view_literals;
  for (const std::string_view editrc : {"\xef\xbb\xbf"
                                        "bind ^B \r\n"sv,
                                        "# caf\xe9\r  bind\xc2\xa0^B\r"sv,
                                        "\xff\xfe"
                                        "b\0i\0n\0d\0 \0^\0B\0"sv}) {
    EXPECT_EQ(source(editrc), "\"^B\"           ->  ed-prev-char\n");
  }
}

}  // namespace
