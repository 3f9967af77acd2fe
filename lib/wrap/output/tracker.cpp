#include "wrap/output/tracker.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "base/os/bytes.hpp"

namespace hsh::wrap {
namespace {

// A line that has taken more bytes than this is boiled down to what it shows.
constexpr std::size_t longest_row = std::size_t{256} * 1024;

}  // namespace

void Tracker::feed(std::string_view output) {
  // Whole lines matter only for the colours and modes that they set.
  if (const std::size_t newline = os::last_index_of(output, '\n');
      newline != std::string_view::npos) {
    const std::size_t skimmed = newline - std::min<std::size_t>(newline, 1);
    const EscapeParser parser_before = parser_;
    const Pen pen_before = pen_;
    const std::size_t questions_before = questions_.size();
    skim(output.substr(0, skimmed));
    if (parser_.is_between_tokens() && output[skimmed] != '\033') {
      output.remove_prefix(skimmed);
    } else {
      // The newline may be part of a sequence, and then does not end the line.
      parser_ = parser_before;
      pen_ = pen_before;
      questions_.resize(questions_before);
    }
  }
  follow(output);
  if (row_.bytes.size() > longest_row && can_interrupt()) {
    set_prompt(prompt());
  }
}

void Tracker::skim(std::string_view lines) {
  while (!lines.empty()) {
    if (parser_.is_between_tokens()) {
      lines.remove_prefix(std::min(lines.find('\033'), lines.size()));
    }
    if (const auto token = parser_.next(lines)) {
      note(*token);
    }
  }
}

void Tracker::follow(std::string_view output) {
  while (const auto token = parser_.next(output)) {
    if (token->bytes == "\n") {
      start_row(after_carriage_return_);
    } else {
      row_.bytes +=
          token->kind != Token::Kind::string || is_prompt_mark(token->bytes) ? token->bytes : "";
      note(*token);
    }
    after_carriage_return_ = token->bytes == "\r";
  }
}

void Tracker::note(const Token& token) {
  if (token.sets_colors()) {
    pen_.apply(token.parameters());
  } else if (const Report report = report_asked_by(token); report != Report::none) {
    questions_.push_back(report);
  } else if (token.bytes == "\033c") {
    hides_cursor_ = false;
    pen_ = {};
    alternate_screen_ = false;
    bracketed_paste_ = false;
    paste_was_switched_ = true;
    start_row(true);
  } else if (token.kind == Token::Kind::csi && token.parameters().starts_with('?') &&
             (token.final() == 'h' || token.final() == 'l')) {
    for (std::string_view modes = token.parameters().substr(1); !modes.empty();) {
      const int mode = take_parameter(modes, 0);
      if (mode == 2004) {
        bracketed_paste_ = token.final() == 'h';
        paste_was_switched_ = true;
      } else if (mode == 25) {
        hides_cursor_ = token.final() == 'l';
      } else if (mode == 47 || mode == 1047 || mode == 1049) {
        alternate_screen_ = token.final() == 'h';
        start_row(false);
      }
    }
  }
}

void Tracker::start_row(bool column_is_known) {
  row_.pen = pen_;
  row_.start_column = 0;
  row_.column_is_known = column_is_known;
  row_.bytes.clear();
}

void Tracker::resize(int columns) {
  if (can_interrupt()) {
    set_prompt(prompt());
  }
  columns_ = columns;
}

void Tracker::set_prompt(const Prompt& prompt) {
  pen_ = {};
  start_row(prompt.column_is_known);
  row_.start_column = prompt.start_column;
  const EscapeParser parser_of_output = std::exchange(parser_, {});
  follow(prompt.text);
  parser_ = parser_of_output;
  row_.column_is_known = prompt.column_is_known || prompt.text.find('\n') != std::string::npos;
}

bool Tracker::has_text() const {
  EscapeParser parser;
  std::string_view bytes = row_.bytes;
  while (const auto token = parser.next(bytes)) {
    if (token->kind == Token::Kind::text) {
      return true;
    }
  }
  return false;
}

bool Tracker::can_interrupt() const {
  const std::string_view bytes = row_.bytes;
  for (std::size_t size = 1; size <= std::min<std::size_t>(3, bytes.size()); ++size) {
    if (charset_.is_incomplete(bytes.substr(bytes.size() - size))) {
      return false;
    }
  }
  return parser_.is_between_tokens();
}

std::optional<bool> Tracker::take_paste_switch() {
  return std::exchange(paste_was_switched_, false) ? std::optional(bracketed_paste_) : std::nullopt;
}

}  // namespace hsh::wrap
