#pragma once

#include <termios.h>

#include <csignal>
#include <initializer_list>
#include <list>
#include <map>
#include <optional>

#include "base/descriptor.hpp"

namespace hsh::terminal {

// Changes what a signal does, for as long as this lives.
class Disposition {
 public:
  Disposition(int number, void (*handler)(int), int flags = 0);
  Disposition(const Disposition&) = delete;
  Disposition& operator=(const Disposition&) = delete;
  ~Disposition() { sigaction(number_, &before_, nullptr); }

 private:
  int number_;
  struct sigaction before_ {};
};

// Turns signals into something that poll(2) can wait for. One that the process was told to ignore,
// as by nohup, stays ignored, so that the programs it starts ignore it too.
class SignalPipe {
 public:
  explicit SignalPipe(std::initializer_list<int> numbers);
  SignalPipe(const SignalPipe&) = delete;
  SignalPipe& operator=(const SignalPipe&) = delete;
  ~SignalPipe();

  int descriptor() const { return pipe_.reader.get(); }
  std::optional<int> take();

 private:
  Pipe pipe_;
  // The pipes that had these signals before, by their numbers.
  std::map<std::size_t, int> writers_before_;
  std::list<Disposition> dispositions_;
};

// Restores a terminal if the process crashes, or gets a fatal signal that nothing else handles.
class CrashGuard {
 public:
  CrashGuard(int input, int output, bool is_ansi);

 private:
  std::list<Disposition> dispositions_;
};

// Sends a signal to the other processes of our group, as the terminal's driver would have.
void signal_rest_of_group(int number);

// Stops our process group, and returns when it is continued.
void stop_group(int number);

// Ends the process by a signal, so that its parent sees that one as the cause.
[[noreturn]] void die_by(int number);

}  // namespace hsh::terminal
