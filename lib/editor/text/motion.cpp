#include "editor/text/motion.hpp"

#include <cstdlib>
#include <vector>

#include "base/ascii.hpp"
#include "syntax/shell.hpp"

namespace hsh::editor::motion {
namespace {

// The words of a line of shell, in which a substitution is a part of one word.
std::vector<Span> shell_words(std::string_view text) {
  std::vector<Span> words;
  for (const syntax::Token& token : syntax::lex_shell(text, {.comments = false}).tokens) {
    if (token.depth == 0 && (token.starts_word || token.kind == syntax::TokenKind::here_document)) {
      words.push_back({token.begin, token.end});
    } else if (!words.empty() && words.back().end == token.begin &&
               (token.depth > 0 || token.role != syntax::Role::none)) {
      words.back().end = token.end;
    }
  }
  return words;
}

}  // namespace

bool Text::is_alphanumeric(std::size_t at) const {
  return at < size() && charset.is_alphanumeric(charset.decode(bytes, at));
}

bool Text::is_space(std::size_t at) const { return at < size() && ascii::is_space(bytes[at]); }

std::size_t repeat(const Text& text, std::size_t at, int count, Motion forward, Motion backward) {
  const Motion motion = count < 0 ? backward : forward;
  for (int left = std::abs(count); left > 0; --left) {
    const std::size_t reached = motion(text, at);
    if (reached == at) {
      break;
    }
    at = reached;
  }
  return at;
}

std::size_t word_end(const Text& text, std::size_t at) {
  at = text.skip(at, [&](std::size_t each) { return !text.is_alphanumeric(each); });
  return text.skip(at, [&](std::size_t each) { return text.is_alphanumeric(each); });
}

std::size_t word_start(const Text& text, std::size_t at) {
  at = text.skip_back(at, [&](std::size_t each) { return !text.is_alphanumeric(each); });
  return text.skip_back(at, [&](std::size_t each) { return text.is_alphanumeric(each); });
}

std::size_t field_start(const Text& text, std::size_t at) {
  at = text.skip_back(at, [&](std::size_t each) { return text.is_space(each); });
  return text.skip_back(at, [&](std::size_t each) { return !text.is_space(each); });
}

std::size_t component_start(const Text& text, std::size_t at) {
  const auto is_slash = [&](std::size_t each) { return text.bytes[each] == '/'; };
  const auto separates = [&](std::size_t each) { return text.is_space(each) || is_slash(each); };
  at = text.skip_back(at, [&](std::size_t each) { return text.is_space(each); });
  // A word of nothing but slashes goes by itself.
  const std::size_t slashes = text.skip_back(at, is_slash);
  if (slashes < at && (slashes == 0 || text.is_space(slashes - 1))) {
    return slashes;
  }
  at = text.skip_back(at, separates);
  return text.skip_back(at, [&](std::size_t each) { return !separates(each); });
}

std::size_t shell_word_end(const Text& text, std::size_t at) {
  const std::vector<Span> words = shell_words(text.bytes);
  const auto word = std::ranges::upper_bound(words, at, {}, &Span::end);
  return word == words.end() ? text.size() : word->end;
}

std::size_t shell_word_start(const Text& text, std::size_t at) {
  const std::vector<Span> words = shell_words(text.bytes);
  const auto word = std::ranges::lower_bound(words, at, {}, &Span::begin);
  return word == words.begin() ? 0 : std::prev(word)->begin;
}

std::optional<std::size_t> find(const Text& text, std::size_t at, std::string_view character,
                                int count) {
  for (int left = std::abs(count); left > 0;) {
    if (count < 0 ? at == 0 : at >= text.size()) {
      return std::nullopt;
    }
    at = count < 0 ? text.previous(at) : text.next(at);
    if (text.bytes.substr(at).starts_with(character)) {
      --left;
    }
  }
  return at;
}

Span line_around(const Text& text, std::size_t at) {
  const std::size_t before = text.bytes.substr(0, at).rfind('\n');
  return {before == std::string_view::npos ? 0 : before + 1,
          std::min(text.bytes.find('\n', at), text.size())};
}

Span line_beside(const Text& text, Span line, int count) {
  for (; count < 0 && line.begin > 0; ++count) {
    line = line_around(text, line.begin - 1);
  }
  for (; count > 0 && line.end < text.size(); --count) {
    line = line_around(text, line.end + 1);
  }
  return line;
}

std::size_t at_column(const Text& text, Span line, int columns) {
  std::size_t at = line.begin;
  while (at < line.end) {
    const std::size_t next = text.next(at);
    columns -= text.charset.columns(text.bytes.substr(at, next - at));
    if (columns < 0) {
      break;
    }
    at = next;
  }
  return at;
}

std::optional<std::size_t> matching_bracket(std::string_view text, std::size_t at,
                                            std::string_view quotes) {
  constexpr std::string_view brackets = "()[]{}";
  const std::size_t kind = at < text.size() ? brackets.find(text[at]) : std::string_view::npos;
  if (kind == std::string_view::npos) {
    return std::nullopt;
  }
  const char opener = brackets[kind / 2 * 2];
  const char closer = brackets[kind / 2 * 2 + 1];
  std::vector<std::size_t> open;
  char quote = '\0';
  for (std::size_t each = 0; each < text.size(); ++each) {
    const char byte = text[each];
    if (quote != '\0') {
      each += byte == '\\' ? 1 : 0;
      quote = byte == quote ? '\0' : quote;
    } else if (ascii::is_one_of(byte, quotes)) {
      quote = byte;
    } else if (byte == opener) {
      open.push_back(each);
    } else if (byte == closer && !open.empty()) {
      if (each == at || open.back() == at) {
        return each == at ? open.back() : each;
      }
      open.pop_back();
    }
  }
  return std::nullopt;
}

}  // namespace hsh::editor::motion
