#include "wrap/input/secrets.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "base/ascii.hpp"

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

}  // namespace hsh::wrap
