#include <unistd.h>

#include <cstdlib>

#include "app/actions.hpp"
#include "app/session.hpp"

namespace hsh::app {

int wrap_command(const wrap::Options& options) {
  if (!has_keys_to_edit()) {
    wrap::execute({options.command, options.environment});
  }
  return run_session(
      options, [](wrap::Parts& parts) { return std::make_unique<wrap::CommandHandler>(parts); });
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
