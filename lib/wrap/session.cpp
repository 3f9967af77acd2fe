#include "wrap/session.hpp"

#include <poll.h>
#include <unistd.h>

#include <cerrno>

#include "wrap/filter_editing.hpp"
#include "wrap/input/type_ahead.hpp"

namespace hsh::wrap {
namespace {

// What a terminal hands over at once when more is waiting.
constexpr std::size_t full_read = 1024;

constexpr Milliseconds quiet_time{50};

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
      signals_(
          loop_,
          {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM, SIGTSTP, SIGCONT, SIGWINCH},
          [this](int number) { handle_signal(number); }),
      pty_(settings_for_command(terminal::Tty(STDIN_FILENO)), !options.filter),
      child_(start_command_early()),
      display_(STDIN_FILENO, streams_.output.get(), terminal::Capabilities::of_environment(),
               streams_.share_screen),
      crash_guard_(STDIN_FILENO, streams_.output.get(), display_.screen().capabilities().is_ansi),
      filter_(loop_, display_),
      output_(loop_, options, display_, filter_),
      input_queue_(loop_, options, pty_, output_),
      parts_{loop_, options, pty_, display_, output_, input_queue_, filter_},
      handler_(make_handler(parts_)),
      keyboard_(parts_, *handler_) {
  display_.external_editor = external_editor(options);
  parts_.wake_keyboard = [this] { follow_timer_.start(Milliseconds(0)); };
  parts_.can_retype = [this] { return keyboard_.can_retype(); };
  input_queue_.on_tcsetattr = parts_.wake_keyboard;
  input_queue_.on_hidden_flush = [this] {
    if (handler_->drop_held_lines()) {
      keyboard_.take_held();
    }
  };
  keyboard_.on_signal_key = [this](int number) { note_signal_key(number); };
  if (options.completion.remember) {
    output_.on_lines = [this](std::string_view lines) { keyboard_.profile().words.add(lines); };
  }
}

std::unique_ptr<Child> Session::start_command(Invocation invocation) {
  invocation.environment.insert(options_.environment.begin(), options_.environment.end());
  if (options_.terminal_name) {
    invocation.environment["TERM"] = *options_.terminal_name;
  }
  pty_.copy_size_from(STDIN_FILENO);
  return std::make_unique<Child>(invocation, pty_, streams_.on_terminal,
                                 options_.arguments_to_mirror);
}

// The command can load while hsh reads its own files, unless a mistake in those should keep it from
// running, lines that were typed ahead must reach its terminal first, or its prompt could reach the
// screen by another way before the terminal is raw.
std::unique_ptr<Child> Session::start_command_early() {
  pollfd typed{STDIN_FILENO, POLLIN, 0};
  if (options_.command.empty() || options_.filter || !options_.completion.word_files.empty() ||
      options_.log_file || streams_.share_screen || poll(&typed, 1, 0) != 0) {
    return nullptr;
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
  parts_.command = child_->pid();
  pty_.set_command(parts_.command);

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
  keyboard_.type(std::move(early_keys));
  report_watch_.start(child_->descriptor());
  quiet_timer_.start(quiet_time);
  while (!status_) {
    show();
    output_watch_.start(pty_.master());
    settings_watch_.start(pty_.tcsetattr_edges());
    keys_watch_.start(has_terminal_ ? STDIN_FILENO : -1);
    loop_.run_once(!std::exchange(keys_are_streaming_, false));
  }
  output_watch_.stop();
  finish(*status_);
  return *status_;
}

void Session::start_filter() {
  const auto handle = [this](const Message& message) {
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
  filter_.start(options_, {parts_.command, pty_.master(),
                           keyboard_.profile().words.standard.break_characters, handle, warn});
}

void Session::show() {
  input_queue_.end_batch();
  // A wait for a helper is ended by SIGHUP first.
  if (output_.has_lost_terminal() && !loop_.is_waiting()) {
    lose_terminal();
  }
  if (has_terminal_ && !keyboard_.awaits_echo() && !keys_are_streaming_) {
    display_.update();
    display_.flush();
  }
}

void Session::relay_output() {
  // A helper may have the terminal, and a filter must see the output first, if it wants to.
  const terminal::Tty& tty = display_.tty();
  if (loop_.is_waiting() && (display_.is_lent() || (!tty.is_as_set() && !tty.is_hung_up()) ||
                             (filter_.is_busy() && filter_.wants(Tag::output)))) {
    output_watch_.stop();
    return;
  }
  read_output();
  if (loop_.is_waiting()) {
    show();
  } else if (pty_.has_seen_flush() || !pty_.has_edges()) {
    follow_settings(Keyboard::Keys::later);
  }
}

// Returns false if the command has written nothing.
bool Session::read_output() {
  const std::optional<std::string_view> output = pty_.read(buffer_);
  if (!output || output->empty()) {
    return false;
  }
  // While a helper is waited for, the keyboard is in the middle of a key.
  const auto follow_command = [this] {
    if (loop_.is_waiting()) {
      follow_timer_.start(Milliseconds(0));
    } else if (!status_) {
      keyboard_.proceed(Keyboard::Keys::later);
    }
  };
  if (!keyboard_.is_editing() && (options_.filter || output_.on_lines)) {
    follow_command();  // It may read lines again, and this is then for the filter and for -r.
  }
  input_queue_.end_batch();
  keyboard_.note_output();
  const bool was_on_alternate_screen = display_.tracker().is_on_alternate_screen();
  const bool has_news = handler_->take_output(*output);
  input_queue_.note_output(*output);
  quiet_timer_.start(quiet_time);
  if (has_news || options_.password_prompt ||
      was_on_alternate_screen != display_.tracker().is_on_alternate_screen()) {
    follow_command();
  }
  if (mirror_) {
    mirror_->copy_from(parts_.command);
  }
  return true;
}

void Session::read_keys() {
  if (!has_terminal_) {
    return;
  }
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

void Session::follow_settings(Keyboard::Keys keys) {
  input_queue_.catch_up();
  follow_timer_.stop();
  if (!status_) {
    keyboard_.proceed(keys);
  }
  if (has_terminal_) {
    take_terminal();
  }
}

void Session::note_quiet() {
  output_.note_quiet();
  if (!has_terminal_ || !keyboard_.is_editing()) {
    return;
  }
  if ((pty_.settings().c_oflag & OPOST) != 0) {
    display_.process_output_while_quiet();
  }
  if (display_.tracker().hides_cursor() && output_.has_prompt() && pty_.has_waiting_reader(true)) {
    display_.show_cursor();
  }
}

}  // namespace hsh::wrap
