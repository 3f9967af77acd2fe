#pragma once

#include <sys/types.h>

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace hsh::terminal {

// A helper program to start: an editor, a filter, a completer.
struct Launch {
  std::vector<std::string> arguments;
  // Added to our own environment.
  std::map<std::string, std::string> environment = {};
  // The program's descriptor, and ours that it is a copy of.
  std::map<int, int> descriptors = {};
  bool own_group = false;
  bool block_signals = false;
};

// Throws a std::system_error that names the program.
pid_t start(const Launch& launch);
// The status as waitpid(2) gives it.
int wait_for(pid_t process);

// A pointer to each string, and a null one after them, as exec takes.
std::vector<char*> pointers_to(const std::vector<std::string>& strings);
// Our own environment with `changes`, as NAME=VALUE.
std::vector<std::string> environment_with(const std::map<std::string, std::string>& changes);

}  // namespace hsh::terminal
