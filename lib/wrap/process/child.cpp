#include "wrap/process/child.hpp"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "base/charset.hpp"
#include "base/os/calls.hpp"
#include "terminal/process.hpp"
#include "terminal/signals.hpp"

namespace hsh::wrap {
namespace {

// Asks the monitor for SIGCONT, which crosses user ids only inside one session.
constexpr int resume_request = SIGUSR1;

bool signal_group_of(pid_t process, int number) {
  const pid_t group = getpgid(process);
  return kill(group > 0 ? -group : process, number) == 0;
}

void write_number(int descriptor, int number) {
  write_all(descriptor, {reinterpret_cast<const char*>(&number), sizeof number});
}

std::optional<int> read_number(int descriptor) {
  int number = 0;
  const ssize_t length = read_some(descriptor, {reinterpret_cast<char*>(&number), sizeof number});
  return length == sizeof number ? std::optional(number) : std::nullopt;
}

void export_variables(const Invocation& invocation) {
  for (const auto& [name, value] : invocation.environment) {
    setenv(name.c_str(), value.c_str(), 1);
  }
}

// The process between hsh and the command. It starts with all signals blocked.
class Monitor {
 public:
  Monitor(int terminal, int reports) : terminal_(terminal), reports_(reports) {}

  // Reports the command's process number, or the negative of why it did not start.
  void start(const Invocation& invocation, const std::vector<int>& replaced, const sigset_t& mask) {
    setsid();
    if (!invocation.leads_session) {
      ioctl(terminal_, TIOCSCTTY, 0);
    }
    const auto inherited = std::signal(SIGCHLD, [](int) {});
    Pipe failure = Pipe::make();
    export_variables(invocation);
    const std::vector<char*> arguments = terminal::pointers_to(invocation.arguments);
    command_ = os::fork_to_execute([&] {
      if (invocation.leads_session) {
        setsid();
        ioctl(terminal_, TIOCSCTTY, 0);
      } else {
        setpgid(0, 0);
      }
      tcsetpgrp(terminal_, getpid());
      for (const int standard : replaced) {
        dup2(terminal_, standard);
      }
      std::signal(SIGCHLD, inherited);
      sigprocmask(SIG_SETMASK, &mask, nullptr);
      execvp(arguments.front(), arguments.data());
      write_number(failure.writer.get(), errno);
    });
    const int fork_error = errno;
    failure.writer.close();
    const auto cause = command_ < 0 ? fork_error : read_number(failure.reader.get());
    write_number(reports_, cause ? -*cause : command_);
    if (cause) {
      if (command_ > 0) {
        terminal::wait_for(command_);
      }
      _exit(EXIT_FAILURE);
    }
    // Whoever reads our output must see its end when the command closes it.
    for (const int standard : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
      close(standard);
    }
  }

  [[noreturn]] void watch() {
    sigset_t awaited;
    sigemptyset(&awaited);
    sigaddset(&awaited, SIGCHLD);
    sigaddset(&awaited, SIGHUP);
    sigaddset(&awaited, resume_request);
    while (true) {
      int number = 0;
      sigwait(&awaited, &number);
      if (number == SIGHUP) {
        hang_up();
      } else if (number == resume_request) {
        signal_group_of(command_, SIGCONT);
      }
      for (int status = 0; waitpid(command_, &status, WNOHANG | WUNTRACED | WCONTINUED) > 0;) {
        report(status);
      }
    }
  }

 private:
  // Only a session's leader is told of a hang-up. A command that runs as another user cannot be
  // signalled, but the kernel does that when the leader ends.
  void hang_up() const {
    if (!signal_group_of(command_, SIGHUP) && errno == EPERM) {
      terminal::die_by(SIGHUP);
    }
    signal_group_of(command_, SIGCONT);
  }

