// What a shell's grammar adds to expansion.

#include <string>

#include "history/expansion.hpp"
#include "syntax/shell.hpp"

namespace hsh::history {
namespace {

bool is_shell_syntax(std::string_view line, std::size_t at) {
  const std::string_view before = line.substr(0, at);
  const auto closed_by = [&](char closer) { return line.find(closer, at) != std::string::npos; };
  if (before.ends_with('$') || (before.ends_with("${") && closed_by('}')) ||
      (before.ends_with('[') && closed_by(']'))) {
    return true;
  }
  // Single quotes count again in a command substitution inside double quotes.
  const bool has_substitution = std::min(before.find("$("), before.find('`')) != std::string::npos;
  return has_substitution && open_quote_after(before) == '\'';
}

}  // namespace

char open_quote_after(std::string_view line, char open_before) {
  const std::string text = std::string(open_before == '\0' ? 0 : 1, open_before).append(line);
  return syntax::open_quote(syntax::lex_shell(text), text);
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
