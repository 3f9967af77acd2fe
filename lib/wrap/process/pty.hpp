#pragma once

#include <sys/types.h>
#include <termios.h>

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "base/descriptor.hpp"
#include "wrap/process/system.hpp"

namespace hsh::wrap {

inline bool is_canonical(const termios& settings) { return (settings.c_lflag & ICANON) != 0; }
inline bool echoes_lines(const termios& settings) {
  return is_canonical(settings) && (settings.c_lflag & ECHO) != 0;
}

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

  // The command's output. Empty if there is none now, and nothing if there never will be.
  std::optional<std::string_view> read(std::span<char> buffer);
  // How many of the bytes it took.
  std::size_t write(std::string_view bytes) const;
  // Writes whole lines that the user has seen already.
  void write_unechoed(std::string_view lines);

  // Makes a terminal that was left raw give lines again.
  void make_canonical();

  // What has happened since the last look.
  struct Look {
    termios settings{};
    bool settings_were_set = false;
    bool input_was_flushed = false;
    // All input that can be read has been.
    bool is_drained = false;
    // May leave out what was written a moment ago.
    std::size_t unread = 0;
  };
  Look look();
  termios settings() const;
  bool has_seen_flush() const { return was_flushed_; }
  bool has_waiting_reader() const { return system::has_waiting_reader(slave_.get()); }
  // Removes all input that the command has not read. An end-of-file mark comes back as a NUL.
  std::string take_unread();

  int settings_notice() const { return new_settings_.descriptor(); }
  int reading_notice() const { return input_taken_.descriptor(); }

  // From now on read() tells when the last of the command's processes has closed the terminal.
  void let_go();
  void hang_up();

 private:
  void apply(const termios& settings);

  Descriptor master_;
  Descriptor slave_;
  std::string name_;
  system::EdgeWatcher new_settings_;
  system::EdgeWatcher input_taken_;
  bool has_packets_ = false;
  bool was_flushed_ = false;
};

}  // namespace hsh::wrap
