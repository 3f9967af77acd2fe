#include "editor/vi/motion.hpp"

#include <algorithm>

#include "base/ascii.hpp"

namespace hsh::editor::vi {
namespace {

using motion::Text;

std::size_t end_of_run(const Text& text, std::size_t at, Class kind, bool big) {
  return text.skip(at, [&](std::size_t each) { return class_at(text, each, big) == kind; });
}

std::size_t start_of_run(const Text& text, std::size_t at, Class kind, bool big) {
  return text.skip_back(at, [&](std::size_t each) { return class_at(text, each, big) == kind; });
}

template <bool big>
std::size_t next_word(const Text& text, std::size_t at) {
  return end_of_run(text, end_of_run(text, at, class_at(text, at, big), big), Class::space, big);
}

template <bool big>
std::size_t previous_word(const Text& text, std::size_t at) {
  at = start_of_run(text, at, Class::space, big);
  return start_of_run(text, at, class_at(text, text.previous(at), big), big);
}

template <bool big>
std::size_t last_of_word(const Text& text, std::size_t at) {
  at = end_of_run(text, text.next(at), Class::space, big);
  return at == text.size() ? at : text.previous(end_of_run(text, at, class_at(text, at, big), big));
}

template <bool big>
std::size_t last_of_previous_word(const Text& text, std::size_t at) {
  at = start_of_run(text, at, class_at(text, at, big), big);
  return text.previous(start_of_run(text, at, Class::space, big));
}

// The start of the line `count` lines further down, or up. Returns nullopt at the block's edge.
std::optional<std::size_t> other_line(const Text& text, std::size_t at, int count) {
  const Span start = motion::line_around(text, at);
  const Span line = motion::line_beside(text, start, count);
  return line != start ? std::optional(line.begin) : std::nullopt;
}

std::size_t next_character(const Text& text, std::size_t at) { return text.next(at); }
std::size_t previous_character(const Text& text, std::size_t at) { return text.previous(at); }

std::optional<std::size_t> find_character(const Text& text, std::size_t at, const Motion& motion,
                                          int count) {
  const bool forward = ascii::is_lower(motion.key);
  const bool stops_short = ascii::lower(motion.key) == 't';
  // With too few such characters, the last one counts.
  std::optional<std::size_t> found;
  for (; count > 0; --count) {
    const auto next = motion::find(text, found.value_or(at), motion.character, forward ? 1 : -1);
    if (!next) {
      break;
    }
    found = next;
  }
  if (!found || !stops_short) {
    return found;
  }
  return forward ? text.previous(*found) : text.next(*found);
}

// Away from a bracket, the next one counts if it opens.
std::optional<std::size_t> other_bracket(const Text& text, std::size_t at) {
  const std::size_t bracket = text.bytes.find_first_of("()[]{}", at);
  if (bracket != at && bracket != text.bytes.find_first_of("([{", at)) {
    return std::nullopt;
  }
  return motion::matching_bracket(text.bytes, bracket);
}

std::optional<Span> word_object(const Text& text, std::size_t at, bool around, bool big,
                                int count) {
  if (at >= text.size()) {
    return std::nullopt;
  }
  const Class first = class_at(text, at, big);
  Span span{start_of_run(text, at, first, big), at};
  const auto take_run = [&] {
    span.end = end_of_run(text, span.end, class_at(text, span.end, big), big);
  };
  for (; count > 0 && span.end < text.size(); --count) {
    take_run();
    if (around && (first == Class::space || text.is_space(span.end))) {
      take_run();
    }
  }
  // With no space after it, a word takes the space before it.
  if (around && first != Class::space && !text.is_space(span.end - 1)) {
    span.begin = start_of_run(text, span.begin, Class::space, big);
  }
  return span;
}

// The pair of quotes around the point, or else the next pair.
std::optional<Span> quoted_object(const Text& text, std::size_t at, bool around, char quote) {
  std::size_t open = 0;
  bool is_open = false;
  for (std::size_t each = 0; each < text.size(); ++each) {
    if (text.bytes[each] == '\\') {
      ++each;
    } else if (text.bytes[each] == quote && (!is_open || each < at)) {
      open = each;
      is_open = !is_open;
    } else if (text.bytes[each] == quote) {
      if (!around) {
        return Span{open + 1, each};
      }
      const std::size_t end = end_of_run(text, each + 1, Class::space, false);
      return Span{end > each + 1 ? open : start_of_run(text, open, Class::space, false), end};
    }
  }
  return std::nullopt;
}

std::optional<Span> bracketed_object(const Text& text, std::size_t at, bool around,
                                     std::string_view pair, int count) {
  if (at >= text.size()) {
    return std::nullopt;
  }
  // The bracket that opens the `count`th pair around the point.
  std::size_t open = at + (text.bytes[at] == pair[1] ? 0 : 1);
  while (count > 0 && open > 0) {
    --open;
    count += text.bytes[open] == pair[1] ? 1 : text.bytes[open] == pair[0] ? -1 : 0;
  }
  const auto close = count == 0 ? motion::matching_bracket(text.bytes, open) : std::nullopt;
  if (!close) {
    return std::nullopt;
  }
  return around ? Span{open, *close + 1} : Span{open + 1, *close};
}

}  // namespace

Class class_at(const Text& text, std::size_t at, bool big) {
  if (at >= text.size() || text.is_space(at)) {
    return Class::space;
  }
  return big || text.is_alphanumeric(at) || text.bytes[at] == '_' ? Class::word
                                                                  : Class::punctuation;
}

std::optional<std::size_t> target_of(const Text& text, std::size_t at, const Motion& motion,
                                     int count) {
  switch (motion.key) {
    case 'h':
      return motion::repeat(text, at, count, previous_character, next_character);
    case 'l':
      return motion::repeat(text, at, count, next_character, previous_character);
    case 'w':
      return motion::repeat(text, at, count, next_word<false>, previous_word<false>);
    case 'W':
      return motion::repeat(text, at, count, next_word<true>, previous_word<true>);
    case 'b':
      return motion::repeat(text, at, count, previous_word<false>, next_word<false>);
    case 'B':
      return motion::repeat(text, at, count, previous_word<true>, next_word<true>);
    case 'e':
      return motion::repeat(text, at, count, last_of_word<false>, previous_word<false>);
    case 'E':
      return motion::repeat(text, at, count, last_of_word<true>, previous_word<true>);
    case previous_word_end:
      return motion::repeat(text, at, count, last_of_previous_word<false>, last_of_word<false>);
    case previous_bigword_end:
      return motion::repeat(text, at, count, last_of_previous_word<true>, last_of_word<true>);
    case last_print:
      return text.previous(start_of_run(text, text.size(), Class::space, false));
    case first_line:
      return other_line(text, 0, count - 1).value_or(0);
    case 'G':
      return motion::line_around(text, text.size()).begin;
    case 'j':
      return other_line(text, at, count);
    case 'k':
      return other_line(text, at, -count);
    case '0':
      return 0;
    case '^':
      return end_of_run(text, 0, Class::space, false);
    case '$':
      return text.size();
    case '|':
      return motion::repeat(text, 0, count - 1, next_character, previous_character);
    case '%':
      return other_bracket(text, at);
    case ';':
    case ',':
      return std::nullopt;
    default:
      return find_character(text, at, motion, count);
  }
}

bool is_inclusive(const Motion& motion) { return ascii::is_one_of(motion.key, "eEqQzft%$;,"); }

bool stays_on_line(const Motion& motion) { return ascii::is_one_of(motion.key, "hl0^$|zfFtT"); }

bool is_linewise(const Motion& motion) { return ascii::is_one_of(motion.key, "jkgG"); }

std::optional<Span> text_object(const Text& text, std::size_t at, const Motion& object, int count) {
  const bool around = object.key == 'a';
  const char name = object.character.front();
  if (name == 'w' || name == 'W') {
    return word_object(text, at, around, name == 'W', count);
  }
  if (ascii::is_one_of(name, "\"'`")) {
    return quoted_object(text, at, around, name);
  }
  for (const std::string_view names : {"()b", "[]", "{}B"}) {
    if (ascii::is_one_of(name, names)) {
      return bracketed_object(text, at, around, names, count);
    }
  }
  return std::nullopt;
}

}  // namespace hsh::editor::vi
