// From libproc.h, sysctl(3) and dyld(1).

#include "base/os/system.hpp"

#ifdef HSH_OS_MACOS

#include <libproc.h>
#include <mach-o/dyld.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <sys/sysctl.h>
#include <unistd.h>

#include <array>
#include <cstring>
#include <filesystem>
#include <system_error>

#include "base/os/loader.hpp"
#include "base/os/loader_variable.hpp"
#include "base/os/process.hpp"
#include "base/os/pty.hpp"

namespace hsh::os {
namespace {

// dyld looks here for the last part of each library's install name, before the name itself.
constexpr LoaderVariable library_path{"DYLD_LIBRARY_PATH", ':'};

}  // namespace

// A write to the master waits when two bytes less than MAX_INPUT are unread.
const std::size_t terminal_capacity = MAX_INPUT - 3;

std::optional<std::string> own_program() {
  std::array<char, PATH_MAX> path{};
  if (auto size = static_cast<uint32_t>(path.size());
      _NSGetExecutablePath(path.data(), &size) != 0) {
    return std::nullopt;
  }
  // It may be a symbolic link, as Homebrew's are.
  std::error_code error;
  const std::filesystem::path real = std::filesystem::canonical(path.data(), error);
  return error ? std::nullopt : std::optional(real.string());
}

std::optional<std::string> directory_of(pid_t process) {
  proc_vnodepathinfo paths{};
  if (proc_pidinfo(process, PROC_PIDVNODEPATHINFO, 0, &paths, sizeof paths) != sizeof paths) {
    return std::nullopt;
  }
  return paths.pvi_cdir.vip_path;
}

std::optional<std::string> name_of(pid_t process) {
  if (std::array<char, PATH_MAX> name{}; proc_name(process, name.data(), PATH_MAX) > 0) {
    return name.data();
  }
  // Of another user's process, such as sudo, only the short name can be had.
  proc_bsdshortinfo brief{};
  if (proc_pidinfo(process, PROC_PIDT_SHORTBSDINFO, 0, &brief, sizeof brief) != sizeof brief) {
    return std::nullopt;
  }
  return std::string(brief.pbsi_comm, strnlen(brief.pbsi_comm, sizeof brief.pbsi_comm));
}

// The kernel gives their number, the program's path, padding, the arguments and the environment.
std::optional<std::string> arguments_of(pid_t process) {
  std::array name{CTL_KERN, KERN_PROCARGS2, process};
  std::string area(static_cast<std::size_t>(sysconf(_SC_ARG_MAX)), '\0');
  std::size_t size = area.size();
  int count = 0;
  if (sysctl(name.data(), 3, area.data(), &size, nullptr, 0) < 0 || size < sizeof count) {
    return std::nullopt;
  }
  area.resize(size);
  std::memcpy(&count, area.data(), sizeof count);
  const std::size_t start = area.find_first_not_of('\0', area.find('\0', sizeof count));
  std::size_t end = start;
  for (; count > 0 && end < size; --count) {
    end += std::strlen(&area[end]) + 1;
  }
  return start < size ? std::optional(area.substr(start, end - start)) : std::nullopt;
}

std::vector<pid_t> children_of(pid_t process) {
  constexpr int most_bytes = 1024 * sizeof(pid_t);
  std::vector<pid_t> children(most_bytes / sizeof(pid_t));
  proc_listpids(PROC_PPID_ONLY, static_cast<uint32_t>(process), children.data(), most_bytes);
  std::erase(children, 0);
  return children;
}

bool has_libraries(const std::string& directory) {
  return directory.find(library_path.separator) == std::string::npos &&
         access((directory + "/libreadline.8.dylib").c_str(), R_OK) == 0 &&
         access((directory + "/libedit.3.dylib").c_str(), R_OK) == 0;
}

bool checks_imports() { return false; }

std::optional<std::string> obstacle_to_libraries(const std::string& program) {
  // dyld ignores its variables for such a program.
  if (struct stat status{};
      stat(program.c_str(), &status) == 0 && (status.st_flags & SF_RESTRICTED) != 0) {
    return "is guarded by System Integrity Protection";
  }
  return obstacle_of_privilege(program);
}

std::map<std::string, std::string> offer_libraries(const std::string& directory,
                                                   const std::string& settings) {
  return library_path.offer(directory, settings);
}

std::optional<std::string> offered_settings() {
  return issetugid() != 0 ? std::nullopt : settings_in_environment();
}

void accept_offer() { library_path.withdraw(); }

}  // namespace hsh::os

#endif
