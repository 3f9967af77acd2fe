// Secrets that are known by their own shape.
#include "history/secrets/text.hpp"

namespace hsh::history::secrets {
namespace {

constexpr bool is_capital_or_digit(char c) { return is_upper(c) || is_digit(c); }

struct TokenShape {
  std::string_view prefix;
  bool (*alphabet)(char);
  std::size_t least;
  std::string_view kind;
};

// Every token starts with so many bytes of a name, which most words lack.
constexpr std::size_t shortest_token = 8;

constexpr std::string_view github = "a GitHub token";
constexpr TokenShape token_shapes[] = {
    {"AKIA", is_capital_or_digit, 16, "an AWS key"},
    {"ASIA", is_capital_or_digit, 16, "an AWS key"},
    {"ghp_", is_alnum, 36, github},
    {"gho_", is_alnum, 36, github},
    {"ghu_", is_alnum, 36, github},
    {"ghs_", is_alnum, 36, github},
    {"ghr_", is_alnum, 36, github},
    {"github_pat_", is_name_byte, 82, github},
    {"glpat-", is_name_byte, 20, "a GitLab token"},
    {"npm_", is_alnum, 36, "an npm token"},
    {"sk_live_", is_alnum, 24, "a Stripe key"},
    {"sk_test_", is_alnum, 24, "a Stripe key"},
    {"xoxb-", is_name_byte, 10, "a Slack token"},
    {"xoxp-", is_name_byte, 10, "a Slack token"},
};

// Three parts in base64url, of which the first is a JSON object.
bool is_web_token(std::string_view text) {
  constexpr std::size_t least = 8;
  for (int part = 0; part < 2; ++part) {
    const std::size_t size = run_of(text, is_name_byte);
    if (size < least || !text.substr(size).starts_with('.')) {
      return false;
    }
    text.remove_prefix(size + 1);
  }
  return run_of(text.substr(0, least), is_name_byte) == least;
}

// With a quote right after it, the heading is only being searched for.
bool has_private_key(std::string_view line) {
  const std::size_t begin = line.find("-----BEGIN ");
  const std::size_t name = begin == none ? none : line.find("PRIVATE KEY", begin);
  const std::size_t dashes = name == none ? none : line.find("-----", name);
  return dashes != none && line.substr(dashes + 5, 1).find_first_of("'\"") == none;
}

}  // namespace

std::optional<std::string_view> token_in(std::string_view line) {
  for (std::size_t at = 0, size = 0; at < line.size(); at += size + 1) {
    const std::string_view word = line.substr(at);
    size = run_of(word.substr(0, shortest_token), is_name_byte);
    if (size < shortest_token) {
      continue;
    }
    size = run_of(word, is_alnum);
    for (const TokenShape& shape : token_shapes) {
      if (word.front() != shape.prefix.front() || !word.starts_with(shape.prefix)) {
        continue;
      }
      const std::string_view body = word.substr(shape.prefix.size(), shape.least);
      if (run_of(body, shape.alphabet) == shape.least && body.find_first_not_of("xX") != none) {
        return shape.kind;
      }
    }
    if (word.starts_with("eyJ") && (at == 0 || !is_name_byte(line[at - 1])) && is_web_token(word)) {
      return "a web token";
    }
  }
  return has_private_key(line) ? std::optional("a private key") : std::nullopt;
}

}  // namespace hsh::history::secrets
