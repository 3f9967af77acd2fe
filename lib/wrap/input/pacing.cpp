#include "wrap/input/pacing.hpp"

namespace hsh::wrap {
namespace {

using namespace std::chrono_literals;

std::chrono::milliseconds longest_wait(Pace pace, bool was_seen_waiting) {
  if (pace == Pace::patient) {
    return was_seen_waiting ? 30s : 5s;
  }
  return was_seen_waiting ? 500ms : settling_time + 10ms;
}

}  // namespace

Step next_step(Pace pace, const Readiness& command) {
  if (pace == Pace::at_once ||
      (command.reader == os::Reader::waiting && !command.has_unread_output)) {
    return Step::write;
  }
  if (command.waited >= longest_wait(pace, command.was_seen_waiting)) {
    return Step::give_up;
  }
  if (command.has_unread_output || command.quiet < settling_time) {
    return Step::wait;
  }
  if (command.reader == os::Reader::unknown) {
    // Each line then waits for settling_time, which would add up.
    constexpr std::size_t most_lines = 50;
    const bool is_worth_it = command.has_prompt || pace == Pace::brief;
    return is_worth_it && command.lines_waiting <= most_lines ? Step::write : Step::give_up;
  }
  // A command that prompts and never blocks on its input looks for it now and then.
  return command.has_prompt && !command.was_seen_waiting ? Step::give_up : Step::wait;
}

}  // namespace hsh::wrap
