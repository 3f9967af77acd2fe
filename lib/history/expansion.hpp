#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "history/source.hpp"
#include "history/words.hpp"

// csh-style history expansion, as hsh-history(7) describes it.
namespace hsh::history {

// The strings are not copied, and must last as long as the settings are used.
struct ExpansionSettings {
  // Zero turns expansion off.
  char expansion_char = '!';
  // Starts ^old^new^.
  char substitution_char = '^';
  WordSyntax words;
  // An expansion character before one of these is an ordinary character.
  std::string_view no_expand_chars = " \t\n\r=";
  // These end the string of !string, as blanks and word designators do.
  std::string_view search_delimiters;
  // Whether single quotes protect what is inside them.
  bool quotes_inhibit = false;
  // The quote that an earlier line left open, or zero. It counts only with `quotes_inhibit`.
  char open_quote = '\0';
  // Can declare the expansion character at `at` to be an ordinary one.
  std::function<bool(std::string_view line, std::size_t at)> inhibit;
  Charset charset = Charset::utf8();

  // bash's rules: nothing expands in single quotes, in comments, or in !( $! ${!x} and [!a].
  static ExpansionSettings bash();
};

// The quote that is open after `line` by a shell's rules, or zero, given the one open before it.
char open_quote_after(std::string_view line, char open_before = '\0');

struct Expansion {
  enum class Kind { unchanged, expanded, print_only, error };
  Kind kind = Kind::unchanged;
  // The line, or the error's message.
  std::string text;
};

// What one expansion leaves for later ones.
struct ExpansionState {
  // The string of the last !?string? that was found, and the word that it was found in.
  std::string search;
  std::string found_word;
  // The two sides of the last substitution.
  std::string old_text;
  std::string new_text;
};

class Expander {
 public:
  Expander() = default;
  explicit Expander(ExpansionSettings initial) : settings(std::move(initial)) {}

  Expansion expand(Source& source, std::string_view line);

  // The entry that the event designator at `at` names. `at` is moved past the designator, which
  // `closing_quote` can end too.
  std::optional<Position> find_event(Source& source, std::string_view line, std::size_t& at,
                                     char closing_quote = '\0');

  ExpansionSettings settings;
  // The next search for an event looks at entries older than this, and sets it to `present`.
  Position search_from = present;

 private:
  std::optional<Position> search(Source& source, std::string_view text, bool at_start);

  ExpansionState state_;
};

}  // namespace hsh::history
