#include "terminal/external.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <stdexcept>

#include "base/environment.hpp"
#include "base/limits.hpp"
#include "base/private_directory.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "terminal/process.hpp"
#include "terminal/signals.hpp"

namespace hsh::terminal {
namespace {

int run_in_foreground(Launch launch, int terminal) {
  for (const int standard : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (isatty(standard) == 0) {
      launch.descriptors[standard] = terminal;
    }
  }
  // The terminal's keys are meant for the program, as under system(3).
  const Disposition interrupt(SIGINT, SIG_IGN);
  const Disposition quit(SIGQUIT, SIG_IGN);
  const Disposition suspend(SIGTSTP, SIG_DFL);
  return wait_for(start(launch));
}

}  // namespace

ExternalEditor ExternalEditor::of_environment(const char* fallback) {
  return {environment("VISUAL").value_or(environment("EDITOR").value_or(fallback)), ""};
}

std::string ExternalEditor::edit(const editor::LineState& line, Charset charset,
                                 int terminal) const {
  const PrivateDirectory directory;
  const std::string file = directory.write("line" + extension, line.text + '\n');
  const std::string_view before = std::string_view(line.text).substr(0, line.point);
  const std::string_view row = before.substr(start_of_last_line(before));

  std::string script = command.find("%F") == std::string::npos ? command + " %F" : command;
  script = replaced(script, "%L", std::to_string(std::ranges::count(before, '\n') + 1));
  script = replaced(script, "%C", std::to_string(charset.count_characters(row) + 1));
  // The name goes in as a parameter, whichever quotes the user has put around %F.
  for (const char* mark : {"'%F'", "\"%F\"", "%F"}) {
    script = replaced(script, mark, "\"$1\"");
  }
  if (run_in_foreground({{"/bin/sh", "-c", script, "hsh", file}}, terminal) != 0) {
    throw std::runtime_error("the editor (" + command + ") failed, so the line is unchanged");
  }
  std::string text = read_text_file(file, limits::line_bytes);
  if (text.ends_with('\n')) {
    text.pop_back();
  }
  return text;
}

editor::LineState run_on_line(const std::string& command, const editor::LineState& line,
                              Charset charset, int terminal) {
  constexpr const char* script = R"(hsh_result=$1 hsh_command=$2
set --
trap 'printf "%s %s." "$READLINE_POINT" "$READLINE_LINE" >"$hsh_result"' EXIT
eval "$hsh_command")";
  const PrivateDirectory directory;
  const std::string file = directory.write("result", "");
  const std::size_t point = charset.count_characters(line.text.substr(0, line.point));
  run_in_foreground({{"/bin/sh", "-c", script, "hsh", file, command},
                     {{"READLINE_LINE", line.text}, {"READLINE_POINT", std::to_string(point)}}},
                    terminal);

  const std::string result = read_file(file, limits::line_bytes);
  const std::size_t space = result.find(' ');
  if (space == std::string::npos || !result.ends_with('.')) {
    return line;  // The command was killed, or replaced the shell.
  }
  editor::LineState changed{result.substr(space + 1, result.size() - space - 2), 0};
  for (long left = space == 0 ? 0 : std::atol(result.c_str());
       left > 0 && changed.point < changed.text.size(); --left) {
    changed.point += charset.decode(changed.text, changed.point).size;
  }
  return changed;
}

}  // namespace hsh::terminal
