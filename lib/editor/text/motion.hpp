#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "base/charset.hpp"
#include "editor/text/span.hpp"

// Motions are pure functions from a place in a text to another. They stop at the text's ends.
namespace hsh::editor::motion {

struct Text {
  std::string_view bytes;
  Charset charset;

  std::size_t size() const { return bytes.size(); }
  std::size_t next(std::size_t at) const { return charset.next(bytes, at); }
  std::size_t previous(std::size_t at) const { return charset.previous(bytes, at); }
  // Both are false at the end.
  bool is_alphanumeric(std::size_t at) const;
  bool is_space(std::size_t at) const;

  // These pass over the characters at whose offsets `test` holds.
  template <typename Test>
  std::size_t skip(std::size_t at, Test test) const {
    while (at < size() && test(at)) {
      at = next(at);
    }
    return at;
  }
  template <typename Test>
  std::size_t skip_back(std::size_t at, Test test) const {
    while (at > 0 && test(previous(at))) {
      at = previous(at);
    }
    return at;
  }
};

using Motion = std::size_t (*)(const Text&, std::size_t);

// Makes `forward` `count` times, or `backward` if the count is negative.
std::size_t repeat(const Text& text, std::size_t at, int count, Motion forward, Motion backward);

// Words of letters and digits.
std::size_t word_end(const Text& text, std::size_t at);
std::size_t word_start(const Text& text, std::size_t at);
// Words between white space, and between white space and slashes.
std::size_t field_start(const Text& text, std::size_t at);
std::size_t component_start(const Text& text, std::size_t at);
// Words of sh, with their quotes.
std::size_t shell_word_end(const Text& text, std::size_t at);
std::size_t shell_word_start(const Text& text, std::size_t at);

// The `count`th such character after `at`, or before it if the count is negative.
std::optional<std::size_t> find(const Text& text, std::size_t at, std::string_view character,
                                int count);

// In a text with newlines: the line that holds `at`, without its newline.
Span line_around(const Text& text, std::size_t at);
// The line `count` lines below `line`, or above it if negative, as far as there are any.
Span line_beside(const Text& text, Span line, int count);
// The last place in `line` that is at most `columns` from its start.
std::size_t at_column(const Text& text, Span line, int columns);

// The partner of the bracket at `at`. Brackets between any of `quotes` do not count.
std::optional<std::size_t> matching_bracket(std::string_view text, std::size_t at,
                                            std::string_view quotes = {});

}  // namespace hsh::editor::motion