  void report(int status) {
    const bool has_ended = WIFEXITED(status) || WIFSIGNALED(status);
    if (has_ended) {
      // Our exit hangs up the foreground group, where background children may be left.
      tcsetpgrp(terminal_, getpid());
      close(terminal_);  // POLLHUP on the master then tells hsh that there are none.
    }
    write_number(reports_, status);
    if (!WIFSTOPPED(status) && was_stopped_ && getppid() == wrapper_) {
      kill(wrapper_, SIGCONT);  // hsh stops along with the command.
    }
    was_stopped_ = WIFSTOPPED(status);
    if (has_ended) {
      _exit(EXIT_SUCCESS);
    }
  }

  int terminal_;
  int reports_;
  pid_t wrapper_ = getppid();
  pid_t command_ = 0;
  bool was_stopped_ = false;
};

std::string describe_failure(const std::string& command, int cause) {
  const bool was_looked_up = cause == ENOENT && command.find('/') == std::string::npos;
  return Charset::of_locale().printable(command) + ": " +
         (was_looked_up ? "command not found" : std::strerror(cause));
}

}  // namespace

CannotRun::CannotRun(const std::string& command, int cause)
    : std::runtime_error(describe_failure(command, cause)),
      status_(cause == ENOENT || cause == ENOTDIR ? 127 : 126) {}

void execute(const Invocation& invocation) {
  export_variables(invocation);
  const std::vector<char*> arguments = terminal::pointers_to(invocation.arguments);
  execvp(arguments.front(), arguments.data());
  throw CannotRun(invocation.arguments.front(), errno);
}

Child::Child(const Invocation& invocation, Pty& pty, const std::vector<int>& replaced,
             char** our_arguments) {
  const std::string& name = invocation.arguments.front();
  const Descriptor slave = pty.open_for_command();
  Pipe reports = Pipe::make();
  sigset_t all;
  sigset_t mask;
  sigfillset(&all);
  sigprocmask(SIG_SETMASK, &all, &mask);
  monitor_ = fork();
  if (monitor_ == 0) {
    pty.hang_up();  // This closes only the monitor's copies of the descriptors.
    reports.reader.close();
    for (char** each = our_arguments; each != nullptr && *each != nullptr; ++each) {
      std::memset(*each, 0, each == our_arguments ? 0 : std::strlen(*each));
    }
    Monitor monitor(slave.get(), reports.writer.get());
    monitor.start(invocation, replaced, mask);
    monitor.watch();
  }
  const int fork_error = errno;
  sigprocmask(SIG_SETMASK, &mask, nullptr);
  if (monitor_ < 0) {
    throw CannotRun(name, fork_error);
  }
  reports_ = std::move(reports.reader);
  reports.writer.close();
  // The scheduler often queues the monitor behind us, so blocking here also starts it sooner.
  pid_ = read_number(descriptor()).value_or(-ECHILD);
  if (pid_ < 0) {
    terminal::wait_for(monitor_);
    throw CannotRun(name, -pid_);
  }
  fcntl(descriptor(), F_SETFL, O_NONBLOCK);
}

// The monitor is reaped only now, so that it exits while hsh restores the terminal.
Child::~Child() {
  if (has_ended_ && monitor_ != 0) {
    terminal::wait_for(monitor_);
  }
}

void Child::signal(int number) const { kill(pid_, number); }

void Child::signal_group(int number) const {
  if (!signal_group_of(pid_, number) && errno == EPERM && number == SIGHUP && !has_ended_) {
    kill(monitor_, SIGHUP);
  }
}

void Child::resume() const { kill(monitor_, resume_request); }

std::optional<int> Child::take_report() {
  errno = 0;
  const std::optional<int> status = read_number(descriptor());
  if (!status && errno == EAGAIN) {
    return std::nullopt;
  }
  // If the monitor was killed, that has hung up the command, and its fate stands for both.
  const int report = status ? *status : terminal::wait_for(std::exchange(monitor_, 0));
  has_ended_ = WIFEXITED(report) || WIFSIGNALED(report);
  return report;
}

}  // namespace hsh::wrap
