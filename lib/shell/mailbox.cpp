#include "shell/mailbox.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cstdlib>

namespace hsh::shell {
namespace {

void empty_pipe(const Descriptor& pipe) {
  std::array<char, 4096> unused{};
  while (read_some(pipe.get(), unused) > 0) {
  }
}

// A part of a command must never reach the shell.
bool write_command(const Descriptor& pipe, const std::string& command) {
  constexpr std::size_t most_bytes = 60'000;  // Linux's pipes hold 64 KiB, and others' less.
  const std::string line = command + '\n';
  const ssize_t size = line.size() <= most_bytes ? write(pipe.get(), line.data(), line.size()) : -1;
  if (size > 0 && size < std::ssize(line)) {
    empty_pipe(pipe);
  }
  return size == std::ssize(line);
}

}  // namespace

bool Mailbox::renew() {
  directory_.renew();
  const bool lacked_reports = renew(reports_, "reports");
  const bool lacked_requests = renew(requests_, "requests");
  return renew(ready_, "ready") || lacked_reports || lacked_requests;
}

// It is open at both ends, so that neither opening nor writing ever blocks.
bool Mailbox::renew(Descriptor& pipe, const std::string& name) const {
  const std::string path = directory_.path(name);
  if (access(path.c_str(), F_OK) == 0) {
    return false;
  }
  pipe = Descriptor(
      mkfifo(path.c_str(), 0600) < 0 ? -1 : open(path.c_str(), O_RDWR | O_NONBLOCK | O_CLOEXEC));
  if (!pipe) {
    throw_errno("cannot make " + path);
  }
  return true;
}

void Mailbox::read_reports() {
  std::array<char, 16384> buffer{};
  for (ssize_t length = 0; (length = read_some(reports_.get(), buffer)) > 0;) {
    reader_.read({buffer.data(), static_cast<std::size_t>(length)});
  }
}

std::optional<Report> Mailbox::take(const std::string& kind) {
  read_reports();
  std::optional<Report> report = reader_.take(kind);
  // Any report may have it, and listings of files read it from the environment.
  if (const std::string colors = report ? report->value("LS_COLORS") : ""; !colors.empty()) {
    setenv("LS_COLORS", colors.c_str(), 1);
  }
  return report;
}

void Mailbox::reply(const std::string& command) const {
  empty_pipe(ready_);  // The last reply is still there if C-c ended the wait for it.
  if (!write_command(ready_, command)) {
    empty_pipe(ready_);
    write_command(ready_, ":");
  }
}

bool Mailbox::post(const std::string& command) const { return write_command(requests_, command); }

bool Mailbox::has_untaken_request() const {
  pollfd pipe{requests_.get(), POLLIN, 0};
  return poll(&pipe, 1, 0) > 0;
}

void Mailbox::drop_requests() const { empty_pipe(requests_); }

}  // namespace hsh::shell
