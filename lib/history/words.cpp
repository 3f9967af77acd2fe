#include "history/words.hpp"

#include <algorithm>

#include "base/ascii.hpp"

namespace hsh::history {
namespace {

// Reads one word of a line.
class WordScanner {
 public:
  WordScanner(std::string_view line, std::size_t start, std::string_view delimiters)
      : line_(line), at_(start), delimiters_(delimiters) {}

  std::size_t end() {
    if (take("()\n")) {
      return at_;
    }
    // A number belongs to the redirection that follows it.
    const bool has_number = take_digits();
    if (sees("<>") && peek(1) == '(') {
      at_ += 2;
      skip_parentheses();
    } else if (sees(has_number ? "<>" : "<>;&|")) {
      skip_operator();
      return at_;
    }
    skip_text();
    return std::min(at_, line_.size());
  }

 private:
  char peek(std::size_t ahead = 0) const {
    return at_ + ahead < line_.size() ? line_[at_ + ahead] : '\0';
  }

  bool sees(std::string_view set) const {
    return at_ < line_.size() && std::find(set.begin(), set.end(), line_[at_]) != set.end();
  }

  bool take(std::string_view set) {
    const bool seen = sees(set);
    at_ += seen ? 1 : 0;
    return seen;
  }

  bool take_digits() {
    const std::size_t start = at_;
    while (ascii::is_digit(peek())) {
      ++at_;
    }
    return at_ > start;
  }

  void skip_operator() {
    const char first = line_[at_++];
    if (peek() == first) {
      ++at_;
      if (first == '<') {
        take("-<");
      }
    } else if ((first == '<' || first == '>') && take("&")) {
      take_digits();
      take("-");
    } else if (first == '&') {
      take(">");
    } else if (first == '>') {
      take("|");
    }
  }

  void skip_text() {
    while (at_ < line_.size()) {
      if (peek() == '\\') {
        at_ += 2;
      } else if (peek(1) == '(' && sees("<>$!@?+*")) {
        at_ += 2;
        skip_parentheses();
      } else if (sees(delimiters_)) {
        return;
      } else if (peek() == '"' || peek() == '\'' || peek() == '`') {
        skip_quoted();
      } else {
        ++at_;
      }
    }
  }

  void skip_quoted() {
    const char quote = line_[at_++];
    while (at_ < line_.size() && peek() != quote) {
      at_ += peek() == '\\' && quote != '\'' ? 2 : 1;
    }
    ++at_;
  }

  void skip_parentheses() {
    for (std::size_t depth = 1; depth > 0 && at_ < line_.size(); ++at_) {
      if (peek() == '\\') {
        ++at_;
      } else if (peek() == '(') {
        ++depth;
      } else if (peek() == ')') {
        --depth;
      }
    }
  }

  std::string_view line_;
  std::size_t at_;
  std::string_view delimiters_;
};

}  // namespace

std::size_t end_of_word(std::string_view line, std::size_t start, const WordSyntax& syntax) {
  return WordScanner(line, start, syntax.delimiters).end();
}

std::vector<std::string_view> split_words(std::string_view line, const WordSyntax& syntax) {
  std::vector<std::string_view> words;
  words.reserve(8);
  for (std::size_t start = 0; start < line.size();) {
    if (ascii::is_blank(line[start])) {
      ++start;
      continue;
    }
    if (syntax.comment != '\0' && line[start] == syntax.comment) {
      break;
    }
    std::size_t end = end_of_word(line, start, syntax);
    if (end == start) {
      // Delimiters that are not the shell's make a word of their own.
      end = std::min(line.find_first_not_of(syntax.delimiters, start + 1), line.size());
    }
    words.push_back(line.substr(start, end - start));
    start = end;
  }
  return words;
}

std::optional<std::string> extract_words(std::string_view line, int first, int last,
                                         const WordSyntax& syntax) {
  const std::vector<std::string_view> words = split_words(line, syntax);
  const auto count = static_cast<std::ptrdiff_t>(words.size());
  const auto index = [count](int number) -> std::ptrdiff_t {
    if (number == last_word) {
      return count - 1;
    }
    return number < 0 ? count - 1 + number : number;
  };
  const std::ptrdiff_t begin = index(first);
  const std::ptrdiff_t end = index(last) + 1;
  if (begin < 0 || begin >= count || end < begin || end > count) {
    return std::nullopt;
  }
  std::string joined;
  for (std::ptrdiff_t each = begin; each < end; ++each) {
    if (each > begin) {
      joined += ' ';
    }
    joined += words[static_cast<std::size_t>(each)];
  }
  return joined;
}

}  // namespace hsh::history
