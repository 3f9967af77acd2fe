// From sys/user.h, sysctl(3), rtld(1) and libmap.conf(5).

#include "base/os/system.hpp"

#ifdef HSH_OS_FREEBSD

// clang-format off
#include <sys/types.h>
#include <sys/sysctl.h>
#include <sys/user.h>
// clang-format on
#include <unistd.h>

#include <array>

#include "base/os/loader.hpp"
#include "base/os/loader_variable.hpp"
#include "base/os/process.hpp"
#include "base/os/pty.hpp"

namespace hsh::os {
namespace {

// Pairs of a library that is asked for and the file to load, which outranks RPATH.
constexpr LoaderVariable library_map{"LD_LIBMAP", ','};

// The value of kern.proc.WHAT.PROCESS, or nothing.
template <typename Item>
std::vector<Item> about_process(int what, pid_t process) {
  const std::array name{CTL_KERN, KERN_PROC, what, process};
  const unsigned depth = what == KERN_PROC_PROC ? 3 : 4;
  std::size_t size = 0;
  if (sysctl(name.data(), depth, nullptr, &size, nullptr, 0) < 0) {
    return {};
  }
  std::vector<Item> items(size / sizeof(Item) + 16);  // It may have grown meanwhile.
  size = items.size() * sizeof(Item);
  if (sysctl(name.data(), depth, items.data(), &size, nullptr, 0) < 0) {
    return {};
  }
  // A kinfo_file ends with its path.
  items.resize((size + sizeof(Item) - 1) / sizeof(Item));
  return items;
}

}  // namespace

// The queue holds a fifth of a second at the terminal's speed: 1,920 bytes at the default of 9600.
const std::size_t terminal_capacity = 1023;

std::optional<std::string> own_program() {
  const auto path = about_process<char>(KERN_PROC_PATHNAME, getpid());
  return path.empty() ? std::nullopt : std::optional<std::string>(path.data());
}

std::optional<std::string> directory_of(pid_t process) {
  const auto files = about_process<kinfo_file>(KERN_PROC_CWD, process);
  if (files.empty() || files.front().kf_path[0] == '\0') {
    return std::nullopt;
  }
  return files.front().kf_path;
}

std::optional<std::string> name_of(pid_t process) {
  const auto found = about_process<kinfo_proc>(KERN_PROC_PID, process);
  return found.empty() ? std::nullopt : std::optional<std::string>(found.front().ki_comm);
}

std::optional<std::string> arguments_of(pid_t process) {
  const auto bytes = about_process<char>(KERN_PROC_ARGS, process);
  return bytes.empty() ? std::nullopt : std::optional(std::string(bytes.begin(), bytes.end()));
}

std::vector<pid_t> children_of(pid_t process) {
  std::vector<pid_t> children;
  for (const kinfo_proc& each : about_process<kinfo_proc>(KERN_PROC_PROC, 0)) {
    if (each.ki_ppid == process) {
      children.push_back(each.ki_pid);
    }
  }
  return children;
}

bool has_libraries(const std::string& directory) {
  return directory.find_first_of(",=# \t\n") == std::string::npos &&
         access((directory + "/libreadline.so.8").c_str(), R_OK) == 0 &&
         access((directory + "/libedit.so.0").c_str(), R_OK) == 0;
}

bool checks_imports() { return false; }

std::optional<std::string> obstacle_to_libraries(const std::string& program) {
  return obstacle_of_privilege(program);
}

// libreadline has all of libhistory. libedit.so.0 is that of the ports.
std::map<std::string, std::string> offer_libraries(const std::string& directory,
                                                   const std::string& settings) {
  const std::string readline = directory + "/libreadline.so.8";
  return library_map.offer("libreadline.so.8=" + readline + ",libhistory.so.8=" + readline +
                               ",libedit.so.0=" + directory + "/libedit.so.0",
                           settings);
}

std::optional<std::string> offered_settings() {
  return issetugid() != 0 ? std::nullopt : settings_in_environment();
}

void accept_offer() { library_map.withdraw(); }

}  // namespace hsh::os

#endif
