#include "history/statements.hpp"

#include <algorithm>

#include "base/ascii.hpp"

namespace hsh::history {
namespace {

// What is longer is data, and lexing it again for each line would take quadratic time.
constexpr std::size_t longest_joined = std::size_t{64} * 1024;

std::string_view without_blank_lines(std::string_view text) {
  return text.substr(0, text.find_last_not_of('\n') + 1);
}

bool has_words(std::string_view prompt) {
  return std::ranges::any_of(prompt,
                             [](char c) { return !ascii::is_ascii(c) || ascii::is_alnum(c); });
}

// psql's db=> becomes db-> or db(>.
bool replaces_equals_sign(std::string_view first, std::string_view prompt) {
  const std::size_t sign = first.rfind('=');
  return sign != std::string_view::npos && prompt.size() == first.size() &&
         prompt.starts_with(first.substr(0, sign)) && prompt.ends_with(first.substr(sign + 1)) &&
         std::string_view("-'\"($*").find(prompt[sign]) != std::string_view::npos;
}

// The shapes that programs use for nothing else. SQL*Plus numbers the lines.
bool is_continuation_prompt(std::string_view first, std::string_view prompt, std::size_t lines) {
  const bool is_dots = prompt.find("..") != std::string_view::npos || prompt == "->";
  return (is_dots && !has_words(prompt)) || prompt.ends_with("...>") ||
         prompt == std::to_string(lines + 1) || replaces_equals_sign(first, prompt);
}

}  // namespace

bool continues_statement(std::string_view first_prompt, std::size_t lines, const Request& next,
                         const std::function<syntax::Completeness()>& completeness) {
  const std::string_view first = ascii::trimmed(first_prompt);
  const std::string_view prompt = ascii::trimmed(next.prompt);
  if (!prompt.empty() && prompt == first) {
    return false;
  }
  if (is_continuation_prompt(first, prompt, lines)) {
    return true;
  }
  if (next.follows_output) {
    return false;
  }
  // A prompt with words may be a question that the statement asks, or the next one's number.
  return prompt.empty() || has_words(prompt) ? completeness() == syntax::Completeness::open
                                             : completeness() != syntax::Completeness::complete;
}

bool StatementJoiner::continues(const Request& request) const {
  if (text_.empty() || text_.size() > longest_joined || request.number != last_number_ + 1) {
    return false;
  }
  const syntax::Language* language = language_();
  const auto lines = static_cast<std::size_t>(std::ranges::count(text_, '\n')) + 1;
  return language != nullptr && continues_statement(first_prompt_, lines, request, [&] {
           return syntax::completeness(text_, *language);
         });
}

std::string StatementJoiner::preceding(const Request& request) const {
  return continues(request) ? text_ + '\n' : "";
}

void StatementJoiner::begin(std::string_view text, const Request& request) {
  first_prompt_ = request.prompt;
  text_ = text.size() <= longest_joined ? text : "";
  last_number_ = request.number;
}

void StatementJoiner::add(std::string_view text, const Request& request) {
  if (continues(request)) {
    extend(text, request);
  } else {
    begin(text, request);
    store_.add(text);
  }
}

void StatementJoiner::extend(std::string_view text, const Request& request) {
  const std::string start(without_blank_lines(text_));
  text_.append("\n").append(text);
  last_number_ = request.number;
  if (const std::string_view whole = without_blank_lines(text_); whole != start) {
    store_.extend(whole);
  }
}

}  // namespace hsh::history
