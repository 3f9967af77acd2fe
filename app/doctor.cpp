// --doctor: which shell and editor hsh would use, which files, and what is wrong with them.

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "app/actions.hpp"
#include "base/escape_parser.hpp"
#include "base/strings.hpp"
#include "shell/probe.hpp"
#include "wrap/setup.hpp"

namespace hsh::app {
namespace {

using editor::ShellEditor;
using shell::Shell;

class Findings {
 public:
  static void say(std::string label, const std::string& text) {
    label.resize(10, ' ');
    print(label + Charset::of_locale().printable(text) + '\n');
  }
  void add_problem(const std::string& text) { problems_.push_back(text); }

  // A file that is not there is no mistake.
  void check_read(const std::string& path, const std::string& purpose) {
    const bool is_missing = access(path.c_str(), F_OK) != 0 && errno == ENOENT;
    say("reads", path + " (" + purpose + (is_missing ? "; not there)" : ")"));
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) {
      add_problem(path + ": " + std::strerror(EISDIR));
    } else if (!is_missing && access(path.c_str(), R_OK) != 0) {
      add_problem(path + ": " + std::strerror(errno));
    }
  }

  void check_written(const std::string& path, const std::string& purpose) {
    say("writes", path + " (" + purpose + ')');
    std::filesystem::path nearest = std::filesystem::absolute(path);
    struct stat status {};
    while (stat(nearest.c_str(), &status) != 0 && nearest.has_relative_path()) {
      nearest = nearest.parent_path();
    }
    const bool exists = nearest == std::filesystem::absolute(path);
    if (exists == S_ISDIR(status.st_mode)) {
      add_problem(nearest.string() + ": " + std::strerror(exists ? EISDIR : ENOTDIR));
    } else if (access(nearest.c_str(), W_OK) != 0) {
      add_problem(nearest.string() + " cannot be written: " + std::strerror(errno));
    } else if (S_ISREG(status.st_mode) && (status.st_mode & S_IROTH) != 0) {
      add_problem(path + " can be read by other users; chmod 600 it");
    }
  }

  int finish() const {
    for (const std::string& problem : problems_) {
      say("problem", problem);
    }
    print(problems_.empty() ? "Nothing is wrong.\n" : "");
    return problems_.empty() ? EXIT_SUCCESS : EXIT_FAILURE;
  }

 private:
  std::vector<std::string> problems_;
};

std::string describe_editor(const Shell& shell, ShellEditor choice, const shell::Report& report) {
  if (report.edits_itself()) {
    return shell.name + "'s own, since " + report.value("reason");
  }
  if (shell.kind == Shell::Kind::posix) {
    return "hsh's, as always for sh";
  }
  return choice == ShellEditor::hsh
             ? "hsh's, since the inputrc sets shell-editor"
             : "hsh's, since nothing in the start-up files needs " + shell.name + "'s";
}

// A shell's messages about its start-up files begin with its own name or the file's.
void check_startup(const Shell& shell, const shell::Probe& probe, Findings& findings) {
  std::vector<std::string> starts{shell.name + ": "};
  for (const std::string& file : shell.startup_files()) {
    findings.check_read(file, "start-up file");
    starts.push_back(file);
  }
  for (const std::string& line : lines_of(without_sequences(probe.output))) {
    if (std::ranges::any_of(starts, [&](const auto& start) { return line.starts_with(start); })) {
      findings.add_problem("at start-up: " + line);
    }
  }
  if (!probe.report) {
    findings.add_problem(shell.name + " did not come to a prompt that hsh knows of; a start-up " +
                         "file may wait for input, exit, or exec another program");
  }
}

void check_inputrc_file(const std::string& name, Findings& findings) {
  const std::string path = editor::inputrc::user_file();
  findings.check_read(path, "inputrc");
  wrap::Setup setup(name);
  for (const auto& diagnostic : editor::inputrc::read_user_file(setup.config)) {
    if (!diagnostic.foreign && diagnostic.line > 0) {
      findings.add_problem(diagnostic.to_string());
    }
  }
}

}  // namespace

int doctor(const wrap::Options& options, bool is_login) {
  Findings findings;
  const Shell shell = Shell::of_user(is_login);
  Findings::say("shell",
                shell.path + (is_login ? " as a login shell" : "") + ", from " + shell.origin);
  if (shell.notice) {
    findings.add_problem(*shell.notice);
  }
  const std::string name = options.name.empty() ? shell.name : options.name;
  wrap::Setup setup(name);
  setup.read_user_file();
  const ShellEditor choice = setup.config.settings.shell_editor;
  const shell::Probe probe = shell::Probe::of(shell, choice);
  const shell::Report report = probe.report.value_or(shell::Report{});
  if (probe.report) {
    Findings::say("editor", describe_editor(shell, choice, report));
  }
  check_startup(shell, probe, findings);
  if (const std::string inputrc = report.value("INPUTRC"); !inputrc.empty()) {
    setenv("INPUTRC", inputrc.c_str(), 1);
  }
  check_inputrc_file(name, findings);

  const std::string own_file = report.value("HISTFILE");
  const history::Location location = shell.history_location(options, own_file);
  if (!own_file.empty() && own_file == location.import_from) {
    findings.check_read(own_file, shell.name + "'s own history");
  }
  if (shell.kind == Shell::Kind::posix && report.edits_itself()) {
    Findings::say("writes", "no history, since " + shell.name + " does not tell hsh its commands");
  } else if (probe.report && !report.saves()) {
    Findings::say("writes", "no history, since " + shell.name + " would save none");
  } else if (location.path.empty()) {
    findings.add_problem("there is no home directory, so no history is kept");
  } else {
    findings.check_written(location.path, "the commands");
    findings.check_written(history::default_location("NAME").path, "the lines for a program NAME");
  }
  return findings.finish();
}

}  // namespace hsh::app
