#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "editor/host.hpp"
#include "terminal/console.hpp"

namespace hsh::compat {

class Library;

// The editor's host: the terminal of rl_instream and rl_outstream, unless the program has turned
// the echo off or draws the line itself.
class Display final : public editor::Host {
 public:
  explicit Display(Library& library) : library_(library) {}

  // Follows changes of the streams, the terminal's name and the locale.
  void connect();
  terminal::Console& console();
  terminal::Screen& screen() { return console().screen(); }
  // Sends what the screen has gathered, and `bytes` after it.
  void write(std::string_view bytes = {});

  editor::View view() const;
  void start_line();
  // Through rl_redisplay_function.
  void redisplay();
  void paint();
  // Before the program writes: brings the line up to date, without a suggestion.
  void paint_plainly(bool with_cursor_at_end = false);
  // Before a signal's effect: leaves the cursor after the line, which is later painted anew.
  void hand_over();
  // Takes the cursor to be on an empty row.
  void forget();
  // Does nothing the second time.
  void end_line();

  // Takes the window's size if that has changed, or in any case.
  void follow_window(bool in_any_case = false);
  void set_size(editor::Size size);
  // Sets LINES and COLUMNS, unless the program forbids that.
  void export_size() const;

  editor::Size size() const override { return size_; }
  void ring(editor::Bell bell) override;
  void clear_screen(bool with_scrollback) override;
  void redraw() override;
  void leave_line() override;
  void print(std::string_view lines) override;
  std::optional<std::string> edit_externally(const editor::LineState& line) override;
  std::optional<editor::LineState> run_shell_command(const std::string& command,
                                                     const editor::LineState& line) override;

  // Shown in place of the prompt.
  std::optional<std::string> message;
  // Between rl_save_prompt and rl_restore_prompt.
  std::optional<std::string> saved_prompt;
  bool hides_prompt = false;
  bool has_ended = false;

 private:
  bool paints() const;
  void show(const editor::View& view);
  editor::View plain_view() const;

  Library& library_;
  std::optional<terminal::Console> console_;
  std::string terminal_name_;
  bool is_utf8_ = false;
  bool adds_carriage_returns_ = true;
  editor::Size window_;
  editor::Size size_;
  bool has_painted_ = false;
  bool needs_new_row_ = false;
};

bool is_drawn_by_program();

void set_prompt(const char* prompt);

}  // namespace hsh::compat
