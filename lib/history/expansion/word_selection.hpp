#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "history/expansion.hpp"
#include "history/expansion/cursor.hpp"

namespace hsh::history {

// The text of an event, as the word designator and the modifiers after it change it.
class WordSelection {
 public:
  WordSelection(std::string_view event, Cursor cursor, const ExpansionSettings& settings,
                ExpansionState& state)
      : text_(event), cursor_(cursor), settings_(settings), state_(state) {}

  // Reads and applies all that stands at the cursor. After false, text() is the error's message.
  bool apply();

  const std::string& text() const { return text_; }
  bool is_print_only() const { return print_only_; }

 private:
  bool select_words();
  bool modify();
  void cut_at_last(char separator, bool keep_front, std::size_t skip);
  void read_substitution();
  std::string read_until(std::string_view delimiter);
  bool substitute();
  bool replace_in_text();
  bool replace_in_words();
  void quote();
  bool fail(std::string_view what, std::string_view cause);

  std::string text_;
  Cursor cursor_;
  const ExpansionSettings& settings_;
  ExpansionState& state_;
  std::size_t modifiers_start_ = 0;
  // The bytes that modifiers have gone through, which is limited too.
  std::size_t work_ = 0;
  bool print_only_ = false;
  bool everywhere_ = false;
  bool in_each_word_ = false;
  // 'q' or 'x'. Whichever came last is applied after all other modifiers.
  char quoting_ = '\0';
};

// The message for a result past limits::line_bytes.
std::string too_long_message();

}  // namespace hsh::history
