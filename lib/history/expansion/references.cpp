#include "history/expansion/references.hpp"

namespace hsh::history {

References::References(std::string_view line, const ExpansionSettings& settings)
    : line_(line),
      settings_(settings),
      in_single_(settings.quotes_inhibit && settings.open_quote == '\''),
      in_double_(settings.open_quote == '"') {}

bool References::find(std::size_t& at) {
  if (in_single_ && settings_.quotes_inhibit) {
    at = closing_single_quote(at, false) + 1;
    in_single_ = false;
  }
  for (; at < line_.size(); ++at) {
    const char each = line_[at];
    if (each == settings_.expansion_char) {
      if (starts_reference(at)) {
        return true;
      }
    } else if (starts_comment(at)) {
      break;
    } else if (each == '\\') {
      ++at;
    } else if (each == '"') {
      in_double_ = !in_double_;
    } else if (each == '\'' && in_single_) {
      in_single_ = false;
    } else if (each == '\'' && !in_double_) {
      if (settings_.quotes_inhibit) {
        at = closing_single_quote(at + 1, at > 0 && line_[at - 1] == '$');
      } else {
        in_single_ = true;
      }
    }
  }
  at = line_.size();
  return false;
}

char References::closing_quote() const {
  if (in_single_) {
    return '\'';
  }
  return in_double_ ? '"' : '\0';
}

bool References::starts_comment(std::size_t at) const {
  return settings_.words.comment != '\0' && line_[at] == settings_.words.comment &&
         !(in_double_ && settings_.quotes_inhibit) &&
         (at == 0 || settings_.words.delimiters.find(line_[at - 1]) != std::string_view::npos);
}

bool References::starts_reference(std::size_t at) const {
  return at + 1 < line_.size() &&
         settings_.no_expand_chars.find(line_[at + 1]) == std::string_view::npos &&
         !(in_double_ && line_[at + 1] == '"') &&
         !(settings_.inhibit && settings_.inhibit(line_, at));
}

std::size_t References::closing_single_quote(std::size_t from, bool with_escapes) const {
  while (from < line_.size() && line_[from] != '\'') {
    from += with_escapes && line_[from] == '\\' ? 2 : 1;
  }
  return from;
}

}  // namespace hsh::history
