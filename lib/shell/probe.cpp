#include "shell/probe.hpp"

#include <termios.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "shell/mailbox.hpp"
#include "shell/marks.hpp"
#include "terminal/event_loop.hpp"

namespace hsh::shell {
namespace {

constexpr terminal::Milliseconds longest_start{10'000};
constexpr std::size_t most_output = std::size_t{64} * 1024;

termios cooked_settings() {
  termios settings{};
  settings.c_iflag = ICRNL;
  settings.c_oflag = OPOST | ONLCR;
  settings.c_cflag = CS8 | CREAD;
  settings.c_lflag = ICANON | ECHO | ISIG;
  cfsetspeed(&settings, B38400);
  return settings;
}

}  // namespace

Probe Probe::of(const Shell& shell, editor::ShellEditor choice) {
  Mailbox mailbox;
  MarkReader marks;
  wrap::Pty pty(cooked_settings(), false);
  wrap::Child child(shell.prepare(mailbox.directory(), marks.start(), choice, pty.name(), {}), pty,
                    {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}, nullptr);

  Probe probe;
  bool has_ended = false;
  terminal::EventLoop loop;
  terminal::DescriptorWatch output(loop, [&] {
    std::array<char, 4096> buffer{};
    const std::string_view bytes = pty.read(buffer).value_or("");
    // fish 4 waits for the terminal to say what it is.
    if (bytes.find("\033[0c") != std::string_view::npos) {
      pty.write("\033[?62c");
    }
    marks.read(
        bytes,
        [&](std::string_view text) {
          probe.output += probe.output.size() < most_output ? text : "";
        },
        [&](Mark) { probe.report = mailbox.take("prompt"); });
  });
  terminal::DescriptorWatch reports(loop, [&] { mailbox.read_reports(); });
  terminal::DescriptorWatch end(loop, [&] { has_ended = child.take_report().has_value(); });
  terminal::Timer limit(loop);
  output.start(pty.master());
  reports.start(mailbox.descriptor());
  end.start(child.descriptor());
  limit.start(longest_start);
  while (!probe.report && !has_ended && limit.is_set()) {
    loop.run_once();
  }
  if (!has_ended) {
    child.signal(SIGKILL);
  }
  return probe;
}

}  // namespace hsh::shell
