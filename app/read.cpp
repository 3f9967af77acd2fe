#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <optional>

#include "app/actions.hpp"
#include "base/limits.hpp"
#include "base/os/process.hpp"
#include "terminal/driver.hpp"
#include "terminal/signals.hpp"
#include "wrap/input/type_ahead.hpp"
#include "wrap/output/output.hpp"
#include "wrap/profile.hpp"
#include "wrap/streams.hpp"

namespace hsh::app {
namespace {

// How much can be read without taking anything after a newline from whoever reads next.
std::size_t safe_to_read(std::span<char> buffer) {
  if (lseek(STDIN_FILENO, 0, SEEK_CUR) >= 0) {
    return buffer.size();  // What is too much can be put back.
  }
  const std::string_view waiting(buffer.data(), os::peek_in_pipe(STDIN_FILENO, buffer));
  return std::min(waiting.find('\n'), std::max<std::size_t>(waiting.size(), 1) - 1) + 1;
}

int copy_one_line() {
  std::string line;
  std::array<char, 16384> buffer{};
  for (bool is_whole = false; !is_whole;) {
    const ssize_t length = read_some(STDIN_FILENO, {buffer.data(), safe_to_read(buffer)});
    if (length < 0) {
      throw_errno("cannot read stdin");
    }
    if (length == 0 && line.empty()) {
      return EXIT_FAILURE;
    }
    const std::string_view bytes(buffer.data(), static_cast<std::size_t>(length));
    const std::size_t end = bytes.find('\n');
    line += bytes.substr(0, end);
    if (line.size() > limits::line_bytes) {
      throw std::runtime_error("the line on stdin is past the limit of " +
                               limits::in_words(limits::line_bytes));
    }
    if (end != std::string_view::npos) {
      lseek(STDIN_FILENO, static_cast<off_t>(end + 1) - length, SEEK_CUR);
    }
    is_whole = length == 0 || end != std::string_view::npos;
  }
  print(line + '\n');
  return EXIT_SUCCESS;
}

}  // namespace

int read_one_line(const wrap::Options& options) {
  if (isatty(STDIN_FILENO) == 0) {
    return copy_one_line();
  }
  const wrap::Streams streams = wrap::Streams::of_process();
  terminal::EventLoop loop;
  terminal::Driver driver(STDIN_FILENO, streams.output.get(),
                          terminal::Capabilities::of_environment());
  const bool is_ansi = driver.screen().capabilities().is_ansi;
  const terminal::CrashGuard crash_guard(STDIN_FILENO, streams.output.get(), is_ansi);
  driver.external_editor = wrap::external_editor(options);

  driver.follows_echo = false;
  driver.set_secret((terminal::hides_lines(driver.tty().cooked()) && !options.always_echo) ||
                    wrap::is_password_prompt(options.prompt.substitute.value_or(""), options));
  const bool has_history = (options.history.file || !options.name.empty()) && !driver.is_secret();
  const history::Location location =
      has_history ? wrap::history_location(options.history, options.name) : history::Location{};
  wrap::Profile profile(options, options.name, location, loop, driver, warner(options));
  profile.refresh();
  profile.editor.set_prompt(wrap::restyled("", options.prompt, is_ansi));

  driver.attach(&profile.editor);
  const editor::Outcome outcome = driver.read_line(loop, options.first_text);
  wrap::put_back(STDIN_FILENO, profile.editor.take_unread());
  if (outcome == editor::Outcome::end_of_input) {
    return EXIT_FAILURE;
  }
  if (outcome != editor::Outcome::accepted) {
    // The script that asks gets the signal too, as it would from the terminal.
    const int number = outcome == editor::Outcome::interrupt ? SIGINT : SIGQUIT;
    terminal::signal_rest_of_group(number);
    terminal::die_by(number);
  }
  const std::string answer = profile.words.without_appended(profile.editor.text());
  if (!profile.setup.skips_history) {
    profile.history.add(answer);
  }
  profile.history.close();
  print(profile.setup.with_newlines(answer) + '\n');
  return EXIT_SUCCESS;
}

}  // namespace hsh::app
