#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace hsh {

// One piece of what a program sends to a terminal.
struct Token {
  enum class Kind {
    text,     // a run of bytes with no control among them
    control,  // one byte
    escape,   // ESC, intermediate bytes and a final one
    csi,      // ESC [ parameters final
    string,   // a title or the like, from its introducer to its terminator
  };
  Kind kind;
  std::string_view bytes;

  // Of a CSI sequence.
  char final() const { return bytes.back(); }
  std::string_view parameters() const { return bytes.substr(2, bytes.size() - 3); }
  bool sets_colors() const;
};

// Splits terminal output as ECMA-48 does. A sequence may arrive in any number of pieces.
class EscapeParser {
 public:
  // Takes the next token from the front of `bytes`. It is valid until the next call. Returns
  // nullopt when the bytes run out, also inside a sequence.
  std::optional<Token> next(std::string_view& bytes);

  bool is_between_tokens() const { return state_ == State::ground; }

 private:
  enum class State { ground, escape, intermediate, csi, string, string_escape };

  std::optional<Token::Kind> advance(char byte);

  State state_ = State::ground;
  std::string sequence_;
};

// Whether a CSI sequence's parameters are only numbers and separators, with no private prefix.
inline bool are_plain_parameters(std::string_view parameters) {
  return parameters.find_first_not_of("0123456789;:") == std::string_view::npos;
}

// Takes a number and its separator from the front of a CSI sequence's parameters.
int take_parameter(std::string_view& parameters, int fallback);

// Output without its escape sequences, or with `only_colors` without those that colour it.
std::string without_sequences(std::string_view output, bool only_colors = false);

// The text and tabs after the last LF or CR of a prompt, without escape sequences.
std::string text_of_last_row(std::string_view prompt);

}  // namespace hsh
