#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hsh::compat::el {

// In the order of tok_line's results.
enum class Split { whole, in_single_quotes, in_double_quotes, continued };

// Splits lines into words by a simple shell's rules, and removes the quoting.
template <typename Char>
class Splitter {
 public:
  using Text = std::basic_string<Char>;
  using View = std::basic_string_view<Char>;

  struct Place {
    std::size_t word = 0;
    std::size_t offset = 0;
  };

  explicit Splitter(Text separators = {' ', '\t', '\n'}) : separators_(std::move(separators)) {}

  // Adds to the words so far. `cursor` is an offset into `line`.
  Split read(View line, std::size_t cursor = View::npos) {
    bool has_cursor = false;
    bool continues = false;
    for (std::size_t at = 0; at < line.size() && line[at] != '\0'; ++at) {
      if (at == cursor) {
        cursor_ = place();
        has_cursor = true;
      }
      if (line[at] == '\n' && quote_ == '\0' && !escaped_) {
        continues = false;
        break;
      }
      continues = line[at] == '\n' && escaped_;
      take(line[at]);
    }
    // A backslash at the very end has nothing to quote.
    escaped_ = false;
    if (quote_ != '\0') {
      return quote_ == '\'' ? Split::in_single_quotes : Split::in_double_quotes;
    }
    if (continues) {
      return Split::continued;
    }
    cursor_ = has_cursor ? cursor_ : place();
    end_word();
    return Split::whole;
  }

  const std::vector<Text>& words() const { return words_; }
  Place cursor() const { return cursor_; }
  void reset() { *this = Splitter(std::move(separators_)); }

 private:
  Place place() const { return {words_.size(), word_.size()}; }

  void take(Char each) {
    const bool is_quoting = each == '\'' || each == '"' || each == '\\';
    has_quoting_ = has_quoting_ || is_quoting;
    if (std::exchange(escaped_, false)) {
      if (each != '\n') {
        word_.append(quote_ == '"' && !is_quoting ? 1 : 0, '\\').push_back(each);
      }
    } else if (each == quote_) {
      quote_ = '\0';
    } else if (each == '\\' && quote_ != '\'') {
      escaped_ = true;
    } else if (quote_ == '\0' && is_quoting) {
      quote_ = each;
    } else if (quote_ == '\0' && separators_.find(each) != Text::npos) {
      end_word();
    } else {
      word_ += each;
    }
  }

  void end_word() {
    if (std::exchange(has_quoting_, false) || !word_.empty()) {
      words_.push_back(std::exchange(word_, {}));
    }
  }

  Text separators_;
  std::vector<Text> words_;
  Text word_;
  Char quote_ = '\0';
  bool escaped_ = false;
  // A word with quotes counts even if it is empty.
  bool has_quoting_ = false;
  Place cursor_;
};

}  // namespace hsh::compat::el
