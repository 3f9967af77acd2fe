#include "compat/readline/inside.hpp"

#include <chrono>
#include <cstdlib>
#include <utility>

#include "base/os/loader.hpp"
#include "compat/readline/input.hpp"
#include "compat/readline/library.hpp"

namespace hsh::compat {
namespace {

constexpr std::string_view status_query = "\033[5n";
constexpr std::string_view status_answer = "\033[0n";
constexpr std::chrono::seconds longest_answer_time{1};

bool is_answer_due = false;

}  // namespace

inside::Inside* inside_hsh() {
  // Never destroyed, like the editor that uses its history.
  static auto* const instance = []() -> inside::Inside* {
    const std::optional<std::string> settings = os::offered_settings();
    if (!settings || settings->empty() || settings == "0") {
      return nullptr;
    }
    std::atexit([] { error_of([] { inside_hsh()->close(); }); });
    return new inside::Inside(inside::Settings::decode(*settings));
  }();
  return instance;
}

void wake_program() {
  if (!std::exchange(is_answer_due, true)) {
    library().display.write(status_query);
  }
}

bool take_wake_up() {
  if (!std::exchange(is_answer_due, false)) {
    return false;
  }
  std::string keys;
  for (int key = 0; !keys.ends_with(status_answer) && key_arrives(longest_answer_time) &&
                    (key = next_key()) >= 0;) {
    keys += static_cast<char>(key);
  }
  keys.resize(keys.size() - (keys.ends_with(status_answer) ? status_answer.size() : 0));
  library().editor.input().type(keys);
  return true;
}

}  // namespace hsh::compat
