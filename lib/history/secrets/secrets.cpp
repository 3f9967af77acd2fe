#include "history/secrets.hpp"

#include "history/secrets/text.hpp"

namespace hsh::history {
namespace secrets {

Value Value::at(std::string_view text, std::string_view stops) {
  // A longer one is no password, and each look must take a bounded time.
  text = text.substr(0, 512);
  // Inside another string, the quotes have backslashes.
  text.remove_prefix(text.starts_with("\\\"") ? 1 : 0);
  if (!text.empty() && is_quote(text.front())) {
    std::string_view inside = text.substr(1, text.find(text.front(), 1) - 1);
    inside.remove_suffix(inside.ends_with('\\') ? 1 : 0);
    return {inside, text.front()};
  }
  return {text.substr(0, run_of(text, [&](char c) {
                        return static_cast<unsigned char>(c) > ' ' && !is_quote(c) &&
                               (is_alnum(c) || stops.find(c) == none);
                      }))};
}

bool Value::is_literal() const {
  // One that starts with a blank is most likely the gap between two strings.
  if (text.find_first_not_of("xX*.#?_-") == none || text.front() == ' ') {
    return false;
  }
  const bool is_variable = text.front() == '$' && (quote != '\'' || text.find_first_of("{(") == 1 ||
                                                   std::ranges::none_of(text, is_digit));
  const bool is_placeholder = ascii::is_one_of(text.front(), "`<[{") || text.starts_with("#{") ||
                              text.starts_with("\\$") || text.starts_with("%s") ||
                              text.starts_with("%(") || (text.front() == '%' && text.back() == '%');
  const bool is_parameter = quote == '\0' && ascii::is_one_of(text.front(), ":@&(");
  return !is_variable && !is_placeholder && !is_parameter &&
         !is_one_of(ascii::lower_case(text),
                    {"redacted", "censored", "null", "none", "nil", "true", "false", "yes", "no",
                     "on", "off", "0", "1", "default"});
}

}  // namespace secrets

std::optional<std::string_view> secret_in(std::string_view line) {
  if (const auto kind = secrets::token_in(line)) {
    return kind;
  }
  std::string lower = ascii::lower_case(line);
  // A short option keeps its case.
  for (std::size_t at = 1; (at = line.find('-', at)) != secrets::none && at + 1 < line.size();
       ++at) {
    lower[at + 1] = line[at - 1] == ' ' ? line[at + 1] : lower[at + 1];
  }
  const auto kind = secrets::named_secret_in(line, lower);
  return kind ? kind : secrets::login_in(lower);
}

std::string kept_in_memory(std::string_view kind) {
  return "not saved, as it seems to hold " + std::string(kind) + " (see store-secrets)";
}

}  // namespace hsh::history
