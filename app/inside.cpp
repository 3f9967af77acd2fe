#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <system_error>

#include "app/actions.hpp"
#include "base/environment.hpp"
#include "base/os/process.hpp"
#include "terminal/process.hpp"
#include "wrap/process/child.hpp"
#include "wrap/process/search.hpp"

namespace hsh::app {
namespace {

namespace fs = std::filesystem;

// Beside the program in the build tree, or where it is installed.
std::optional<std::string> library_directory() {
  const fs::path program = os::own_program().value_or(wrap::find_program("hsh").value_or(""));
  for (const char* relative : {"compat", HSH_LIBRARIES_FROM_PROGRAM}) {
    std::error_code error;
    const fs::path directory = fs::canonical(program.parent_path() / relative, error);
    if (!error && fs::exists(directory / "libreadline.so.8", error)) {
      return directory;
    }
  }
  return std::nullopt;
}

// What a program writes to stdout and stderr. Empty if it cannot be run.
std::string report_of(terminal::Launch launch) {
  Pipe pipe = Pipe::make();
  launch.descriptors = {{STDOUT_FILENO, pipe.writer.get()}, {STDERR_FILENO, pipe.writer.get()}};
  std::string report;
  try {
    const pid_t process = terminal::start(launch);
    pipe.writer.close();
    std::array<char, 4096> buffer{};
    for (ssize_t length = 0; (length = read_some(pipe.reader.get(), buffer)) > 0;) {
      report.append(buffer.data(), static_cast<std::size_t>(length));
    }
    terminal::wait_for(process);
  } catch (const std::system_error&) {
    report.clear();
  }
  return report;
}

// Why the program cannot use the libraries in `directory`, or nothing if it can.
std::optional<std::string> obstacle(const std::string& program, const std::string& directory,
                                    const std::string& search_path) {
  if (struct stat status{};
      stat(program.c_str(), &status) == 0 && (status.st_mode & (S_ISUID | S_ISGID)) != 0) {
    return "runs as another user or group";
  }
  std::string linked = program;
  if (fs::path(program).filename().string().starts_with("python")) {
    // Python links readline in a module that it loads later.
    const std::string module =
        report_of({{program, "-Ic", "import readline; print(readline.__file__, end='')"}});
    linked = module.starts_with('/') ? module : program;
  }
  const std::string report = report_of({{"ldd", linked == program ? "-r" : "--", linked},
                                        {{"LD_LIBRARY_PATH", search_path}, {"LC_ALL", "C"}}});
  if (report.find("=> " + directory + "/libreadline.") == std::string::npos &&
      report.find("=> " + directory + "/libedit.") == std::string::npos) {
    return "does not link libreadline.so.8 or libedit.so.2";
  }
  constexpr std::string_view missing = "undefined symbol: ";
  if (std::size_t at = report.find(missing); at != std::string::npos) {
    at += missing.size();
    return "needs " + report.substr(at, report.find_first_of("\t\n", at) - at) +
           ", which hsh's libraries lack";
  }
  return std::nullopt;
}

bool is_script(const std::string& program) {
  const Descriptor file(open(program.c_str(), O_RDONLY | O_CLOEXEC));
  std::array<char, 2> start{};
  return read_some(file.get(), start) == 2 && start == std::array{'#', '!'};
}

}  // namespace

int run_inside(const wrap::Options& options) {
  const std::string& name = options.command.front();
  const std::optional<std::string> program = wrap::find_program(name);
  if (!program) {
    wrap::execute({options.command});  // This fails, and says why.
  }
  const std::optional<std::string> directory = library_directory();
  if (!directory) {
    complain("cannot find hsh's libreadline.so.8, so " + name + " is wrapped instead");
    return wrap_command(options);
  }
  const std::optional<std::string> others = environment("LD_LIBRARY_PATH");
  const std::string search_path = *directory + (others ? ':' + *others : "");
  const auto offer_libraries = [&] {
    setenv("LD_LIBRARY_PATH", search_path.c_str(), 1);
    setenv("HSH_INSIDE", "1", 1);
  };
  std::string notice;
  if (is_script(*program)) {
    // The wrapper steps aside for a program that the script starts and that does use them.
    offer_libraries();
    notice = "is a script, so it is wrapped; what it starts gets hsh's libraries";
  } else if (const std::optional<std::string> why = obstacle(*program, *directory, search_path)) {
    notice = *why + ", so it is wrapped instead";
  } else {
    offer_libraries();
    wrap::execute({options.command});
  }
  if (options.warnings) {
    complain(name + ' ' + notice);
  }
  return wrap_command(options);
}

}  // namespace hsh::app
