#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include "editor/keymap.hpp"
#include "editor/keys/decoder.hpp"
#include "editor/outcome.hpp"
#include "editor/tty_keys.hpp"

namespace hsh::editor {

// Takes one keystroke at a time from the editor's waiting bytes: it decodes them into keys, and
// follows those through the keymap.
class KeyReader {
 public:
  // The bytes are not yet a whole keystroke.
  struct Waiting {};
  // Bytes were dropped or converted, and what is left must be read again.
  struct Skipped {};
  // An Outcome is for a key such as C-c, to which the terminal gives a meaning.
  using Result = std::variant<Waiting, Skipped, Keystroke, Outcome>;

  explicit KeyReader(Editor& editor) : editor_(editor) {}

  // With `timed_out`, no more bytes are expected.
  Result read(bool timed_out);
  // Takes the printable keys that come next and are bound to `inserter`, but for the last of them.
  std::string take_text(const Command& inserter);
  // After Waiting: how long to wait for more bytes. Empty for no limit.
  std::optional<std::chrono::milliseconds> timeout() const { return timeout_; }
  void stop_waiting() { timeout_.reset(); }

 private:
  // One key among the waiting bytes.
  struct Token {
    std::size_t size = 1;
    // What the keymap is asked for.
    std::string spelling;
    Key key;
    // An escape sequence that stands for no character, and that the keymap does not hold.
    bool is_unbound = false;
  };
  // The keystroke that the first `size` waiting bytes make.
  struct Match {
    std::size_t size = 0;
    Keystroke keystroke;
  };

  // Returns nullopt if more bytes must come, or if the input has changed.
  std::optional<Token> token_at(std::size_t at, const Keymap& map);
  std::optional<Token> character_at_front();
  bool is_ordinary(char byte) const;
  bool convert_eighth_bit();

  // escape_sequences.cpp
  std::optional<Token> sequence_at(std::size_t at, const Keymap& map);
  std::optional<Token> translate(std::size_t at, const Decoded& decoded, const Keymap& map);
  void wait_for_rest(const Decoded& decoded, std::string_view bytes, const Keymap& map);
  void drop(std::size_t at, const Decoded& decoded);

  std::optional<Match> match_sequence(Token token);
  std::optional<Match> end_of_keys(const Match& so_far, std::optional<Match> shorter);
  Binding look_up(const Keymap& map, std::string_view spelling, bool is_first) const;
  Binding tty_binding(char byte) const;
  std::optional<Outcome> signal_of(const Token& token, std::size_t at, const Keymap& map) const;
  std::chrono::milliseconds short_wait() const;
  Result no_keystroke() const { return has_changed_input_ ? Result(Skipped{}) : Result(Waiting{}); }

  Editor& editor_;
  std::optional<std::chrono::milliseconds> timeout_;
  bool timed_out_ = false;
  bool has_changed_input_ = false;
  // The sequence that is being read has passed the limit, and the user has been told.
  bool is_overlong_ = false;
};

}  // namespace hsh::editor
