#pragma once

#include <hsh/editor.hpp>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace hsh {

// Shows an editor on a terminal, which is in raw mode only while a line is being edited. A line
// that begins while the terminal has echo off is a secret, and is shown as stars.
class Terminal {
 public:
  // The editor must outlive this. The descriptors stay the caller's.
  explicit Terminal(Editor& editor, int input = 0, int output = 1);
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal();

  // Waits for a line, and returns it without its newline, or nullopt at the end of input. C-c
  // raises SIGINT with the terminal restored, and starts afresh if the program goes on. Input that
  // is no terminal is read without prompt or editing.
  std::optional<std::string> read_line(std::string prompt, std::string_view initial = {});

  // For a program with its own event loop, which reads the input and handles signals itself. These
  // do what the editor's do, and bring the screen up to date.
  Outcome begin_line(std::string prompt, std::string_view initial = {});
  Outcome feed(std::string_view keys);
  Outcome time_out();
  // To be called after SIGWINCH, but not in its handler.
  void resize();

  // Writes whole lines above the one that is being edited, if any is.
  void print(std::string_view lines);

 private:
  struct State;

  std::unique_ptr<State> state_;
};

}  // namespace hsh
