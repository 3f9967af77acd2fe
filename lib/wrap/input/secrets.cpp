#include "wrap/input/secrets.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "base/ascii.hpp"
#include "base/strings.hpp"

namespace hsh::wrap {

Verdict judge(const PendingLine& line, Reading reading, EchoHistory echo) {
  if (line.is_exempt || (line.had_echo && line.reader == os::Reader::waiting)) {
    return Verdict::store;
  }
  if (!line.had_echo) {
    return Verdict::drop;
  }
  if (reading == Reading::not_yet) {
    return Verdict::wait;
  }
  // Where a reader cannot be seen, one that takes the line at once must have been waiting.
  const bool was_awaited = line.reader == os::Reader::unknown && line.answers_settled_prompt &&
                           reading == Reading::at_once;
  return echo == EchoHistory::always_on || (echo == EchoHistory::unknown && was_awaited)
             ? Verdict::store
             : Verdict::drop;
}

bool speaks_of_secret(std::string_view prompt) {
  constexpr std::array words{"pass", "pin", "secret", "token", "key", "code"};
  const std::string lower = ascii::lower_case(prompt);
  return std::ranges::any_of(
      words, [&](const char* word) { return lower.find(word) != std::string::npos; });
}

bool has_prompt_for_secret(std::string_view output) {
  while (!output.empty()) {
    std::string_view line = take_line(output);
    line = line.substr(0, line.find_last_not_of(' ') + 1);
    if ((line.ends_with(':') && speaks_of_secret(line)) ||
        ascii::lower_case(line).find("password:") != std::string::npos) {
      return true;
    }
  }
  return false;
}

}  // namespace hsh::wrap
