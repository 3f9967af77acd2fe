#include "wrap/output/prompt_style.hpp"

#include "base/escape_parser.hpp"

namespace hsh::wrap {
namespace {

std::string_view without_trailing_blanks(std::string_view text) {
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

}  // namespace

std::string restyled(const std::string& prompt, const PromptOptions& options, bool can_color) {
  std::string text = options.substitute.value_or(prompt);
  if (options.strip_colors) {
    text = without_sequences(text, true);
  }
  const bool is_plain = !text.empty() && text.find_first_of("\033\1\2") == std::string::npos;
  return options.color && is_plain && can_color ? *options.color + text + "\033[m" : text;
}

bool is_password_prompt(std::string_view prompt, const Options& options) {
  return options.password_prompt &&
         without_trailing_blanks(without_sequences(prompt))
             .ends_with(without_trailing_blanks(*options.password_prompt));
}

}  // namespace hsh::wrap
