#include <fcntl.h>
#include <unistd.h>

#include <clocale>
#include <cstdlib>
#include <exception>
#include <new>

#include "app/actions.hpp"
#include "base/charset.hpp"
#include "base/descriptor.hpp"
#include "wrap/filter/filter.hpp"
#include "wrap/process/child.hpp"

namespace hsh::app {
namespace {

constexpr std::string_view help_text =
#include "embedded/help.txt.inc"
    ;

constexpr int usage_status = 2;

// A file that hsh opens must not take the number of a standard stream that was closed.
void hold_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) {
      open("/dev/null", O_RDONLY | O_CLOEXEC);
    }
  }
}

int perform(const Request& request) {
  const wrap::Options& options = request.options;
  switch (request.action) {
    case Request::Action::wrap:
      if (!options.command.empty()) {
        return run_command(options);
      }
      return options.filter ? describe_filter(options) : run_shell(options, request.is_login);
    case Request::Action::plain_shell:
      return run_plain_shell(options.command, request.is_login);
    case Request::Action::doctor:
      return doctor(options, request.is_login);
    case Request::Action::read:
      return read_one_line(options);
    case Request::Action::inside:
      return run_inside(options);
    case Request::Action::list_history:
      return request.query || request.prints_json
                 ? list_selection(options, request.query.value_or(""), request.prints_json)
                 : list_history(options);
    case Request::Action::search:
      return search_history(options, request.query.value_or(""));
    case Request::Action::forget:
    case Request::Action::forget_secrets:
      return forget_entries(options, request.forget_pattern);
    case Request::Action::import:
      return import_history(options, request.import_file);
    case Request::Action::check_inputrc:
      return check_inputrc(options, request.inputrc);
    case Request::Action::dump_inputrc:
      return dump_inputrc(options);
    case Request::Action::help:
      print(help_text);
      break;
    case Request::Action::version:
      print(request.is_called_rlwrap ? "rlwrap " + std::string(wrap::Filter::rlwrap_version) + '\n'
                                     : "hsh " HSH_VERSION "\n");
      break;
  }
  return EXIT_SUCCESS;
}

}  // namespace

void print(std::string_view text) {
  if (!write_all(STDOUT_FILENO, text)) {
    throw_errno("cannot write the output");
  }
}

void complain(const std::string& message) {
  write_all(STDERR_FILENO, "hsh: " + Charset::of_locale().printable(message) + '\n');
}

std::function<void(const std::string&)> warner(const wrap::Options& options) {
  return options.warnings ? complain : [](const std::string&) {};
}

}  // namespace hsh::app

int main(int argc, char** argv) {
  using namespace hsh::app;
  hold_closed_streams();
  std::setlocale(LC_CTYPE, "");
  std::setlocale(LC_COLLATE, "");
  try {
    return perform(Request::parse(argc, argv));
  } catch (const UsageError& error) {
    complain(std::string(error.what()) + " (see hsh --help)");
    return usage_status;
  } catch (const hsh::wrap::CannotRun& error) {
    complain(error.what());
    return error.status();
  } catch (const std::bad_alloc&) {
    hsh::write_all(STDERR_FILENO, "hsh: out of memory\n");
  } catch (const std::exception& error) {
    complain(error.what());
  }
  return EXIT_FAILURE;
}
