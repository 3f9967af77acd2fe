// Secrets that are known by the name of their variable, option, key or header.
#include "history/secrets/text.hpp"

namespace hsh::history::secrets {
namespace {

enum class Telling { nothing, password, token };

bool ends_with_one_of(std::string_view name, std::initializer_list<std::string_view> ends) {
  return std::ranges::any_of(ends, [&](std::string_view end) { return name.ends_with(end); });
}

// Only the end of a name tells, so that PASSWORD_FILE and max_tokens do not.
Telling telling_of(std::string_view name) {
  name.remove_prefix(std::min(name.find_first_not_of('-'), name.size()));
  const std::size_t cut = name.find_last_of("-_");
  const std::string_view last = name.substr(cut + 1);
  const std::string_view start = cut == none ? "" : name.substr(0, cut);
  if (is_one_of(name.substr(0, name.find_first_of("-_")),
                {"no", "ask", "askpass", "prompt", "skip", "show", "use", "with", "without", "has",
                 "is", "enable", "disable", "allow", "require", "generate", "random"})) {
    return Telling::nothing;
  }
  if (ends_with_one_of(last,
                       {"password", "passwd", "passphrase", "sshpass", "storepass", "keypass"}) ||
      (is_one_of(last, {"pass", "pwd", "pw"}) && !start.empty())) {
    return is_one_of(last, {"nopasswd", "htpasswd", "chpasswd"}) ? Telling::nothing
                                                                 : Telling::password;
  }
  const bool is_key = last == "key" && ends_with_one_of(start, {"api", "secret", "access",
                                                                "private", "encryption", "master"});
  return is_key || ends_with_one_of(last, {"token", "secret", "apikey", "secretkey"}) ||
                 is_one_of(name, {"pass", "pwd", "secret_key_base"})
             ? Telling::token
             : Telling::nothing;
}

bool is_path(std::string_view text) {
  return text.starts_with('/') || text.starts_with("./") || text.starts_with("../") ||
         text.starts_with("~/") || ends_with_one_of(text, {".pem", ".key", ".txt", ".json"});
}

// "token" and "secret" have other meanings, so their values must not look like words or names.
bool looks_random(std::string_view text) {
  const bool is_mixed = std::ranges::any_of(text, is_letter) && std::ranges::any_of(text, is_digit);
  const bool is_long = text.size() >= 20 && run_of(text, is_alnum) == text.size();
  return text.size() >= 6 && (is_mixed || is_long) && text.find_first_of(" ,:") == none;
}

// Whether the name at the start of `text` is no option, and just a blank parts it from the next.
bool is_plain_word(std::string_view text, std::size_t size) {
  return text.front() != '-' && size + 1 < text.size() && text[size] == ' ' &&
         is_name_byte(text[size + 1]);
}

// One name in a line, and what stands around it.
struct Named {
  std::string_view line;
  std::string_view lower;
  std::size_t begin;
  std::size_t end;

  std::string_view name() const { return lower.substr(begin, end - begin); }
  std::size_t after_blanks(std::size_t at) const {
    return at + run_of(line.substr(at, 64), [](char c) { return c == ' '; });
  }
  char at(std::size_t index) const { return index < line.size() ? line[index] : '\0'; }
  char before() const {
    const std::size_t found = begin == 0 ? none : line.find_last_not_of(' ', begin - 1);
    return found == none ? '\0' : line[found];
  }

