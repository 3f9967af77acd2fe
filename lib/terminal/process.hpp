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

// A folder that only its owner can enter. It goes, with all in it, when this ends.
class PrivateFolder {
 public:
  PrivateFolder();
  PrivateFolder(const PrivateFolder&) = delete;
  PrivateFolder& operator=(const PrivateFolder&) = delete;
  ~PrivateFolder();

  const std::string& path() const { return path_; }
  std::string path(std::string_view name) const { return path_ + '/' + std::string(name); }
  // Returns the file's path.
  std::string write(std::string_view name, std::string_view content) const;

 private:
  std::string path_;
};

}  // namespace hsh::terminal
