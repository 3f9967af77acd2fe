#include "wrap/session.hpp"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <cerrno>

#include "wrap/filter/editing.hpp"
#include "wrap/input/type_ahead.hpp"

namespace hsh::wrap {
namespace {

constexpr std::size_t buffer_size = std::size_t{64} * 1024;
// What a terminal hands over at once when more is waiting.
constexpr std::size_t full_read = 1024;

termios settings_for_command(const terminal::Tty& tty) {
  termios settings = tty.cooked();
  if (!tty.is_foreground()) {
    // These may be the settings of the shell's own editor.
    settings.c_lflag |= ICANON | ECHO;
    settings.c_iflag |= ICRNL;
  }
  return settings;
}

}  // namespace

Session::Session(const Options& options, const MakeHandler& make_handler)
    : options_(options),
      streams_(Streams::of_process()),
      display_(STDIN_FILENO, streams_.output.get(), terminal::Capabilities::of_environment(),
               streams_.share_screen),
      crash_guard_(STDIN_FILENO, streams_.output.get(), display_.screen().capabilities().is_ansi),
      signals_({SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM, SIGTSTP, SIGCONT,
                SIGWINCH}),
      pty_(settings_for_command(display_.tty()), !options.filter),
      output_(options, display_, filter_),
      input_queue_(pty_),
      parts_{options, pty_, display_, output_, input_queue_, filter_},
      child_(start_command_early()),
      handler_(make_handler(parts_)),
      keyboard_(parts_, *handler_),
      buffer_(buffer_size) {
  display_.external_editor = external_editor(options);
  keyboard_.on_signal_key = [this](int number) { note_signal_key(number); };
  if (options.completion.remember) {
    output_.on_lines = [this](std::string_view lines) { keyboard_.profile().words.add(lines); };
  }
}

Child Session::start_command(Invocation invocation) {
  if (options_.terminal_name) {
    invocation.environment["TERM"] = *options_.terminal_name;
  }
  pty_.copy_size_from(STDIN_FILENO);
  return {invocation, pty_, streams_.on_terminal, options_.arguments_to_mirror};
}

// The command can load while hsh reads its own files, unless a mistake in those should keep it from
// running, lines that were typed ahead must reach its terminal first, or its prompt could reach the
// screen by another way before the terminal is raw.
std::optional<Child> Session::start_command_early() {
  pollfd typed{STDIN_FILENO, POLLIN, 0};
  if (options_.command.empty() || options_.filter || !options_.completion.word_files.empty() ||
      streams_.share_screen || poll(&typed, 1, 0) != 0) {
    return std::nullopt;
  }
  return start_command({options_.command});
}

int Session::run() {
  std::string early_keys = display_.tty().is_foreground() ? take_waiting_lines(STDIN_FILENO) : "";
  take_terminal();
  if (!child_) {
    early_keys = handler_->take_early_lines(std::move(early_keys));
    child_ = start_command(handler_->invocation());
  }
  parts_.command = child_->wait_for_start();

  // What follows must not be inherited by the command.
  const terminal::Disposition broken_pipe(SIGPIPE, SIG_IGN);
  const terminal::Disposition file_too_large(SIGXFSZ, SIG_IGN);
  if (options_.renice) {
    [[maybe_unused]] const int niceness = nice(1);
  }
  if (options_.arguments_to_mirror != nullptr) {
    mirror_.emplace(options_.arguments_to_mirror, options_.command.size());
  }
  if (options_.filter) {
    start_filter();
  }
  keyboard_.type(early_keys);
  while (!status_) {
    show();
    wait_for_events();
  }
  finish(*status_);
  return *status_;
}

void Session::start_filter() {
  const auto obey = [this](const Message& message) {
    if (message.tag == Tag::show) {
      output_.show_for_filter(message.text);
    } else {
      apply_message(message, keyboard_.profile());
    }
  };
  const auto warn = [this](const std::string& message) {
    display_.warn(message);
    display_.flush();
  };
  filter_.start(options_, {STDIN_FILENO, display_.output(), parts_.command, pty_.master(),
                           keyboard_.profile().words.standard.break_characters, obey, warn});
}

void Session::show() {
  if (output_.has_lost_terminal()) {
    lose_terminal();
  }
  if (has_terminal_ && !keyboard_.awaits_echo() && !keys_are_streaming_) {
    display_.update();
    display_.flush();
  }
}

void Session::wait_for_events() {
  enum Source { output, settings, reading, signals, keys, report, filter, source_count };
  const auto master_events = static_cast<short>(POLLIN | (input_queue_.needs_room() ? POLLOUT : 0));
  std::array<pollfd, source_count> sources{{
      {pty_.master(), master_events, 0},
      {pty_.settings_notice(), POLLIN, 0},
      {input_queue_.watches_reading() ? pty_.reading_notice() : -1, POLLIN, 0},
      {signals_.descriptor(), POLLIN, 0},
      {has_terminal_ ? STDIN_FILENO : -1, POLLIN, 0},
      {child_->descriptor(), POLLIN, 0},
      {filter_.descriptor(), POLLIN, 0},
  }};
  const Timer next = keyboard_.timer()
                         .or_sooner(output_.timer())
                         .or_sooner(input_queue_.timer())
                         .or_sooner(handler_->timer())
                         .or_sooner(foreground_timer_)
                         .or_sooner(script_timer_);
  const bool has_work = keyboard_.has_work();
  const bool must_not_sleep = std::exchange(keys_are_streaming_, false) || has_work;
  const int ready = poll(sources.data(), sources.size(), must_not_sleep ? 0 : next.timeout());
  const auto is_ready = [&](Source source) { return ready > 0 && sources[source].revents != 0; };

  if (is_ready(output) && (sources[output].revents & ~POLLOUT) != 0) {
    read_output();
  }
  if (is_ready(settings) || pty_.has_seen_flush() ||
      (is_ready(output) && sources[settings].fd < 0)) {
    follow_settings();
  } else if (is_ready(reading) || (is_ready(output) && input_queue_.needs_room())) {
    input_queue_.catch_up();
  }
  while (const std::optional<int> number = is_ready(signals) ? signals_.take() : std::nullopt) {
    handle_signal(*number);
  }
  if (const std::optional<int> status = is_ready(report) ? child_->take_report() : std::nullopt) {
    handle_report(*status);
    return;  // Keys that wait are for whoever has the terminal next.
  }
  if (is_ready(keys) && has_terminal_) {
    read_keys();
  } else if (has_work && ready == 0) {
    keyboard_.work();
  }
  if (is_ready(filter) && !filter_.has_failed()) {
    filter_.listen();
  }
  if (next.timeout() == 0) {
    wake();
  }
}

// False if there was none.
bool Session::read_output() {
  const std::optional<std::string_view> output = pty_.read(buffer_);
  if (!output || output->empty()) {
    return false;
  }
  if (keyboard_.is_reading_secret() && !status_) {
    keyboard_.proceed();  // Echo may be on again, and this is then for the log and the filter.
  }
  keyboard_.note_output();
  const bool was_on_alternate_screen = display_.tracker().is_on_alternate_screen();
  const bool has_news = handler_->take_output(*output);
  if (output_.asks_for_password()) {
    input_queue_.distrust();
  }
  if (!status_ && (has_news || options_.password_prompt ||
                   was_on_alternate_screen != display_.tracker().is_on_alternate_screen())) {
    keyboard_.proceed();
  }
  if (mirror_) {
    mirror_->copy_from(parts_.command);
  }
  return true;
}

void Session::read_keys() {
  const ssize_t length = read_some(STDIN_FILENO, buffer_);
  if (length <= 0) {
    if (length == 0 || errno != EAGAIN) {
      lose_terminal();
    }
    return;
  }
  // Painting a long line after each piece of it would take time by the square of its length.
  keys_are_streaming_ = static_cast<std::size_t>(length) >= full_read;
  keyboard_.type({buffer_.data(), static_cast<std::size_t>(length)});
  if (mirror_) {
    mirror_->copy_from(parts_.command);
  }
}

void Session::follow_settings() {
  input_queue_.catch_up();
  keyboard_.proceed();
  if (has_terminal_) {
    take_terminal();
  }
}

void Session::wake() {
  if (input_queue_.timer().timeout() == 0) {
    input_queue_.catch_up();
  }
  if (handler_->timer().timeout() == 0) {
    handler_->wake();
    keyboard_.proceed();
  }
  keyboard_.wake();
  output_.wake();
  if (script_timer_.rings()) {
    pass_signal_to_script();
  }
  if (foreground_timer_.rings()) {
    resume();
  }
}

}  // namespace hsh::wrap
