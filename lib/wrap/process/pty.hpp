#pragma once

#include <sys/types.h>
#include <termios.h>

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "base/descriptor.hpp"
#include "base/os/pty.hpp"
#include "terminal/tty.hpp"

namespace hsh::wrap {

using terminal::echoes_lines;
using terminal::is_canonical;

// What has happened to the command's terminal since this was last asked.
struct PtyStatus {
  termios settings{};
  bool had_tcsetattr = false;
  bool input_was_flushed = false;
  // All input that can be read has been.
  bool is_drained = false;
  // May leave out what was written a moment ago.
  std::size_t unread = 0;
};

// The command's terminal, seen from outside. Nothing here blocks.
class Pty {
 public:
  // With `sees_flushes` the master is in packet mode, so nobody else may read it.
  Pty(const termios& settings, bool sees_flushes);

  int master() const { return master_.get(); }
  const std::string& name() const { return name_; }
  // The slave, opened anew for the command.
  Descriptor open_for_command() const;
  void copy_size_from(int terminal) const;
  pid_t foreground_group() const;

  // The command's output. Empty if there is none now, and nullopt if there never will be.
  std::optional<std::string_view> read(std::span<char> buffer);
  // How many of the bytes it took.
  std::size_t write(std::string_view bytes) const;
  // Turns echo off meanwhile, so the command must not be in a state to look at the settings.
  std::size_t write_unechoed(std::string_view text);

  // Makes a terminal that was left raw give lines again.
  void make_canonical();

  PtyStatus status();
  termios settings() const;
  bool has_seen_flush() const { return was_flushed_; }
  bool has_output() const;
  // Where reader() looks for processes.
  void set_command(pid_t command) { command_ = command; }
  os::Reader reader() const;
  // `seems_so` is the answer where a reader cannot be seen.
  bool has_waiting_reader(bool seems_so = false) const {
    const os::Reader found = reader();
    return found == os::Reader::waiting || (found == os::Reader::unknown && seems_so);
  }
  // Removes all input that the command has not read. An end-of-file mark comes back as a NUL.
  std::string take_unread();

  // Whether status() hears of every tcsetattr. Without that, these descriptors are negative.
  bool has_edges() const { return tcsetattr_edges() >= 0; }
  int tcsetattr_edges() const { return new_settings_.descriptor(); }
  int input_taken_edges() const { return input_taken_.descriptor(); }
  void clear_input_taken() { input_taken_.take(); }
  // Whether status() would report a tcsetattr now.
  bool has_new_edge() const;

  // From now on read() tells when the last of the command's processes has closed the terminal.
  void let_go();
  void hang_up();

 private:
  void apply(const termios& settings);

  Descriptor master_;
  Descriptor slave_;
  std::string name_;
  os::EdgeWatcher new_settings_;
  os::EdgeWatcher input_taken_;
  pid_t command_ = 0;
  bool has_packets_ = false;
  bool was_flushed_ = false;
};

}  // namespace hsh::wrap
