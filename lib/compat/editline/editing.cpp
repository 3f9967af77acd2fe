// The functions of editline(3) that edit, but for el_set and el_get.

#include <vector>

#include "compat/editline/session.hpp"
#include "compat/editline/strings/wide.hpp"
#include "compat/history/boundary.hpp"

namespace hsh::compat::el {
namespace {

template <typename Char>
int parse_words(EditLine* editor, int count, const Char** words) {
  return guarded(1, [&] {
    std::vector<std::string> all;
    for (int index = 0; index < count && words[index] != nullptr; ++index) {
      all.push_back(bytes_of(words[index]));
    }
    return static_cast<int>(editor->setup().run(all));
  });
}

template <typename Char, typename Info>
const Char* get_line(EditLine* editor, int* count, const Info& (Session::*describe)()) {
  const Char* text = nullptr;
  long size = -1;
  const int error = error_of([&] {
    bool failed = false;
    if (editor->read_line(failed)) {
      const Info& line = (editor->*describe)();
      text = line.buffer;
      size = line.lastchar - line.buffer;
    } else {
      size = failed ? -1 : 0;
    }
  });
  if (error != 0) {
    error_of([&] { editor->reset(); });
  }
  store(count, static_cast<int>(size));
  return text;
}

template <typename Char>
void push_keys(EditLine* editor, const Char* keys) {
  if (keys == nullptr || error_of([&] { editor->editor().input().type(bytes_of(keys)); }) != 0) {
    el_beep(editor);
  }
}

template <typename Char>
int put_text(EditLine* editor, const Char* text, bool replaces) {
  if (view_of_any(text).empty()) {
    return -1;
  }
  return guarded(-1, [&] {
    replaces ? editor->replace(0, editor->length(), bytes_of(text))
             : editor->insert(bytes_of(text));
    return 0;
  });
}

}  // namespace
}  // namespace hsh::compat::el

using namespace hsh::compat;

EditLine* el_init(const char* program, FILE* input, FILE* output, FILE* errors) {
  const auto descriptor = [](FILE* file) { return file != nullptr ? fileno(file) : -1; };
  return el_init_fd(program, input, output, errors, descriptor(input), descriptor(output),
                    descriptor(errors));
}

EditLine* el_init_fd(const char* program, FILE* input, FILE* output, FILE* errors, int input_fd,
                     int output_fd, int errors_fd) {
  return guarded<EditLine*>(nullptr, [&] {
    return new EditLine(el::bytes_of(program),
                        {{{input, input_fd}, {output, output_fd}, {errors, errors_fd}}});
  });
}

void el_end(EditLine* editor) { delete editor; }

void el_reset(EditLine* editor) {
  error_of([&] { editor->reset(); });
}

void el_resize(EditLine* editor) {
  error_of([&] { editor->resize(); });
}

void el_beep(EditLine* editor) {
  error_of([&] {
    editor->editor().ding();
    editor->flush();
  });
}

int el_parse(EditLine* editor, int count, const char** words) {
  return el::parse_words(editor, count, words);
}

int el_wparse(EditLine* editor, int count, const wchar_t** words) {
  return el::parse_words(editor, count, words);
}

int el_source(EditLine* editor, const char* path) {
  return guarded(-1, [&] { return editor->setup().run_file(path) ? 0 : -1; });
}

const char* el_gets(EditLine* editor, int* count) {
  return el::get_line<char>(editor, count, &el::Session::line);
}

const wchar_t* el_wgets(EditLine* editor, int* count) {
  return el::get_line<wchar_t>(editor, count, &el::Session::wide_line);
}

int el_getc(EditLine* editor, char* character) {
  wchar_t wide = 0;
  const int status = el_wgetc(editor, &wide);
  const int byte = wctob(static_cast<wint_t>(wide));
  *character = byte == EOF ? '\0' : static_cast<char>(byte);
  if (status > 0 && byte == EOF) {
    errno = ERANGE;
    return -1;
  }
  return status;
}

int el_wgetc(EditLine* editor, wchar_t* character) {
  return guarded(-1, [&] { return editor->read_character(*character); });
}

void el_push(EditLine* editor, const char* keys) { el::push_keys(editor, keys); }

void el_wpush(EditLine* editor, const wchar_t* keys) { el::push_keys(editor, keys); }

const LineInfo* el_line(EditLine* editor) {
  return guarded<const LineInfo*>(nullptr, [&] { return &editor->line(); });
}

const LineInfoW* el_wline(EditLine* editor) {
  return guarded<const LineInfoW*>(nullptr, [&] { return &editor->wide_line(); });
}

int el_cursor(EditLine* editor, int count) {
  return guarded(0, [&] { return editor->move_cursor(count); });
}

int el_insertstr(EditLine* editor, const char* text) { return el::put_text(editor, text, false); }

int el_winsertstr(EditLine* editor, const wchar_t* text) {
  return el::put_text(editor, text, false);
}

int el_replacestr(EditLine* editor, const char* text) { return el::put_text(editor, text, true); }

int el_wreplacestr(EditLine* editor, const wchar_t* text) {
  return el::put_text(editor, text, true);
}

void el_deletestr(EditLine* editor, int count) {
  if (const int cursor = el_cursor(editor, 0); count > 0 && count <= cursor) {
    el_deletestr1(editor, cursor - count, cursor);
  }
}

int el_deletestr1(EditLine* editor, int start, int end) {
  return guarded(0, [&] {
    if (start < 0 || end <= start || end > editor->length()) {
      return 0;
    }
    editor->replace(start, end, {});
    return end - start;
  });
}

unsigned char _el_fn_complete(EditLine* editor, int /*key*/) {
  return guarded<unsigned char>(CC_ERROR, [&] {
    editor->editor().run("complete");
    return static_cast<unsigned char>(CC_REFRESH);
  });
}
