#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>

#include "app/actions.hpp"
#include "base/environment.hpp"
#include "shell/shell_handler.hpp"
#include "wrap/session.hpp"

namespace hsh::app {
namespace {

// In a buffer of Emacs, but for its terminal emulators, Emacs edits the line.
bool has_keys_to_edit() {
  const bool is_emacs_buffer = environment("INSIDE_EMACS") && environment("TERM") == "dumb";
  return isatty(STDIN_FILENO) != 0 && !is_emacs_buffer;
}

std::unique_ptr<wrap::LineHandler> make_handler(wrap::Parts& parts) {
  if (parts.options.filter) {
    wrap::Filter::check(*parts.options.filter);
  }
  if (parts.options.command.empty()) {
    return std::make_unique<shell::ShellHandler>(parts);
  }
  return std::make_unique<wrap::CommandHandler>(parts);
}

}  // namespace

int wrap_command(const wrap::Options& options) {
  const bool is_for_shell = options.command.empty();
  if (!has_keys_to_edit()) {
    wrap::execute({is_for_shell ? std::vector{shell::Shell::of_user().path} : options.command});
  }
  const char* terminal = ttyname(STDIN_FILENO);
  if (is_for_shell && terminal != nullptr && environment("HSH_STARTING") == terminal) {
    complain("a start-up file starts hsh again; test $HSH_SHELL there. This shell reads none.");
    unsetenv("HSH_STARTING");
    wrap::execute(shell::Shell::of_user().without_startup_files());
  }
  const int status = wrap::Session(options, make_handler).run();
  if (WIFSIGNALED(status)) {
    terminal::die_by(WTERMSIG(status));
  }
  return WEXITSTATUS(status);
}

int describe_filter(const wrap::Options& options) {
  terminal::EventLoop loop;
  terminal::Driver driver(STDIN_FILENO, STDOUT_FILENO, {});
  wrap::Filter filter(loop, driver);
  const auto show = [](const wrap::Message& message) {
    print(message.tag == wrap::Tag::show ? message.text : "");
  };
  filter.start(options, {.on_message = show, .warn = complain});
  return filter.has_failed() ? EXIT_FAILURE : EXIT_SUCCESS;
}

}  // namespace hsh::app