  // NAME=VALUE, --NAME VALUE, NAME = "VALUE", "NAME": "VALUE" or 'X-NAME: VALUE'.
  std::optional<Value> value() const {
    if (at(end) == '=' && at(end + 1) != '=' && at(end + 1) != ' ' && at(end + 1) != '>') {
      const Value value = Value::at(line.substr(end + 1));
      // An argument in a call, or the result of one.
      const bool is_code =
          value.quote == '\0' && (before() == '(' || (before() == ',' && at(begin - 1) == ' ') ||
                                  value.text.find_first_of("([") != none);
      return is_code ? std::nullopt : std::optional(value);
    }
    if (name().starts_with('-') && at(end) == ' ') {
      // For these clients, the option asks at the terminal.
      const bool asks = lower.starts_with("psql") || lower.starts_with("pg_") ||
                        lower.starts_with("mysql") || lower.starts_with("mariadb");
      const std::size_t next = after_blanks(end);
      const bool is_other = asks || at(next) == '-' || at(next) == '>' ||
                            (name()[1] != '-' && name().ends_with("passwd"));
      return is_other ? std::nullopt : std::optional(Value::at(line.substr(next)));
    }
    std::size_t sign = end + (at(end) == '\\' ? 1 : 0);
    const bool is_quoted = is_quote(at(sign)) && at(begin - 1) == at(sign);
    sign += is_quoted ? 1 : 0;
    sign = after_blanks(sign + (is_quoted && at(sign) == ']' ? 1 : 0));
    const std::size_t size =
        run_of(line.substr(sign, 2), [](char c) { return c == '=' || c == ':' || c == '>'; });
    if (size == 0 || at(sign) == '>') {
      return std::nullopt;
    }
    const Value value = Value::at(line.substr(after_blanks(sign + size)));
    const bool is_header = at(end) == ':' && name().find('-') != none;
    const bool is_key = at(sign) == '=' || is_quoted || before() == '{' || before() == ',';
    return (value.quote != '\0' ? is_key : is_header) ? std::optional(value) : std::nullopt;
  }

  bool has_credentials() const {
    const std::size_t colon = end + (is_quote(at(end)) ? 1 : 0);
    if (at(colon) != ':') {
      return false;
    }
    std::size_t next = after_blanks(colon + 1);
    next += colon > end && is_quote(at(next)) ? 1 : 0;
    const Value first = Value::at(lower.substr(next), "");
    if (!is_one_of(first.text, {"bearer", "basic", "token", "digest", "apikey", "oauth", "bot"})) {
      return first.quote == '\0' && first.is_literal() && looks_random(first.text);
    }
    const Value second = Value::at(line.substr(after_blanks(next + first.text.size())), "");
    return second.quote == '\0' && second.is_literal();
  }

  std::optional<std::string_view> secret() const {
    if (name().ends_with("authorization")) {
      return has_credentials() ? std::optional("an Authorization header") : std::nullopt;
    }
    // Few words have a value, which is quicker to tell than what they mean.
    const std::optional<Value> found = value();
    const Telling telling = found ? telling_of(name()) : Telling::nothing;
    if (!found || telling == Telling::nothing || !found->is_literal() || is_path(found->text)) {
      return std::nullopt;
    }
    if (telling == Telling::password) {
      return "a password";
    }
    const std::string_view written = line.substr(begin, end - begin);
    const bool is_exported =
        std::ranges::all_of(written, [](char c) { return is_upper(c) || !is_letter(c); });
    return looks_random(found->text) || (is_exported && found->text.size() >= 4)
               ? std::optional("a secret")
               : std::nullopt;
  }
};

}  // namespace

std::optional<std::string_view> named_secret_in(std::string_view line, std::string_view lower) {
  for (std::size_t at = 0; at < line.size(); ++at) {
    const std::size_t size = run_of(line.substr(at), is_name_byte);
    // ${NAME:-other} and /etc/passwd give nothing a value.
    const bool is_named = size >= 3 && !is_plain_word(line.substr(at), size) &&
                          (at == 0 || line[at - 1] != '/') &&
                          (at < 2 || line.substr(at - 2, 2) != "${");
    if (const auto kind = is_named ? Named{line, lower, at, at + size}.secret() : std::nullopt) {
      return kind;
    }
    at += size;
  }
  return std::nullopt;
}

}  // namespace hsh::history::secrets
