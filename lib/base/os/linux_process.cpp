#include "base/os/system.hpp"

#ifdef HSH_OS_LINUX

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <climits>
#include <filesystem>
#include <sstream>
#include <system_error>

#include "base/descriptor.hpp"
#include "base/limits.hpp"
#include "base/os/linux_proc.hpp"
#include "base/os/process.hpp"
#include "base/strings.hpp"

namespace hsh::os {
namespace {

std::optional<std::string> follow_proc_link(pid_t process, const std::string& name) {
  std::array<char, PATH_MAX> path;
  const ssize_t size = readlink(proc_path(process, name).c_str(), path.data(), path.size());
  return size < 0 ? std::nullopt : std::optional(std::string(path.begin(), path.begin() + size));
}

}  // namespace

std::string proc_path(pid_t process, const std::string& name) {
  return "/proc/" + std::to_string(process) + '/' + name;
}

std::optional<std::string> read_proc(pid_t process, const std::string& name) {
  const Descriptor file(open(proc_path(process, name).c_str(), O_RDONLY | O_CLOEXEC));
  if (!file) {
    return std::nullopt;
  }
  std::string text;
  std::array<char, 4096> buffer{};
  ssize_t length = 0;
  while (text.size() < limits::line_bytes && (length = read_some(file.get(), buffer)) > 0) {
    text.append(buffer.data(), static_cast<std::size_t>(length));
  }
  return length < 0 ? std::nullopt : std::optional(text);
}

std::vector<std::string> threads_of(pid_t process) {
  std::vector<std::string> threads;
  std::error_code error;
  for (std::filesystem::directory_iterator thread(proc_path(process, "task"), error), end;
       !error && thread != end; thread.increment(error)) {
    threads.push_back("task/" + thread->path().filename().string() + '/');
  }
  return threads;
}

std::optional<std::string> own_program() { return follow_proc_link(getpid(), "exe"); }

std::optional<std::string> directory_of(pid_t process) { return follow_proc_link(process, "cwd"); }

std::optional<std::string> name_of(pid_t process) {
  constexpr std::size_t longest_kept = 15;
  const std::optional<std::string> line = read_proc(process, "comm");
  if (!line) {
    return std::nullopt;
  }
  const std::string name = line->substr(0, line->find('\n'));
  // A name that was cut is whole among the arguments: the first, or a script's after that.
  const std::string arguments =
      name.size() < longest_kept ? "" : arguments_of(process).value_or("");
  for (std::string_view rest = arguments; !rest.empty();) {
    if (const std::string_view file = base_name(take_until(rest, '\0')); file.starts_with(name)) {
      return std::string(file);
    }
  }
  return name;
}

std::optional<std::string> arguments_of(pid_t process) { return read_proc(process, "cmdline"); }

std::vector<pid_t> children_of(pid_t process) {
  std::vector<pid_t> children;
  for (const std::string& thread : threads_of(process)) {
    std::istringstream list(read_proc(process, thread + "children").value_or(""));
    for (pid_t child = 0; list >> child;) {
      children.push_back(child);
    }
  }
  return children;
}

std::size_t peek_in_pipe(int pipe, std::span<char> buffer) {
  const Pipe copy = Pipe::make();
  if (tee(pipe, copy.writer.get(), buffer.size(), 0) <= 0) {
    return 0;
  }
  return static_cast<std::size_t>(std::max<ssize_t>(read_some(copy.reader.get(), buffer), 0));
}

}  // namespace hsh::os

#endif
