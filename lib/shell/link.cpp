#include "shell/link.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <thread>
#include <utility>

#include "base/escape_parser.hpp"
#include "base/strings.hpp"
#include "wrap/process/helper_wait.hpp"

namespace hsh::shell {
namespace {

using terminal::Milliseconds;
using terminal::Reentry;

// bash misses a signal that comes just before its read(2).
constexpr Milliseconds signal_interval{20};
constexpr Milliseconds deaf_after{2000};
constexpr Milliseconds longest_trap{200};
// A line that comes all at once is entered before then.
constexpr Milliseconds names_delay{10};
constexpr Milliseconds look_interval{10};
constexpr Milliseconds first_look_at_completion{30};
// A quick command's report is read at its mark, without a round of the loop for each write.
constexpr Milliseconds listening_delay{20};
// More than these, right after a key that runs a command, are a paste for the line.
constexpr std::size_t most_keys_ahead = 256;

}  // namespace

ShellLink::ShellLink(wrap::Parts& parts, Mailbox& mailbox, Shell::Kind kind)
    : parts_(parts),
      mailbox_(mailbox),
      kind_(kind),
      reports_(
          parts.loop, [this] { read_and_pause(); }, Reentry::allowed),
      listening_(
          parts.loop, [this] { reports_.start(mailbox_.descriptor()); }, Reentry::allowed),
      repeat_(
          parts.loop, [this] { signal_again(); }, Reentry::allowed),
      names_timer_(parts.loop, [this] { post("_hsh_report names _hsh_commands"); }) {
  reports_.start(mailbox_.descriptor());
}

void ShellLink::open(std::string_view head) {
  is_open_ = true;
  head_rows_ = std::ranges::count(head, '\n');
}

void ShellLink::settle() {
  if (std::exchange(may_be_in_trap_, false)) {
    wait_for_trap(true);
  }
}

// This blocks, for as long as the shell takes to wake and run a few builtins.
void ShellLink::wait_for_trap(bool to_end) {
  const terminal::TimePoint start = parts_.loop.now();
  terminal::TimePoint signalled_at = start;
  while (mailbox_.has_untaken_request() || (to_end && parts_.pty.reader() == os::Reader::absent &&
                                            parts_.loop.since(start) < longest_trap)) {
    if (parts_.loop.since(signalled_at) >= signal_interval) {
      signalled_at = parts_.loop.now();
      signal_again();
    }
    read_reports();
    std::this_thread::sleep_for(std::chrono::microseconds(50));
  }
}

void ShellLink::ask_for_names() {
  if (is_open_) {
    names_timer_.start(names_delay);
  }
}

void ShellLink::close() {
  settle();
  names_timer_.stop();
  is_open_ = false;
  repeat_.stop();
  reports_.stop();
  listening_.start(listening_delay);
}

void ShellLink::reset() {
  may_be_in_trap_ = false;
  repeat_.stop();
  listening_.stop();
  mailbox_.drop_requests();
  reports_.start(mailbox_.descriptor());
}

void ShellLink::read_reports() {
  if (const std::optional<Report> names = mailbox_.take("names")) {
    on_names(*names);
  }
}

// bash writes each line of a listing by itself, and would have to wake hsh for each.
void ShellLink::read_and_pause() {
  reports_.stop();
  listening_.start(Milliseconds(1));
  read_reports();
}

bool ShellLink::post(const std::string& command) {
  reports_.start(mailbox_.descriptor());
  if (is_deaf_ || !mailbox_.post(command)) {
    return false;
  }
  posted_at_ = parts_.loop.now();
  may_be_in_trap_ = true;
  signal_again();
  return true;
}

void ShellLink::signal_again() {
  if (!mailbox_.has_untaken_request()) {
    return;
  }
  if (parts_.loop.since(posted_at_) > deaf_after) {
    is_deaf_ = true;
    mailbox_.drop_requests();
    on_deaf();
  } else {
    kill(parts_.command, SIGURG);
    repeat_.start(signal_interval);
  }
}

// snippets/bash.sh says why bash does not run the command in its trap.
bool ShellLink::start(const std::string& command) {
  if (kind_ != Shell::Kind::bash) {
    return post(command);
  }
  if (!post('+' + command)) {
    return false;
  }
  wait_for_trap(false);
  if (is_deaf_ || mailbox_.take("read-only")) {
    return false;
  }
  echo_ = wrap::echoes_lines(parts_.pty.settings()) ? "\r\n" : "";
  parts_.pty.write("\n");
  return true;
}

std::optional<Report> ShellLink::ask(const std::string& command, editor::Editor& editor,
                                     Line line) {
  was_noticed_ = false;
  mailbox_.renew();
  mailbox_.take("answer");  // that of a command that was given up
  if (puts_off_key() || !is_open_ || !start(command)) {
    return std::nullopt;
  }
  const wrap::Prompt prompt = parts_.display.tracker().prompt();
  editor_ = &editor;
  state_ = State::waiting;
  if (line == Line::is_erased) {
    parts_.display.erase_prompt();
    parts_.display.use(nullptr);
    parts_.display.flush();
    left_row_ = "";
  }
  wait();
  if (left_row_) {
    restore_screen(prompt);
  }
  editor_ = nullptr;
  may_be_in_trap_ = false;
  new_prompt_.clear();
  if (state_ != State::answered && !is_deaf_) {
    on_abandoned();
  }
  return state_ == State::answered ? mailbox_.take("answer") : std::nullopt;
}

void ShellLink::wait() {
  terminal::DescriptorWatch keys(
      parts_.loop, [this] { pass_keys(); }, Reentry::allowed);
  terminal::Timer look(parts_.loop, {}, Reentry::allowed);
  bool was_resized = false;
  {
    const terminal::SignalWatch resizes(
        parts_.loop, {SIGWINCH},
        [&](int) {
          was_resized = true;
          parts_.pty.copy_size_from(STDIN_FILENO);
        },
        Reentry::allowed);
    std::optional<terminal::TimePoint> interrupted_at;
    // A key's command may want keys at once. Most completions are over before a look is due.
    look.start(left_row_ ? look_interval : first_look_at_completion);
    const auto is_over = [&] {
      if (state_ == State::answered || state_ == State::abandoned || is_deaf_) {
        return true;
      }
      if (look.is_set()) {
        return false;
      }
      look.start(look_interval);
      // A read-only prompt has no mark.
      if (state_ == State::awaiting_prompt && !new_prompt_.empty() &&
          parts_.pty.has_waiting_reader(true) && !parts_.pty.has_output()) {
        return take(Mark::prompt);
      }
      const bool passes_keys = wants_keys() && !parts_.display.tty().is_hung_up();
      keys.start(passes_keys ? STDIN_FILENO : -1);
      if (passes_keys && left_row_ && editor_->input().size() <= most_keys_ahead) {
        parts_.pty.write(editor_->input().take_typed());
      }
      return kill(parts_.command, 0) < 0 ||
             (interrupted_at && !passes_keys && parts_.loop.since(*interrupted_at) > deaf_after);
    };
    while (!wrap::HelperWait{parts_.loop, parts_.display}.until(is_over)) {
      was_noticed_ = true;
      editor_->input().take_typed();
      interrupted_at = interrupted_at.value_or(parts_.loop.now());
      const char key = terminal::special_key(parts_.pty.settings(), VINTR).value_or('\003');
      parts_.pty.write({&key, 1});
    }
  }
  if (was_resized) {
    raise(SIGWINCH);
  }
}

// Until something asks for keys, they stay in the user's terminal, for the editor.
bool ShellLink::wants_keys() const {
  if (state_ != State::waiting) {
    return false;
  }
  const bool shows_prompt = left_row_ && parts_.display.tracker().has_text();
  const bool reads =
      !wrap::is_canonical(parts_.pty.settings()) ||
      (!mailbox_.has_untaken_request() && parts_.pty.has_waiting_reader(shows_prompt));
  // Output may have the mark that ends the command. After it, the snippet reads what is left.
  return reads && !parts_.pty.has_output();
}

void ShellLink::pass_keys() const {
  std::array<char, 1024> buffer{};
  if (!wants_keys()) {
    return;
  }
  const ssize_t length = read_some(STDIN_FILENO, buffer);
  std::string keys(buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(length, 0)));
  parts_.display.reports().route(keys, false);
  parts_.display.take_report(keys);
  parts_.pty.write(keys);
}

