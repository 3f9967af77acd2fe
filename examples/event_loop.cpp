// A program that waits for two things: the user's keys, and a clock. Each line that is entered
// comes back a second later, above whatever is being typed by then.

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <clocale>
#include <csignal>
#include <deque>
#include <hsh/terminal.hpp>

namespace {

using Clock = std::chrono::steady_clock;
using std::chrono::milliseconds;

struct Reminder {
  Clock::time_point due;
  std::string text;
};

// The time until the editor or a reminder needs attention, or -1 if neither will.
int time_to_wait(const hsh::Editor& editor, const std::deque<Reminder>& reminders) {
  std::optional<milliseconds> wait = editor.timeout();
  if (!reminders.empty()) {
    const auto left = std::chrono::ceil<milliseconds>(reminders.front().due - Clock::now());
    wait = std::clamp(left, milliseconds(0), wait.value_or(milliseconds::max()));
  }
  return wait ? static_cast<int>(wait->count()) : -1;
}

}  // namespace

int main() {
  std::setlocale(LC_ALL, "");
  // It need only interrupt poll.
  std::signal(SIGWINCH, [](int) {});
  hsh::Editor editor("remind");
  hsh::Terminal terminal(editor);
  std::deque<Reminder> reminders;

  hsh::Outcome outcome = terminal.begin_line("remind> ");
  while (outcome != hsh::Outcome::end_of_input) {
    if (outcome != hsh::Outcome::editing) {
      if (outcome == hsh::Outcome::accepted) {
        reminders.push_back({Clock::now() + std::chrono::seconds(1), editor.text()});
      }
      outcome = terminal.begin_line("remind> ");
      continue;
    }
    pollfd input{STDIN_FILENO, POLLIN, 0};
    const int ready = poll(&input, 1, time_to_wait(editor, reminders));
    if (ready < 0) {
      terminal.resize();
    } else if (ready > 0) {
      std::array<char, 4096> keys{};
      const ssize_t size = read(STDIN_FILENO, keys.data(), keys.size());
      outcome = size > 0 ? terminal.feed({keys.data(), static_cast<std::size_t>(size)})
                         : hsh::Outcome::end_of_input;
    } else if (!reminders.empty() && reminders.front().due <= Clock::now()) {
      terminal.print("Reminder: " + reminders.front().text);
      reminders.pop_front();
    } else {
      outcome = terminal.time_out();
    }
  }
}
