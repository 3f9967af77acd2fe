#include "terminal/process.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>

#include "base/descriptor.hpp"
#include "base/os/calls.hpp"

namespace hsh::terminal {

std::vector<char*> pointers_to(const std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  pointers.reserve(strings.size() + 1);
  for (const std::string& string : strings) {
    pointers.push_back(const_cast<char*>(string.c_str()));
  }
  pointers.push_back(nullptr);
  return pointers;
}

std::vector<std::string> environment_with(const std::map<std::string, std::string>& changes) {
  std::vector<std::string> variables;
  for (char** each = os::environment_entries(); *each != nullptr; ++each) {
    const std::string_view variable = *each;
    if (!changes.contains(std::string(variable.substr(0, variable.find('='))))) {
      variables.emplace_back(variable);
    }
  }
  for (const auto& [name, value] : changes) {
    variables.push_back(name);
    variables.back().append("=").append(value);
  }
  return variables;
}

pid_t start(const Launch& launch) {
  const std::vector<std::string> variables = environment_with(launch.environment);
  const std::vector<char*> argument_pointers = pointers_to(launch.arguments);
  const std::vector<char*> variable_pointers = pointers_to(variables);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const auto& [theirs, ours] : launch.descriptors) {
    posix_spawn_file_actions_adddup2(&actions, ours, theirs);
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigfillset(&signals);
  // Their actions cannot be set, for which posix_spawn(3) may fail.
  sigdelset(&signals, SIGKILL);
  sigdelset(&signals, SIGSTOP);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  if (!launch.block_signals) {
    sigemptyset(&signals);
  }
  sigdelset(&signals, SIGCHLD);  // Some shells cannot wait for a command without it.
  posix_spawnattr_setsigmask(&attributes, &signals);
  posix_spawnattr_setflags(&attributes,
                           static_cast<short>(POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK |
                                              (launch.own_group ? POSIX_SPAWN_SETPGROUP : 0)));
  pid_t process = 0;
  const int error = posix_spawnp(&process, argument_pointers.front(), &actions, &attributes,
                                 argument_pointers.data(), variable_pointers.data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    errno = error;
    throw_errno("cannot run " + launch.arguments.front());
  }
  return process;
}

int wait_for(pid_t process) {
  int status = 0;
  while (waitpid(process, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

}  // namespace hsh::terminal
