#include <histedit.h>

#include "compat/editline/strings/splitter.hpp"
#include "compat/editline/strings/wide.hpp"
#include "compat/history/boundary.hpp"

namespace hsh::compat::el {

template <typename Char>
class Tokens {
 public:
  explicit Tokens(const Char* separators)
      : splitter_(separators != nullptr ? Splitter<Char>(separators) : Splitter<Char>()) {}

  int split(std::basic_string_view<Char> line, const Char* cursor, int* count, const Char*** words,
            int* cursor_word = nullptr, int* cursor_offset = nullptr) {
    return guarded(-1, [&] {
      const Split result = splitter_.read(
          line, cursor != nullptr ? static_cast<std::size_t>(cursor - line.data()) : line.size());
      if (result == Split::whole) {
        pointers_.clear();
        for (const auto& word : splitter_.words()) {
          pointers_.push_back(word.c_str());
        }
        pointers_.push_back(nullptr);
        store(words, pointers_.data());
        store(count, static_cast<int>(splitter_.words().size()));
        store(cursor_word, static_cast<int>(splitter_.cursor().word));
        store(cursor_offset, static_cast<int>(splitter_.cursor().offset));
      }
      return static_cast<int>(result);
    });
  }

  void reset() { splitter_.reset(); }

 private:
  Splitter<Char> splitter_;
  std::vector<const Char*> pointers_;
};

}  // namespace hsh::compat::el

using hsh::compat::guarded;
using hsh::compat::el::Tokens;
using hsh::compat::el::view_of_any;

struct tokenizer : Tokens<char> {
  using Tokens::Tokens;
};

struct tokenizerW : Tokens<wchar_t> {
  using Tokens::Tokens;
};

Tokenizer* tok_init(const char* separators) {
  return guarded<Tokenizer*>(nullptr, [&] { return new Tokenizer(separators); });
}

TokenizerW* tok_winit(const wchar_t* separators) {
  return guarded<TokenizerW*>(nullptr, [&] { return new TokenizerW(separators); });
}

void tok_end(Tokenizer* splitter) { delete splitter; }

void tok_wend(TokenizerW* splitter) { delete splitter; }

void tok_reset(Tokenizer* splitter) { splitter->reset(); }

void tok_wreset(TokenizerW* splitter) { splitter->reset(); }

int tok_line(Tokenizer* splitter, const LineInfo* line, int* count, const char*** words,
             int* cursor_word, int* cursor_offset) {
  return splitter->split({line->buffer, line->lastchar}, line->cursor, count, words, cursor_word,
                         cursor_offset);
}

int tok_wline(TokenizerW* splitter, const LineInfoW* line, int* count, const wchar_t*** words,
              int* cursor_word, int* cursor_offset) {
  return splitter->split({line->buffer, line->lastchar}, line->cursor, count, words, cursor_word,
                         cursor_offset);
}

int tok_str(Tokenizer* splitter, const char* line, int* count, const char*** words) {
  return splitter->split(view_of_any(line), nullptr, count, words);
}

int tok_wstr(TokenizerW* splitter, const wchar_t* line, int* count, const wchar_t*** words) {
  return splitter->split(view_of_any(line), nullptr, count, words);
}
