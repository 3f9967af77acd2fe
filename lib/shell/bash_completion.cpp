#include "shell/bash_completion.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <csignal>

#include "shell/shell.hpp"
#include "terminal/process.hpp"
#include "wrap/process/search.hpp"

namespace hsh::shell {
namespace {

constexpr std::string_view load_bash_completion = R"(
for file in {/usr,/usr/local,/opt/homebrew}/share/bash-completion/bash_completion; do
  [[ -r $file ]] && . "$file" >/dev/null && break
done
)";

// Ends a helper's process group, with all that it has started.
struct CompletionJob {
  explicit CompletionJob(const terminal::Launch& launch) : group(terminal::start(launch)) {}
  CompletionJob(const CompletionJob&) = delete;
  CompletionJob& operator=(const CompletionJob&) = delete;
  ~CompletionJob() {
    kill(-group, SIGKILL);
    terminal::wait_for(group);
  }

  pid_t group;
};

// The value of COMP_TYPE.
char completion_type(editor::CompletionAction action) {
  using enum editor::CompletionAction;
  switch (action) {
    case list:
      return '?';
    case insert_all:
      return '*';
    case complete_and_list:
      return '!';
    case complete_or_list:
      return '@';
    case menu:
      return '%';
    default:
      return '\t';
  }
}

}  // namespace

BashAnswer BashAnswer::of(const Report& report) {
  return report.has("options") ? BashAnswer{true, report.value("options"), report.candidates()}
                               : BashAnswer{};
}

std::string completion_call(const LastCommand& command, std::string_view typed,
                            editor::CompletionAction action) {
  typed.remove_prefix(typed.starts_with('"') || typed.starts_with('\'') ? 1 : 0);
  std::string call = "_hsh_complete " + as_word(command.text) + ' ' +
                     std::to_string(int{completion_type(action)}) + ' ' + as_word(typed);
  for (const std::string& word : command.words) {
    call += ' ' + as_word(word);
  }
  return call;
}

std::optional<BashAnswer> ask_new_bash(const std::string& call, Mailbox& mailbox,
                                       const wrap::HelperWait& wait) {
  const std::optional<std::string> bash = wrap::find_program("bash");
  if (!bash) {
    return BashAnswer{};
  }
  mailbox.renew();
  const std::string script = mailbox.directory().write(
      "complete.bash", std::string(completion_snippet()).append(load_bash_completion) + call +
                           " >/dev/null; _hsh_print_completions; printf '\\0end answer\\0'\n");
  Pipe answers = Pipe::make(O_NONBLOCK);
  fcntl(answers.writer.get(), F_SETFL, 0);
  const Descriptor nothing(open("/dev/null", O_RDWR | O_CLOEXEC));
  const CompletionJob job({.arguments = {*bash, "--norc", script},
                           .environment = {{"_hsh_dir", mailbox.directory().path()}},
                           .descriptors = {{STDIN_FILENO, nothing.get()},
                                           {STDOUT_FILENO, answers.writer.get()},
                                           {STDERR_FILENO, nothing.get()}},
                           .own_group = true});
  answers.writer.close();
  const std::optional<std::string> output = wait.read_all(answers.reader.get());
  if (!output) {
    return std::nullopt;
  }
  ReportReader reader;
  reader.read(*output);
  return BashAnswer::of(reader.take("answer").value_or(Report{}));
}

}  // namespace hsh::shell
