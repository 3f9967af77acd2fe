#include "history/expansion/word_selection.hpp"

#include <utility>

#include "base/ascii.hpp"
#include "base/limits.hpp"

namespace hsh::history {
namespace {

// How many bytes the modifiers of one reference may go through.
constexpr std::size_t most_work = 16 * limits::line_bytes;

// `replacement` with each & standing for `old_text`. It stops growing past the limit.
std::string fill_ampersands(std::string_view replacement, std::string_view old_text) {
  std::string filled;
  for (std::size_t at = 0; at < replacement.size() && filled.size() <= limits::line_bytes; ++at) {
    if (replacement[at] == '&') {
      filled += old_text;
    } else {
      at += replacement.substr(at).starts_with("\\&") ? 1 : 0;
      filled += replacement[at];
    }
  }
  return filled;
}

}  // namespace

std::string too_long_message() {
  return "history expansion: past the limit of " + limits::in_words(limits::line_bytes);
}

bool WordSelection::apply() {
  if (!select_words()) {
    return false;
  }
  modifiers_start_ = cursor_.at();
  while (cursor_.take(':')) {
    if (!modify()) {
      return false;
    }
    work_ += text_.size();
    if (text_.size() > limits::line_bytes || work_ > most_work) {
      text_ = too_long_message();
      return false;
    }
  }
  if (quoting_ != '\0') {
    quote();
  }
  return true;
}

bool WordSelection::select_words() {
  const std::size_t start = cursor_.at();
  const std::size_t colon = cursor_.peek() == ':' ? 1 : 0;
  if (!cursor_.sees("%*$-^", colon) && !(colon == 1 && cursor_.sees_digit(1))) {
    return true;
  }
  cursor_.skip(colon);
  if (cursor_.take('%')) {
    text_ = state_.found_word;
    return true;
  }
  if (cursor_.take('*')) {
    text_ = extract_words(text_, 1, last_word, settings_.words).value_or("");
    return true;
  }
  if (cursor_.take('$')) {
    text_ = extract_words(text_, last_word, last_word, settings_.words).value_or(text_);
    return true;
  }

  const int first = cursor_.take('^') ? 1 : cursor_.take_number();
  int last = first;
  if (cursor_.take('^')) {
    last = 1;
  } else if (cursor_.take('*')) {
    last = last_word;
  } else if (cursor_.take('-')) {
    if (cursor_.sees_digit()) {
      last = cursor_.take_number();
    } else if (cursor_.take('$')) {
      last = last_word;
    } else {
      last = cursor_.take('^') ? 1 : -1;
    }
  }
  auto words = extract_words(text_, first, last, settings_.words);
  if (!words || (last >= 0 && last < first)) {
    return fail(cursor_.since(start), "bad word specifier");
  }
  text_ = std::move(*words);
  return true;
}

bool WordSelection::modify() {
  if (cursor_.take('g') || cursor_.take('a')) {
    everywhere_ = true;
  } else if (cursor_.take('G')) {
    in_each_word_ = true;
  }
  const std::size_t start = cursor_.at();
  const char letter = cursor_.peek();
  cursor_.skip(cursor_.done() ? 0 : settings_.charset.decode(cursor_.rest(), 0).size);
  switch (letter) {
    case 'h':
      cut_at_last('/', true, 0);
      return true;
    case 't':
      cut_at_last('/', false, 1);
      return true;
    case 'r':
      cut_at_last('.', true, 0);
      return true;
    case 'e':
      cut_at_last('.', false, 0);
      return true;
    case 'p':
      print_only_ = true;
      return true;
    case 'q':
    case 'x':
      quoting_ = letter;
      return true;
    case 's':
      if (cursor_.done()) {
        return true;
      }
      read_substitution();
      return substitute();
    case '&':
      return substitute();
    default:
      return fail(cursor_.since(start), "unrecognized history modifier");
  }
}

void WordSelection::cut_at_last(char separator, bool keep_front, std::size_t skip) {
  const std::size_t at = text_.rfind(separator);
  if (at == std::string::npos) {
    return;
  }
  if (keep_front) {
    text_.resize(at);
  } else {
    text_.erase(0, at + skip);
  }
}

void WordSelection::read_substitution() {
  const std::string_view rest = cursor_.rest();
  const std::string_view delimiter = rest.substr(0, settings_.charset.decode(rest, 0).size);
  cursor_.skip(delimiter.size());
  if (std::string old_text = read_until(delimiter); !old_text.empty()) {
    state_.old_text = std::move(old_text);
  } else if (state_.old_text.empty()) {
    state_.old_text = state_.search;
  }
  state_.new_text = fill_ampersands(read_until(delimiter), state_.old_text);
}

std::string WordSelection::read_until(std::string_view delimiter) {
  std::string text;
  while (!cursor_.done() && !cursor_.rest().starts_with(delimiter)) {
    if (cursor_.peek() == '\\' && cursor_.rest().substr(1).starts_with(delimiter)) {
      cursor_.skip();
    }
    text += cursor_.peek();
    cursor_.skip();
  }
  cursor_.skip(delimiter.size());
  return text;
}

bool WordSelection::substitute() {
  if (state_.old_text.empty()) {
    return fail(cursor_.since(modifiers_start_), "no previous substitution");
  }
  const bool replaced = in_each_word_ && !everywhere_ ? replace_in_words() : replace_in_text();
  everywhere_ = false;
  return replaced || fail(cursor_.since(modifiers_start_), "substitution failed");
}

bool WordSelection::replace_in_text() {
  std::string result;
  std::size_t done = 0;
  while ((done == 0 || everywhere_) && result.size() <= limits::line_bytes) {
    const std::size_t at = text_.find(state_.old_text, done);
    if (at == std::string::npos) {
      break;
    }
    result.append(text_, done, at - done).append(state_.new_text);
    done = at + state_.old_text.size();
  }
  text_.replace(0, done, result);
  return done > 0;
}

// As in bash, the search goes on from where the word ended before it was changed.
bool WordSelection::replace_in_words() {
  const std::string& old_text = state_.old_text;
  bool replaced = false;
  std::size_t word_end = 0;
  std::size_t new_end = 0;
  for (std::size_t at = 0; at < text_.size() && work_ <= most_work; ++at) {
    if (at > word_end) {
      at = std::min(text_.find_first_not_of(" \t\n", at), text_.size());
      word_end = end_of_word(text_, at, settings_.words);
    }
    if (at >= new_end && text_.compare(at, old_text.size(), old_text) == 0) {
      text_.replace(at, old_text.size(), state_.new_text);
      work_ += old_text.size() == state_.new_text.size() ? 0 : text_.size();
      new_end = at + state_.new_text.size();
      at = word_end;
      replaced = true;
      if (text_.size() > limits::line_bytes) {
        break;
      }
    }
  }
  return replaced;
}

void WordSelection::quote() {
  std::string quoted = "'";
  for (const char each : text_) {
    if (each == '\'') {
      quoted += "'\\''";
    } else if (quoting_ == 'x' && ascii::is_space(each)) {
      quoted += {'\'', each, '\''};
    } else {
      quoted += each;
    }
  }
  text_ = std::move(quoted) + '\'';
}

bool WordSelection::fail(std::string_view what, std::string_view cause) {
  text_ = std::string(what).append(": ").append(cause);
  return false;
}

}  // namespace hsh::history
