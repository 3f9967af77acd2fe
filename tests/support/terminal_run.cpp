#include "support/terminal_run.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <cstdlib>

#include "base/environment.hpp"

namespace hsh::test {
namespace {

// Only a failing test waits this long.
constexpr std::chrono::seconds patience{20};

[[noreturn]] void become(std::vector<std::string> command, const TerminalRun::Setting& setting,
                         int terminal) {
  setsid();
  ioctl(terminal, TIOCSCTTY, 0);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    dup2(terminal, stream);
  }
  closefrom(STDERR_FILENO + 1);
  for (int number = 1; number < NSIG; ++number) {
    std::signal(number, SIG_DFL);
  }
  Variables variables = setting.variables;
  variables.insert({{"HOME", setting.home},
                    {"TMPDIR", setting.home},
                    {"INPUTRC", setting.home + "/.inputrc"},
                    {"TERM", "xterm"},
                    {"LANG", "C.UTF-8"}});
  for (const char* name : {"PATH", "ASAN_OPTIONS", "UBSAN_OPTIONS"}) {
    variables.emplace(name, environment(name).value_or(""));
  }
  clearenv();
  for (const auto& [name, value] : variables) {
    if (!value.empty()) {
      setenv(name.c_str(), value.c_str(), 1);
    }
  }
  std::vector<char*> arguments(command.size() + 1);
  std::ranges::transform(command, arguments.begin(), [](std::string& word) { return word.data(); });
  if (chdir(setting.home.c_str()) == 0) {
    execvp(arguments.front(), arguments.data());
  }
  _exit(127);
}

}  // namespace

TerminalRun::TerminalRun(const std::vector<std::string>& command, const Setting& setting)
    : screen_(setting.columns > 0 ? setting.columns : 80, setting.rows > 0 ? setting.rows : 24),
      master_(posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)) {
  if (!master_ || grantpt(master_.get()) < 0 || unlockpt(master_.get()) < 0) {
    throw_errno("cannot open a pseudo-terminal");
  }
  slave_ = Descriptor(open(ptsname(master_.get()), O_RDWR | O_NOCTTY | O_CLOEXEC));
  if (setting.columns > 0) {
    resize(setting.columns, setting.rows);
  }
  first_settings_ = settings();
  if (!setting.typed_before.empty()) {
    type(setting.typed_before);
    EXPECT_TRUE(until([&] { return !output_.empty(); }));
  }
  pid_ = fork();
  if (pid_ == 0) {
    become(command, setting, slave_.get());
  }
}

TerminalRun::~TerminalRun() {
  master_.close();
  slave_.close();
  // The hang-up lets the program end what it has started.
  for (int left = 200; !status_ && pid_ > 0 && left > 0; --left) {
    exchange();
  }
  if (!status_ && pid_ > 0) {
    kill(pid_, SIGKILL);
    waitpid(pid_, nullptr, 0);
  }
}

void TerminalRun::type(std::string_view keys) {
  keys_ += keys;
  const ssize_t length = write(master_.get(), keys_.data() + typed_, keys_.size() - typed_);
  typed_ += length > 0 ? static_cast<std::size_t>(length) : 0;
}

void TerminalRun::resize(int columns, int rows) {
  screen_.resize(columns, rows);
  const winsize size{static_cast<unsigned short>(rows), static_cast<unsigned short>(columns), 0, 0};
  ioctl(master_.get(), TIOCSWINSZ, &size);
}

void TerminalRun::exchange() {
  pollfd terminal{master_.get(), static_cast<short>(POLLIN | (typed_ < keys_.size() ? POLLOUT : 0)),
                  0};
  poll(&terminal, 1, 5);
  if (int status = 0; !status_ && pid_ > 0 && waitpid(pid_, &status, WNOHANG) == pid_) {
    status_ = status;
  }
  std::array<char, 65536> buffer{};
  ssize_t length = 0;
  for (int left = 64; left > 0 && (length = read_some(master_.get(), buffer)) > 0; --left) {
    const std::string_view bytes(buffer.data(), static_cast<std::size_t>(length));
    output_ += bytes;
    keys_ += screen_.write(bytes);
  }
  if (typed_ < keys_.size()) {
    type({});
  }
}

TerminalRun::Result TerminalRun::until(const std::function<bool()>& holds) {
  const auto end = std::chrono::steady_clock::now() + patience;
  while (!holds()) {
    if (std::chrono::steady_clock::now() > end) {
      return testing::AssertionFailure() << "the screen shows:\n" << screen_.text();
    }
    exchange();
  }
  return testing::AssertionSuccess();
}

TerminalRun::Result TerminalRun::shows(const std::string& text) {
  return until([&] { return screen_.text().find(text) != std::string::npos; });
}

TerminalRun::Result TerminalRun::has_row(const std::string& row) {
  return until(
      [&] { return ('\n' + screen_.text()).find('\n' + row + '\n') != std::string::npos; });
}

TerminalRun::Result TerminalRun::ends_with_row(const std::string& row) {
  return until([&] { return ('\n' + screen_.text()).ends_with('\n' + row + '\n'); });
}

TerminalRun::Result TerminalRun::shows_exactly(const Rows& rows) {
  return until([&] { return screen_.rows() == rows; });
}

int TerminalRun::status() {
  EXPECT_TRUE(until([&] { return status_.has_value(); }));
  return status_.value_or(-1);
}

termios TerminalRun::settings() const {
  termios settings{};
  tcgetattr(slave_.get(), &settings);
  return settings;
}

bool TerminalRun::has_first_settings() const {
  const termios now = settings();
  return now.c_iflag == first_settings_.c_iflag && now.c_oflag == first_settings_.c_oflag &&
         now.c_lflag == first_settings_.c_lflag &&
         std::ranges::equal(now.c_cc, first_settings_.c_cc);
}

}  // namespace hsh::test
