#include "history/pattern.hpp"

#include <array>
#include <stdexcept>

namespace hsh::history {

Pattern::Pattern(const std::string& expression, Case letter_case) : expression_(expression) {
  auto compiled = std::make_unique<regex_t>();
  const int flags = REG_EXTENDED | REG_NOSUB | (letter_case == Case::ignored ? REG_ICASE : 0);
  if (const int error = regcomp(compiled.get(), expression.c_str(), flags)) {
    std::array<char, 256> cause{};
    regerror(error, compiled.get(), cause.data(), cause.size());
    throw std::invalid_argument("regular expression '" + expression + "': " + cause.data());
  }
  compiled_.reset(compiled.release(), [](regex_t* each) {
    regfree(each);
    delete each;
  });
}

bool Pattern::found_in(std::string_view text) const {
  const std::string terminated(text);
#ifdef REG_STARTEND
  // This lets the search go on past a null byte.
  regmatch_t range{0, static_cast<regoff_t>(text.size())};
  return regexec(compiled_.get(), terminated.c_str(), 1, &range, REG_STARTEND) == 0;
#else
  return regexec(compiled_.get(), terminated.c_str(), 0, nullptr, 0) == 0;
#endif
}

}  // namespace hsh::history
