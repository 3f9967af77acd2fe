#include "wrap/process/pty.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <utility>

namespace hsh::wrap {
namespace {

bool is_readable(int descriptor) {
  pollfd wanted{descriptor, POLLIN, 0};
  return poll(&wanted, 1, 0) > 0;
}

}  // namespace

Pty::Pty(const termios& settings, bool sees_flushes) : master_(posix_openpt(O_RDWR | O_NOCTTY)) {
  const char* name = nullptr;
  if (!master_ || grantpt(master()) < 0 || unlockpt(master()) < 0 ||
      (name = ptsname(master())) == nullptr) {
    throw_errno("cannot open a pseudo-terminal");
  }
  name_ = name;
  fcntl(master(), F_SETFD, FD_CLOEXEC);
  fcntl(master(), F_SETFL, O_NONBLOCK);
  slave_ = open_for_command();
  fcntl(slave_.get(), F_SETFL, O_NONBLOCK);
  apply(settings);
  int on = 1;
  has_packets_ = sees_flushes && ioctl(master(), TIOCPKT, &on) == 0;
  new_settings_ = os::EdgeWatcher::of_tcsetattr(slave_.get());
  input_taken_ = os::EdgeWatcher::of_input_taken(master());
}

Descriptor Pty::open_for_command() const {
  Descriptor slave(open(name_.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC));
  if (!slave) {
    throw_errno("cannot open " + name_);
  }
  return slave;
}

void Pty::copy_size_from(int terminal) const {
  if (winsize size{}; ioctl(terminal, TIOCGWINSZ, &size) == 0) {
    ioctl(master(), TIOCSWINSZ, &size);
  }
}

pid_t Pty::foreground_group() const { return tcgetpgrp(master()); }

std::optional<std::string_view> Pty::read(std::span<char> buffer) {
  while (true) {
    const ssize_t length = read_some(master(), buffer);
    if (length <= 0) {
      return length < 0 && errno == EAGAIN ? std::optional(std::string_view()) : std::nullopt;
    }
    const std::string_view bytes(buffer.data(), static_cast<std::size_t>(length));
    if (!has_packets_) {
      return bytes;
    }
    if (bytes.front() == TIOCPKT_DATA) {
      return bytes.substr(1);
    }
    was_flushed_ = was_flushed_ || (bytes.front() & TIOCPKT_FLUSHREAD) != 0;
  }
}

std::size_t Pty::write(std::string_view bytes) const {
  return static_cast<std::size_t>(
      std::max<ssize_t>(::write(master(), bytes.data(), bytes.size()), 0));
}

std::size_t Pty::write_unechoed(std::string_view text) {
  const termios before = settings();
  termios silent = before;
  silent.c_lflag &= ~static_cast<tcflag_t>(ECHO | ECHONL);
  apply(silent);
  const std::size_t written = write(text);
  // The driver deals with input a moment after the write, or when it is polled. Only a whole line
  // can be seen to arrive.
  pollfd arrival{slave_.get(), POLLIN, 0};
  poll(&arrival, 1, text.ends_with('\n') ? 100 : 0);
  // What another of the command's threads or processes has set meanwhile must stand.
  if (!has_new_edge()) {
    apply(before);
  }
  return written;
}

void Pty::make_canonical() {
  if (termios cooked = settings(); !is_canonical(cooked)) {
    cooked.c_iflag |= ICRNL;
    cooked.c_oflag |= OPOST;
    cooked.c_lflag |= ICANON | ECHO | ISIG | IEXTEN;
    apply(cooked);
  }
}

PtyStatus Pty::status() {
  PtyStatus now;
  // Input first: whatever was set before it was read is then sure to be noticed.
  std::array<pollfd, 2> ends{{{slave_.get(), POLLIN, 0}, {master(), POLLPRI, 0}}};
  now.is_drained = poll(ends.data(), ends.size(), 0) >= 0 && (ends[0].revents & POLLIN) == 0;
  if (int count = 0; !now.is_drained && ioctl(slave_.get(), FIONREAD, &count) == 0) {
    now.unread = static_cast<std::size_t>(count);
  }
  if (char packet = 0;
      has_packets_ && (ends[1].revents & POLLPRI) != 0 && read_some(master(), {&packet, 1}) == 1) {
    was_flushed_ = was_flushed_ || (packet & TIOCPKT_FLUSHREAD) != 0;
  }
  now.input_was_flushed = std::exchange(was_flushed_, false);
  now.had_tcsetattr = new_settings_.take();
  now.settings = settings();
  return now;
}

bool Pty::has_output() const { return is_readable(master()); }

bool Pty::has_new_edge() const { return is_readable(tcsetattr_edges()); }

os::Reader Pty::reader() const {
  return os::reader_of(slave_.get(), command_, [this] { return foreground_group(); });
}

termios Pty::settings() const {
  termios settings{};
  if (tcgetattr(slave_.get(), &settings) < 0) {
    tcgetattr(master(), &settings);
  }
  return settings;
}

std::string Pty::take_unread() {
  const termios before = settings();
  termios bytewise = before;
  bytewise.c_lflag &= ~static_cast<tcflag_t>(ICANON);
  apply(bytewise);
  std::string unread;
  std::array<char, 4096> buffer{};
  for (ssize_t length = 0; (length = read_some(slave_.get(), buffer)) > 0;) {
    unread.append(buffer.data(), static_cast<std::size_t>(length));
  }
  apply(before);
  return unread;
}

void Pty::apply(const termios& settings) {
  tcsetattr(slave_.get(), TCSANOW, &settings);
  new_settings_.take();
}

void Pty::let_go() {
  new_settings_ = {};
  input_taken_ = {};
  slave_.close();
}

void Pty::hang_up() {
  let_go();
  master_.close();
}

}  // namespace hsh::wrap
