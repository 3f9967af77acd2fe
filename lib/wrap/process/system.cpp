#include "wrap/process/system.hpp"

#ifdef __linux__
#include <sys/epoll.h>
#endif
#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <sstream>
#include <system_error>

#include "base/limits.hpp"
#include "base/text_file.hpp"

namespace hsh::wrap::system {
namespace {

std::string proc_path(pid_t process, const std::string& name) {
  return "/proc/" + std::to_string(process) + '/' + name;
}

std::optional<std::string> read_proc(pid_t process, const std::string& name) {
  try {
    return read_file(proc_path(process, name), limits::line_bytes);
  } catch (const std::system_error&) {
    return std::nullopt;
  }
}

std::optional<std::string> follow_proc_link(pid_t process, const std::string& name) {
  std::error_code error;
  const std::filesystem::path path = std::filesystem::read_symlink(proc_path(process, name), error);
  return error ? std::nullopt : std::optional(path.string());
}

#ifdef __linux__
Descriptor watch_edges(int descriptor, unsigned events) {
  Descriptor queue(epoll_create1(EPOLL_CLOEXEC));
  epoll_event event{.events = events | EPOLLET, .data = {}};
  if (queue && epoll_ctl(queue.get(), EPOLL_CTL_ADD, descriptor, &event) < 0) {
    queue.close();
  }
  return queue;
}
#endif

}  // namespace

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
  std::istringstream arguments(name.size() < longest_kept ? ""
                                                          : arguments_of(process).value_or(""));
  for (std::string argument; std::getline(arguments, argument, '\0');) {
    if (std::string file = argument.substr(argument.rfind('/') + 1); file.starts_with(name)) {
      return file;
    }
  }
  return name;
}

std::optional<std::string> arguments_of(pid_t process) { return read_proc(process, "cmdline"); }

bool has_children(pid_t process) {
  std::error_code error;
  for (std::filesystem::directory_iterator thread(proc_path(process, "task"), error), end;
       !error && thread != end; thread.increment(error)) {
    const std::string name = "task/" + thread->path().filename().string() + "/children";
    if (!read_proc(process, name).value_or("").empty()) {
      return true;
    }
  }
  return false;
}

#ifdef __linux__

bool has_waiting_reader(int slave) {
  // A blocked reader holds a lock, which even a read of no bytes needs.
  char nothing = 0;
  return read(slave, &nothing, 0) < 0 && errno == EAGAIN;
}

std::size_t peek_in_pipe(int pipe, std::span<char> buffer) {
  const Pipe copy = Pipe::make();
  if (tee(pipe, copy.writer.get(), buffer.size(), 0) <= 0) {
    return 0;
  }
  return static_cast<std::size_t>(std::max<ssize_t>(read_some(copy.reader.get(), buffer), 0));
}

EdgeWatcher EdgeWatcher::of_new_settings(int slave) {
  // tcsetattr wakes every waiter, while room for output wakes only those that ask for EPOLLOUT.
  EdgeWatcher notice;
  notice.queue_ = watch_edges(slave, EPOLLWRNORM);
  notice.take();
  return notice;
}

EdgeWatcher EdgeWatcher::of_input_taken(int master) {
  EdgeWatcher notice;
  notice.queue_ = watch_edges(master, EPOLLOUT);
  return notice;
}

bool EdgeWatcher::take() {
  epoll_event event{};
  return queue_ && epoll_wait(queue_.get(), &event, 1, 0) > 0;
}

#else

bool has_waiting_reader(int /*slave*/) { return false; }
std::size_t peek_in_pipe(int /*pipe*/, std::span<char> /*buffer*/) { return 0; }
EdgeWatcher EdgeWatcher::of_new_settings(int /*slave*/) { return {}; }
EdgeWatcher EdgeWatcher::of_input_taken(int /*master*/) { return {}; }
bool EdgeWatcher::take() { return false; }

#endif

}  // namespace hsh::wrap::system
