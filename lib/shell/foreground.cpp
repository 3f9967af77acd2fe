#include "shell/foreground.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <system_error>

#include "base/environment.hpp"
#include "base/os/calls.hpp"
#include "base/os/process.hpp"
#include "base/strings.hpp"

namespace hsh::shell {
namespace {

constexpr terminal::Milliseconds first_look{50};
constexpr terminal::Milliseconds last_look{2000};

// The system lays out the arguments one after another, and then the environment. If the arguments
// are too short for a name, the first variables move to the heap.
std::span<char> room_for_name(char** arguments) {
  constexpr std::ptrdiff_t enough = 32;
  char* end = arguments[0];
  for (char** each = arguments; *each == end; ++each) {
    end += std::strlen(end) + 1;
  }
  for (char** each = os::environment_entries(); *each == end && end - arguments[0] < enough;
       ++each) {
    const std::string variable = end;
    const std::size_t equals = variable.find('=');
    if (equals == std::string::npos ||
        setenv(variable.substr(0, equals).c_str(), variable.c_str() + equals + 1, 1) != 0) {
      break;
    }
    end += variable.size() + 1;
  }
  return {arguments[0], end};
}

}  // namespace

ForegroundMirror::ForegroundMirror(wrap::Parts& parts)
    : parts_(parts), timer_(parts.loop, [this] { look(); }) {
  if (char** arguments = parts.options.arguments_to_mirror; arguments != nullptr) {
    arguments_ = room_for_name(arguments);
  }
}

void ForegroundMirror::follow_shell(const Report& facts, const std::string& name) {
  timer_.stop();
  std::error_code ignored;
  for (const char* variable : {"PWD", "PATH", "EDITOR", "VISUAL", "INPUTRC"}) {
    if (const std::string text = facts.value(variable); !text.empty()) {
      setenv(variable, text.c_str(), 1);
    } else if (is_one_of(variable, {"EDITOR", "VISUAL"})) {
      unsetenv(variable);
    }
  }
  for (const char* variable : {"INPUTRC", "RLWRAP_HOME", "HOME"}) {
    if (const std::optional<std::string> path = environment(variable);
        path && !path->starts_with('/') && !path->starts_with('~')) {
      setenv(variable, std::filesystem::absolute(*path, ignored).c_str(), 1);
    }
  }
  std::filesystem::current_path(facts.value("PWD"), ignored);
  show_name(name);
}

void ForegroundMirror::note_activity() {
  if (!timer_.is_set() || pause_ > first_look) {
    pause_ = first_look;
    timer_.start(pause_);
  }
}

void ForegroundMirror::look() {
  const pid_t group = parts_.pty.foreground_group();
  if (const std::optional<std::string> directory = os::directory_of(group)) {
    std::error_code ignored;
    std::filesystem::current_path(*directory, ignored);
  }
  if (!arguments_.empty()) {
    show_name(os::name_of(group).value_or(""));
  }
  pause_ *= 2;
  if (pause_ <= last_look) {
    timer_.start(pause_);
  }
}

void ForegroundMirror::show_name(const std::string& name) const {
  if (!arguments_.empty() && !name.empty()) {
    std::ranges::fill(arguments_, '\0');
    name.copy(arguments_.data(), arguments_.size() - 1);
  }
}

}  // namespace hsh::shell
