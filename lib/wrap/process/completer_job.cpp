#include "wrap/process/completer_job.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <system_error>
#include <utility>

#include "base/descriptor.hpp"
#include "editor/text/command_error.hpp"

namespace hsh::wrap {
namespace {

class CompleterJob {
 public:
  CompleterJob(terminal::Launch launch, const HelperWait& wait);
  CompleterJob(const CompleterJob&) = delete;
  CompleterJob& operator=(const CompleterJob&) = delete;
  ~CompleterJob() { end(); }

  std::optional<std::string> run();
  // Kills what is left of it, and returns its status.
  int end();

 private:
  pid_t start(terminal::Launch launch);
  void read_stderr();
  void run_in_foreground();

  const HelperWait& wait_;
  Pipe stdout_ = Pipe::make();
  Pipe stderr_ = Pipe::make();
  pid_t group_;
  terminal::DescriptorWatch stdout_watch_;
  terminal::DescriptorWatch stderr_watch_;
  terminal::ChildWatch child_watch_;
  std::string answer_;
  // What it wrote to stderr, which is shown only if it takes the terminal.
  std::string unshown_;
  bool has_answered_ = false;
  bool is_stopped_ = false;
  std::optional<int> status_;
};

CompleterJob::CompleterJob(terminal::Launch launch, const HelperWait& wait)
    : wait_(wait),
      group_(start(std::move(launch))),
      stdout_watch_(
          wait.loop,
          [this] {
            has_answered_ = !read_more(stdout_.reader.get(), answer_);
            stdout_watch_.start(has_answered_ ? -1 : stdout_.reader.get());
          },
          terminal::Reentry::allowed),
      stderr_watch_(
          wait.loop, [this] { read_stderr(); }, terminal::Reentry::allowed),
      child_watch_(
          wait.loop, group_,
          [this](int status) {
            is_stopped_ = WIFSTOPPED(status);
            status_ = is_stopped_ ? std::nullopt : std::optional(status);
          },
          terminal::Reentry::allowed) {
  stdout_watch_.start(stdout_.reader.get());
  stderr_watch_.start(stderr_.reader.get());
}

pid_t CompleterJob::start(terminal::Launch launch) {
  const Descriptor nothing(open("/dev/null", O_RDONLY | O_CLOEXEC));
  launch.descriptors = {{STDIN_FILENO, nothing.get()},
                        {STDOUT_FILENO, stdout_.writer.get()},
                        {STDERR_FILENO, stderr_.writer.get()}};
  launch.own_group = true;
  const pid_t process = terminal::start(launch);
  stdout_.writer.close();
  stderr_.writer.close();
  return process;
}

void CompleterJob::read_stderr() {
  std::array<char, 16384> buffer{};
  const ssize_t length = read_some(stderr_.reader.get(), buffer);
  if (length <= 0) {
    stderr_watch_.stop();
    return;
  }
  const std::string_view bytes(buffer.data(), static_cast<std::size_t>(length));
  if (wait_.driver.is_lent()) {
    write_all(wait_.driver.output(), bytes);
  } else if (unshown_.size() < buffer.size()) {
    unshown_ += bytes;
  }
}

std::optional<std::string> CompleterJob::run() {
  // In the background, a process that reads or sets the terminal is stopped by SIGTTIN or SIGTTOU.
  if (!wait_.until([this] { return has_answered_ || is_stopped_; })) {
    return std::nullopt;
  }
  if (!has_answered_) {
    wait_.driver.lend([this] { run_in_foreground(); });
  }
  return has_answered_ ? std::optional(std::move(answer_)) : std::nullopt;
}

void CompleterJob::run_in_foreground() {
  const terminal::ForegroundLoan loan(wait_.driver.tty(), group_);
  write_all(wait_.driver.output(), unshown_);
  is_stopped_ = false;
  kill(-group_, SIGCONT);
  // A completer such as fzf clears its list from the screen as it exits.
  wait_.loop.wait_until([this] { return (has_answered_ && status_) || is_stopped_; });
  if (pollfd rest{stderr_.reader.get(), POLLIN, 0}; poll(&rest, 1, 0) > 0) {
    read_stderr();
  }
}

int CompleterJob::end() {
  if (const pid_t group = std::exchange(group_, 0); group != 0) {
    kill(-group, SIGKILL);
    status_ = status_ ? *status_ : terminal::wait_for(group);
  }
  return status_.value_or(0);
}

}  // namespace

std::optional<std::string> run_completer(const std::string& name, terminal::Launch launch,
                                         const HelperWait& wait) {
  std::optional<CompleterJob> job;
  try {
    job.emplace(std::move(launch), wait);
  } catch (const std::system_error& error) {
    throw editor::CommandError("cannot run the completer " + name + ": " + error.code().message());
  }
  std::optional<std::string> answer = job->run();
  const int status = job->end();
  if (WIFEXITED(status) && (WEXITSTATUS(status) == 126 || WEXITSTATUS(status) == 127)) {
    throw editor::CommandError("cannot run the completer " + name);
  }
  return answer;
}

}  // namespace hsh::wrap
