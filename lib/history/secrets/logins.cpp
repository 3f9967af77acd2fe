// Passwords that are known by their place: in a URL, in SQL, after a program's option.
#include <utility>

#include "history/secrets/text.hpp"

namespace hsh::history::secrets {
namespace {

// A word of a command is held as the rest of the line from its start on.
std::string_view first_word_on(std::string_view rest) {
  return rest.substr(run_of(rest, [](unsigned char c) { return c <= ' '; }));
}

std::string_view word_after(std::string_view rest, std::size_t count = 1) {
  for (; count > 0; --count) {
    rest = first_word_on(rest.substr(run_of(rest, [](unsigned char c) { return c > ' '; })));
  }
  return rest;
}

std::string_view word_of(std::string_view rest) { return Value::at(rest, ";&|(=").text; }

// The part of NAME:PASSWORD or the like after the separator.
bool has_password_after(char separator, std::string_view login) {
  const std::size_t at = login.find(separator);
  return at != none && Value{login.substr(at + 1)}.is_literal();
}

bool is_in_url(std::string_view lower) {
  for (std::size_t at = lower.find("://"); at != none; at = lower.find("://", at + 1)) {
    const std::string_view authority = Value::at(lower.substr(at + 3), "/").text;
    if (const std::size_t sign = authority.rfind('@');
        sign != none && has_password_after(':', authority.substr(0, sign))) {
      return true;
    }
  }
  return false;
}

bool is_in_sql(std::string_view first) {
  bool is_sql = false;
  for (std::string_view here = first; !here.empty(); here = word_after(here)) {
    const auto ahead = [&](std::size_t count) { return word_after(here, count); };
    const auto is_string = [](std::string_view rest) {
      return rest.starts_with('\'') && Value::at(rest).is_literal();
    };
    const std::string_view word = word_of(here.substr(is_quote(here.front()) ? 1 : 0));
    const std::string_view after = here.substr(std::min(word.size(), here.size()));
    is_sql = is_sql || is_one_of(word, {"create", "alter", "grant", "set", "pragma"}) ||
             (here.size() == first.size() &&
              is_one_of(word, {"identified", "with", "password", "login", "encrypted"}));
    if (word == "identified") {
      const std::size_t by = word_of(ahead(1)) == "with" ? 3 : 1;
      const bool is_hash =
          is_one_of(word_of(ahead(by + 1)), {"values", "password"}) && is_string(ahead(by + 2));
      const Value value = Value::at(ahead(by + 1));
      if (word_of(ahead(by)) == "by" && (is_sql || is_hash || value.quote == '\'') &&
          value.is_literal() && value.text != "random") {
        return true;
      }
    }
    if (word == "password" && ((after.starts_with('(') && is_string(after.substr(1))) ||
                               (is_sql && (is_string(ahead(1)) ||
                                           (word_of(ahead(1)) == "for" && is_string(ahead(4))))))) {
      return true;
    }
    if (word == "pragma" && is_one_of(word_of(ahead(1)), {"key", "rekey"}) &&
        is_string(ahead(1).substr(std::min(ahead(1).substr(0, 16).find('\''), ahead(1).size())))) {
      return true;
    }
  }
  return false;
}

// NAME/PASSWORD@DATABASE is also how packages and snapshots are named, so the command decides.
bool is_oracle_login(std::string_view word, bool needs_database) {
  const std::size_t name = run_of(word, [](char c) { return is_alnum(c) || c == '_' || c == '#'; });
  const std::string_view login = word.substr(0, word.find('@'));
  return name > 0 && is_letter(word.front()) && word.substr(name).starts_with('/') &&
         login.find('/', name + 1) == none && (!needs_database || login.size() + 1 < word.size()) &&
         has_password_after('/', login);
}

// A quoted password stays part of the word.
std::string_view login_word(std::string_view rest) {
  rest = rest.substr(0, 512);
  rest.remove_prefix(rest.starts_with("userid=") ? 7 : 0);
  rest.remove_prefix(!rest.empty() && is_quote(rest.front()) ? 1 : 0);
  return rest.substr(0, rest.find_first_of(" \n;"));
}

// The programs that take a password among their arguments.
enum class Client { other, mysql, oracle, curl, openssl, sshpass, docker, docker_login, redis };

Client client_named(std::string_view name) {
  if (name.starts_with("mysql") || name.starts_with("mariadb")) {
    return Client::mysql;
  }
  if (is_one_of(name, {"sqlplus", "sql", "sqlcl", "sqlldr", "rman", "dgmgrl", "exp", "imp", "expdp",
                       "impdp", "connect", "conn"})) {
    return Client::oracle;
  }
  constexpr std::pair<std::string_view, Client> others[] = {
      {"curl", Client::curl},     {"openssl", Client::openssl}, {"sshpass", Client::sshpass},
      {"docker", Client::docker}, {"podman", Client::docker},   {"redis-cli", Client::redis}};
  const auto* found = std::ranges::find(others, name, &std::pair<std::string_view, Client>::first);
  return found != std::end(others) ? found->second : Client::other;
}

// Whether `arguments`, which follow the name of `program`, start with a password for it.
bool is_password_for(Client program, std::string_view arguments, bool is_first_operand) {
  const std::string_view word = Value::at(arguments).text;
  const Value next = Value::at(word_after(arguments));
  const auto value_of = [&](std::string_view option) {
    const Value attached = Value::at(arguments.substr(std::min(option.size(), arguments.size())));
    return !word.starts_with(option) ? Value{} : attached.text.empty() ? next : attached;
  };
  if (program == Client::mysql) {
    // Digits and a colon are ports for a container of that name.
    const Value value =
        word.starts_with("-p") ? Value::at(arguments.substr(arguments.find('p') + 1)) : Value{};
    return value.is_literal() && (value.text.find(':') == none || !is_digit(value.text.front()));
  }
  if (program == Client::oracle) {
    return is_oracle_login(login_word(arguments), !is_first_operand);
  }
  if (program == Client::curl) {
    return has_password_after(':', value_of(word == "--user" ? "--user" : "-u").text);
  }
  if (program == Client::openssl) {
    return word.starts_with("pass:") && !word.starts_with("pass:env:") &&
           has_password_after(':', word);
  }
  return (program == Client::sshpass && is_first_operand && value_of("-p").is_literal()) ||
         (program == Client::docker_login && value_of("-p").is_literal()) ||
         (program == Client::redis && word == "-a" && next.is_literal());
}

// Skips words after which no other command can start, as most of a long line's are.
std::string_view past_plain_words(std::string_view rest) {
  while (true) {
    const std::size_t size = run_of(rest, is_name_byte);
    const std::string_view word = rest.substr(0, size);
    if (size + 1 >= rest.size() || rest[size] != ' ' || !is_name_byte(rest[size + 1]) ||
        word == "do" || word == "then") {
      return rest;
    }
    rest.remove_prefix(size + 1);
  }
}

bool is_in_arguments(std::string_view first) {
  Client program = Client::other;
  bool is_first_operand = false;
  bool starts_command = true;
  bool runs_others = false;
  for (std::string_view here = first; !here.empty(); here = word_after(here)) {
    if (program == Client::other && !starts_command && !runs_others) {
      here = past_plain_words(here);
    }
    const std::string_view word = Value::at(here, "").text;
    if (program != Client::other && is_password_for(program, here, is_first_operand)) {
      return true;
    }
    const bool may_be_program = starts_command || runs_others || program == Client::docker;
    const std::string_view name = may_be_program ? base_name(word.substr(0, word.find(' '))) : "";
    is_first_operand = is_first_operand && word.starts_with('-');
    if (starts_command && word.find('=') == none) {
      runs_others = is_one_of(name, {"sudo", "doas", "env", "time", "nohup", "exec", "watch", "ssh",
                                     "sh", "bash", "docker", "podman", "kubectl", "hsh", "rlwrap"});
      starts_command = false;
      program = client_named(name);
      is_first_operand = true;
    } else if (program == Client::docker && name == "login") {
      program = Client::docker_login;
    } else if (runs_others && (name.starts_with("mysql") || name.starts_with("mariadb") ||
                               is_one_of(name, {"sqlplus", "rman", "curl", "openssl", "sshpass",
                                                "redis-cli", "docker"}))) {
      program = client_named(name);
      is_first_operand = true;
    }
    if (word.ends_with(';') || word.ends_with('|') || word.ends_with('&') ||
        is_one_of(word, {"do", "then"}) ||
        (here.substr(word.size()).starts_with('\n') && word != "\\")) {
      starts_command = true;
      program = Client::other;
    }
  }
  return false;
}

}  // namespace

std::optional<std::string_view> login_in(std::string_view lower) {
  if (is_in_url(lower)) {
    return "a password in a URL";
  }
  const std::string_view words = first_word_on(lower);
  // Alone, it answers SQL*Plus's question for a name.
  const bool is_answer = word_after(words).empty() && is_oracle_login(login_word(words), true);
  const auto has = [&](std::string_view word) { return lower.find(word) != none; };
  const bool may_be_sql = has("identified") || has("password") || has("pragma");
  return is_answer || (may_be_sql && is_in_sql(words)) || is_in_arguments(words)
             ? std::optional("a password")
             : std::nullopt;
}

}  // namespace hsh::history::secrets
