#include "shell/bash_completion.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>

#include "base/strings.hpp"
#include "terminal/process.hpp"
#include "wrap/process/helper_wait.hpp"
#include "wrap/process/search.hpp"

namespace hsh::shell {
namespace {

constexpr std::string_view completion_script =
#include "embedded/bash-completion.sh.inc"
    ;

// The script starts by saying who it is. If it does not, the user has set another trap.
constexpr int greeting_milliseconds = 2000;

// Ends the script's process group, with all that it has started.
class CompletionJob {
 public:
  CompletionJob() = default;
  CompletionJob(const CompletionJob&) = delete;
  CompletionJob& operator=(const CompletionJob&) = delete;
  ~CompletionJob() {
    if (group > 1 && (!has_answered || is_our_child)) {
      kill(-group, SIGKILL);
    }
    if (is_our_child) {
      terminal::wait_for(group);
    }
  }

  pid_t group = 0;
  bool is_our_child = false;
  bool has_answered = false;
};

}  // namespace

std::optional<BashCompletion::Answer> BashCompletion::ask(const LastCommand& command,
                                                          std::string_view word) const {
  std::string request = facts_.value("PWD") + '\0';
  request.append(command.text).append(1, '\0').append(word).append(1, '\0');
  for (const std::string& each : command.words) {
    request += each + '\0';
  }
  mailbox_.renew();
  const PrivateDirectory& directory = mailbox_.directory();
  directory.write("request", request);
  const std::string script = directory.write("complete.bash", completion_script);
  // A new pipe each time, so that a late answer to an earlier question goes nowhere.
  const std::string pipe = directory.path("answer");
  unlink(pipe.c_str());
  mkfifo(pipe.c_str(), 0600);
  const Descriptor answers(open(pipe.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));

  CompletionJob job;
  if (idle_bash != 0) {
    kill(idle_bash, SIGURG);
  } else if (const std::optional<std::string> bash = wrap::find_program("bash")) {
    const Descriptor writer(open(pipe.c_str(), O_WRONLY | O_NONBLOCK | O_CLOEXEC));
    fcntl(writer.get(), F_SETFL, 0);
    const Descriptor nothing(open("/dev/null", O_RDWR | O_CLOEXEC));
    job.group = terminal::start({.arguments = {*bash, "--norc", script},
                                 .environment = {{"_hsh_dir", directory.path()}},
                                 .descriptors = {{STDIN_FILENO, nothing.get()},
                                                 {STDOUT_FILENO, writer.get()},
                                                 {STDERR_FILENO, nothing.get()}},
                                 .own_group = true});
    job.is_our_child = true;
  } else {
    return Answer{};
  }

  std::array<char, 32> start{};
  pollfd greeting{answers.get(), POLLIN, 0};
  if (poll(&greeting, 1, greeting_milliseconds) <= 0 ||
      read_some(answers.get(), {start.data(), start.size() - 1}) <= 0) {
    return Answer{};
  }
  job.group = job.is_our_child ? job.group : std::atoi(start.data());
  const std::optional<std::string> rest = wait_.read_all(answers.get());
  if (!rest) {
    return std::nullopt;
  }
  job.has_answered = true;
  const std::vector<std::string> lines = lines_of(start.data() + *rest);
  return lines.size() < 2 ? Answer{} : Answer{lines[1], {lines.begin() + 2, lines.end()}};
}

}  // namespace hsh::shell
