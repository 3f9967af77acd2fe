#pragma once

#include <gmock/gmock.h>
#include <readline/history.h>
#include <readline/readline.h>

#include <string>
#include <string_view>
#include <utility>

#include "support/scratch.hpp"

// No header has these, but programs import them.
// NOLINTBEGIN(bugprone-reserved-identifier)
extern "C" {
extern int _rl_echoing_p, _rl_complete_mark_directories, _rl_completion_prefix_display_length,
    _rl_horizontal_scroll_mode, _rl_mark_modified_lines, _rl_print_completions_horizontally;
void _rl_erase_entire_line();
int _rl_qsort_string_compare(char** one, char** other);
int _rl_find_next_mbchar(char* text, int start, int count, int skips_marks);
char** completion_matches(const char* text, rl_compentry_func_t* generator);
char* filename_completion_function(const char* text, int state);
char* username_completion_function(const char* text, int state);
void* xmalloc(std::size_t size);
void* xrealloc(void* memory, std::size_t size);
void xfree(void* memory);
}
// NOLINTEND(bugprone-reserved-identifier)

namespace hsh::test {

// A program that uses the library, whose state is global: so each test needs a process of its own,
// as ctest gives it.
class Program : public testing::Test {
 protected:
  Program();

  // Calls readline() with these keys in a file. The end of the input is "<end>".
  std::string read_line(std::string_view keys, const char* prompt = "> ");
  std::string written() const;

  Scratch scratch_;
};

// Frees the text. Null is "<end>".
std::string taken(char* text);

// What the program's functions have seen, since C callbacks cannot capture.
inline std::string seen;

struct Noted {
  Noted(int number) : text(std::to_string(number)) {}
  Noted(const char* words) : text(words != nullptr ? words : "<null>") {}
  Noted(std::string words) : text(std::move(words)) {}
  std::string text;
};

// Adds to `seen`, with blanks between. The result is 0, for a command to return.
int note(std::initializer_list<Noted> values);

}  // namespace hsh::test
