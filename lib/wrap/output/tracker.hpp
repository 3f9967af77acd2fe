#pragma once

#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "base/charset.hpp"
#include "base/escape_parser.hpp"
#include "base/pen.hpp"
#include "wrap/output/reports.hpp"
#include "wrap/output/row.hpp"

namespace hsh::wrap {

// Follows the command's output, to know what stands before the cursor. That is its prompt.
class Tracker {
 public:
  Tracker(Charset charset, int columns) : charset_(charset), columns_(columns) {}

  void feed(std::string_view output);
  void resize(int columns);

  Prompt prompt() const { return row_.prompt(charset_, columns_); }
  bool has_text() const;
  const Pen& pen() const { return pen_; }
  // hsh has put something else on the cursor's line.
  void set_prompt(const Prompt& prompt);

  // False in the middle of a sequence or a character, where nothing else may be sent.
  bool can_interrupt() const;
  bool is_on_alternate_screen() const { return alternate_screen_; }
  bool wants_bracketed_paste() const { return bracketed_paste_; }
  bool hides_cursor() const { return hides_cursor_; }
  // What the output has asked the terminal for since the last call.
  std::vector<Report> take_questions() { return std::exchange(questions_, {}); }
  // What the output has set bracketed paste to since the last call, if it has.
  std::optional<bool> take_paste_switch();

 private:
  void skim(std::string_view lines);
  void follow(std::string_view output);
  void note(const Token& token);
  void start_row(bool column_is_known);

  Charset charset_;
  int columns_;
  EscapeParser parser_;
  Pen pen_;
  Row row_;
  bool after_carriage_return_ = false;
  bool alternate_screen_ = false;
  bool bracketed_paste_ = false;
  bool hides_cursor_ = false;
  std::vector<Report> questions_;
  bool paste_was_switched_ = false;
};

}  // namespace hsh::wrap
