#include "base/escape_parser.hpp"

#include <algorithm>
#include <charconv>

#include "base/ascii.hpp"
#include "base/strings.hpp"

namespace hsh {
namespace {

constexpr char escape_byte = '\x1b';
// An image may be megabytes long. Only the start of a sequence says anything that hsh needs.
constexpr std::size_t longest_sequence = 4096;

// How many bytes come before the first control character.
std::size_t size_of_text(std::string_view bytes) {
  // With no early exit from a block, the compiler tests all of its bytes at once.
  constexpr std::size_t block = 32;
  std::size_t size = 0;
  for (; size + block <= bytes.size(); size += block) {
    unsigned char controls = 0;
    for (std::size_t at = 0; at < block; ++at) {
      controls |= static_cast<unsigned char>(ascii::is_control(bytes[size + at]));
    }
    if (controls != 0) {
      break;
    }
  }
  while (size < bytes.size() && !ascii::is_control(bytes[size])) {
    ++size;
  }
  return size;
}

// The Linux console's ESC ] R and ESC ] P NRRGGBB have no terminator.
bool is_console_palette(std::string_view sequence) {
  constexpr std::size_t set_palette_size = 10;
  return sequence == "\033]R" ||
         (sequence.size() == set_palette_size && sequence.starts_with("\033]P") &&
          sequence.find_first_not_of("0123456789abcdefABCDEF", 3) == std::string_view::npos);
}

}  // namespace

bool Token::sets_colors() const {
  return kind == Kind::csi && final() == 'm' && are_plain_parameters(parameters());
}

std::optional<Token> EscapeParser::next(std::string_view& bytes) {
  if (state_ == State::ground && !bytes.empty() && bytes.front() != escape_byte) {
    const bool control = ascii::is_control(bytes.front());
    const Token token{control ? Token::Kind::control : Token::Kind::text,
                      bytes.substr(0, control ? 1 : size_of_text(bytes))};
    bytes.remove_prefix(token.bytes.size());
    return token;
  }
  while (!bytes.empty()) {
    const std::string_view byte = bytes.substr(0, 1);
    bytes.remove_prefix(1);
    if (const auto kind = advance(byte.front())) {
      return Token{*kind, *kind == Token::Kind::control ? byte : std::string_view(sequence_)};
    }
  }
  return std::nullopt;
}

std::optional<Token::Kind> EscapeParser::advance(char byte) {
  if (byte == '\x18' || byte == '\x1a') {  // CAN and SUB give a sequence up.
    state_ = State::ground;
    return Token::Kind::control;
  }
  if (state_ == State::string_escape && byte != '\\') {
    sequence_ = escape_byte;
    state_ = State::escape;
  }
  const bool in_string = state_ == State::string || state_ == State::string_escape;
  if (!in_string && byte == escape_byte) {
    sequence_ = byte;
    state_ = State::escape;
    return std::nullopt;
  }
  if (!in_string && ascii::is_control(byte)) {
    return Token::Kind::control;
  }
  if (sequence_.size() >= longest_sequence) {
    sequence_.erase(longest_sequence - 2, 1);
  }
  sequence_ += byte;

  std::optional<Token::Kind> finished;
  if (in_string) {
    if (byte == '\a' || state_ == State::string_escape || is_console_palette(sequence_)) {
      finished = Token::Kind::string;
    } else if (byte == escape_byte) {
      state_ = State::string_escape;
    }
  } else if (state_ == State::csi) {
    if (static_cast<unsigned char>(byte) >= '@') {
      finished = Token::Kind::csi;
    }
  } else if (state_ == State::escape && byte == '[') {
    state_ = State::csi;
  } else if (state_ == State::escape &&
             std::string_view("]PX^_k").find(byte) != std::string::npos) {
    state_ = State::string;
  } else if (static_cast<unsigned char>(byte) < '0') {
    state_ = State::intermediate;
  } else {
    finished = Token::Kind::escape;
  }
  if (finished) {
    state_ = State::ground;
  }
  return finished;
}

int take_parameter(std::string_view& parameters, int fallback) {
  const std::string_view first = take_until(parameters, ';');
  int number = fallback;
  std::from_chars(first.data(), first.data() + first.size(), number);
  return std::clamp(number, 0, 65535);
}

std::string without_sequences(std::string_view output, bool only_colors) {
  std::string text;
  EscapeParser parser;
  while (const auto token = parser.next(output)) {
    const bool is_text = token->kind == Token::Kind::text || token->kind == Token::Kind::control;
    if (only_colors ? !token->sets_colors() : is_text) {
      text += token->bytes;
    }
  }
  return text;
}

std::string text_of_last_row(std::string_view prompt) {
  std::string text;
  for (EscapeParser parser; const std::optional<Token> token = parser.next(prompt);) {
    if (token->bytes == "\n" || token->bytes == "\r") {
      text.clear();
    } else if (token->kind == Token::Kind::text || token->bytes == "\t") {
      text += token->bytes;
    }
  }
  return text;
}

}  // namespace hsh