std::string_view ShellLink::filter(std::string_view text) {
  if (!is_asking()) {
    return text;
  }
  if (state_ == State::awaiting_prompt) {
    new_prompt_ += text;
    return {};
  }
  for (; !text.empty() && !echo_.empty(); echo_.erase(0, 1)) {
    text.remove_prefix(text.front() == echo_.front() ? 1 : 0);
  }
  if (!text.empty()) {
    give_screen();
  }
  return text;
}

bool ShellLink::take(Mark mark) {
  if (!is_asking() || state_ == State::answered || state_ == State::abandoned) {
    return mark == Mark::answer;
  }
  if (mark == Mark::answer) {
    state_ = kind_ == Shell::Kind::bash ? State::awaiting_prompt : State::answered;
    return true;
  }
  // The old prompt stays. What bash has written before the new one is news of its jobs.
  std::string news = std::exchange(new_prompt_, {});
  news.resize(start_of_last_line(news));
  for (std::ptrdiff_t rows = head_rows_; rows > 0 && !news.empty(); --rows) {
    news.pop_back();
    news.resize(start_of_last_line(news));
  }
  if (!news.empty()) {
    give_screen();
    parts_.output.take(parts_.display.tracker().has_text() ? "\r\n" + news : news);
  }
  state_ = mark == Mark::prompt ? State::answered : State::abandoned;
  return mark == Mark::prompt;
}

void ShellLink::give_screen() {
  if (!left_row_) {
    was_noticed_ = true;
    parts_.display.keep_line();
    parts_.display.use(nullptr);
    left_row_ = parts_.display.tracker().prompt().text;
  }
}

void ShellLink::restore_screen(const wrap::Prompt& prompt) {
  wrap::Display& display = parts_.display;
  const std::string row = display.tracker().prompt().text;
  const bool is_unchanged = row == std::exchange(left_row_, {});
  if (state_ == State::answered || is_deaf_) {
    parts_.pty.make_canonical();
    editor_->input().type(parts_.pty.take_unread());
    if (without_sequences(row).empty()) {
      display.relay('\r' + display.screen().capabilities().erase_to_end_of_row);
    } else if (is_unchanged) {
      display.erase_prompt();
    } else {
      display.relay("\r\n");
    }
    display.relay(prompt.text);
  }
  display.use(editor_);
}

}  // namespace hsh::shell
