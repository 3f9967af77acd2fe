#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <optional>

#include "app/actions.hpp"
#include "base/limits.hpp"
#include "terminal/read_line.hpp"
#include "terminal/signals.hpp"
#include "wrap/input/type_ahead.hpp"
#include "wrap/output/output.hpp"
#include "wrap/output/shown.hpp"
#include "wrap/profile.hpp"
#include "wrap/streams.hpp"

namespace hsh::app {
namespace {

class Asker : public terminal::Console {
 public:
  using Console::Console;
  bool is_secret = false;

 private:
  editor::View view() const override {
    return is_secret ? wrap::masked(Console::view(), Charset::of_locale(), stars_)
                     : Console::view();
  }

  mutable std::string stars_;
};

// One byte at a time, so that the next line is left for whoever reads next.
int copy_one_line() {
  std::string line;
  char byte = 0;
  ssize_t length = 0;
  while ((length = read_some(STDIN_FILENO, {&byte, 1})) == 1 && byte != '\n') {
    if (line.size() == limits::line_bytes) {
      throw std::runtime_error("the line on stdin is past the limit of " +
                               limits::in_words(limits::line_bytes));
    }
    line += byte;
  }
  if (length < 0) {
    throw_errno("cannot read stdin");
  }
  if (length == 0 && line.empty()) {
    return EXIT_FAILURE;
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
  Asker console(STDIN_FILENO, streams.output.get(), terminal::Capabilities::of_environment());
  const bool is_ansi = console.screen().capabilities().is_ansi;
  const terminal::CrashGuard crash_guard(STDIN_FILENO, streams.output.get(), is_ansi);
  console.external_editor = wrap::external_editor(options);

  const termios settings = console.tty().cooked();
  console.is_secret = ((settings.c_lflag & (ICANON | ECHO)) == ICANON && !options.always_echo) ||
                      wrap::is_password_prompt(options.prompt.substitute.value_or(""), options);
  const bool has_history = (options.history.file || !options.name.empty()) && !console.is_secret;
  const history::Location location =
      has_history ? wrap::history_location(options.history, options.name) : history::Location{};
  const wrap::Warn warn = options.warnings ? wrap::Warn(complain) : [](const std::string&) {};
  wrap::Profile profile(options, options.name, location, console, warn);
  profile.refresh();
  profile.editor.set_prompt(wrap::restyled("", options.prompt, is_ansi));

  const editor::Outcome outcome = terminal::read_line(profile.editor, console, options.first_text);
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
  if (!profile.setup.forgets_line) {
    profile.history.add(profile.editor.text());
  }
  profile.history.close();
  print(profile.setup.with_newlines(profile.editor.text()) + '\n');
  return EXIT_SUCCESS;
}

}  // namespace hsh::app
