// hsh --search: the fuzzy search alone, for scripts and other editors.
#include <fcntl.h>
#include <unistd.h>

#include <csignal>

#include "app/actions.hpp"
#include "editor/fuzzy/commands.hpp"
#include "terminal/driver.hpp"
#include "terminal/signals.hpp"
#include "wrap/profile.hpp"

namespace hsh::app {

int search_history(const wrap::Options& options, const std::string& query) {
  // A shell's widget has no terminal on its streams.
  const Descriptor tty(open("/dev/tty", O_RDWR | O_NOCTTY | O_CLOEXEC));
  if (!tty) {
    throw_errno("--search needs a terminal (without one, use --list-history --where)");
  }
  terminal::EventLoop loop;
  terminal::Driver driver(tty.get(), tty.get(), terminal::Capabilities::of_environment());
  const terminal::CrashGuard crash_guard(tty.get(), tty.get(),
                                         driver.screen().capabilities().is_ansi);
  driver.follows_echo = false;
  driver.keeps_line = false;
  wrap::Profile profile(options, options.name,
                        wrap::history_location(options.history, options.name), loop, driver,
                        warner(options));
  driver.attach(&profile.editor);
  std::optional<std::string> choice;
  const editor::Outcome outcome = driver.read_line(loop, query, [&] {
    driver.locate_cursor();
    editor::open_fuzzy_search(profile.editor, [&](const std::string& entry) { choice = entry; });
  });
  if (choice) {
    print(*choice + '\n');
  }
  // The shell whose widget this is must not get the signal.
  return choice                                  ? EXIT_SUCCESS
         : outcome == editor::Outcome::interrupt ? 128 + SIGINT
                                                 : EXIT_FAILURE;
}

}  // namespace hsh::app
