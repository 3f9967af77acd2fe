// What a shell's grammar adds to expansion.

#include <string>

#include "history/expansion.hpp"

namespace hsh::history {
namespace {

// Follows a shell's quoting, which starts afresh inside $(...) and `...`.
class ShellQuoting {
 public:
  explicit ShellQuoting(char open_quote) : open_(open_quote == '\0' ? 0 : 1, open_quote) {}

  void read(std::string_view text) {
    for (std::size_t at = 0; at < text.size(); ++at) {
      const char each = text[at];
      const char before = at > 0 ? text[at - 1] : ' ';
      if (each == '\\' && innermost() != '\'') {
        ++at;
      } else if (!open_.empty() && each == closer()) {
        open_.pop_back();
      } else if (quote() != '\'' &&
                 (each == '`' || (each == '(' && (before == '$' || innermost() == '(')))) {
        open_ += each;
      } else if (quote() != '\0') {
        continue;
      } else if (each == '\'' || each == '"') {
        open_ += each == '\'' && before == '$' ? '$' : each;
      } else if (each == '#' && (before == ' ' || before == '\t' || before == '\n')) {
        at = std::min(text.find('\n', at), text.size());
      }
    }
  }

  char quote() const { return closer() == '\'' || closer() == '"' ? closer() : '\0'; }

 private:
  char innermost() const { return open_.empty() ? '\0' : open_.back(); }

  char closer() const {
    switch (innermost()) {
      case '$':
        return '\'';
      case '(':
        return ')';
      default:
        return innermost();
    }
  }

  // What is open, outermost first. '$' stands for $'.
  std::string open_;
};

bool is_shell_syntax(std::string_view line, std::size_t at) {
  const std::string_view before = line.substr(0, at);
  const auto closed_by = [&](char closer) { return line.find(closer, at) != std::string::npos; };
  if (before.ends_with('$') || (before.ends_with("${") && closed_by('}')) ||
      (before.ends_with('[') && closed_by(']'))) {
    return true;
  }
  // Single quotes count again in a command substitution inside double quotes.
  const std::size_t substitution = std::min(before.find("$("), before.find('`'));
  return substitution != std::string::npos &&
         open_quote_after(before.substr(substitution)) == '\'' && open_quote_after(before) == '\'';
}

}  // namespace

char open_quote_after(std::string_view line, char open_before) {
  ShellQuoting quoting(open_before);
  quoting.read(line);
  return quoting.quote();
}

ExpansionSettings ExpansionSettings::bash() {
  ExpansionSettings settings;
  settings.words.comment = '#';
  settings.no_expand_chars = " \t\n\r=(;&)|<>";
  settings.search_delimiters = ";&()|<>";
  settings.quotes_inhibit = true;
  settings.inhibit = is_shell_syntax;
  return settings;
}

}  // namespace hsh::history
