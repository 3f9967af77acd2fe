#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "terminal/driver.hpp"

namespace hsh::compat {

class Library;

// The driver for rl_instream and rl_outstream. It paints nothing if the program has turned the echo
// off or draws the line itself.
class Display final : public terminal::Driver {
 public:
  explicit Display(Library& library) : Driver(-1, -1, {}), library_(library) {}

  // Follows changes of the streams, the terminal's name and the locale.
  void connect();
  // The driver, for a function that a program may call before rl_initialize.
  terminal::Driver& connected();
  // Sends what the screen has gathered, and `bytes` after it.
  void write(std::string_view bytes = {});
  bool flush() override;

  editor::View view() const override;
  void update() override;
  // Whether the view has a suggestion or a list, of which the program knows nothing.
  bool shows_extras() const;
  void start_line();
  // Through rl_redisplay_function.
  void redisplay();
  void paint();
  // Before the program writes: brings the line up to date, without a suggestion.
  void paint_plainly(bool with_cursor_at_end = false);
  // Before a signal's effect: leaves the cursor after the line, which is later painted anew.
  void hand_over();
  // Takes the cursor to be on an empty row.
  void reset();
  // Does nothing the second time.
  void end_line();

  // Takes the window's size if that has changed, or in any case.
  void follow_window(bool in_any_case = false);
  void set_size(editor::Size size);
  // Sets LINES and COLUMNS, unless the program forbids that.
  void export_size() const;

  editor::Size size() const override { return size_; }
  bool can_show_lists() const override;
  void ring(editor::Bell bell) override;
  void clear_screen(bool with_scrollback) override;
  void redraw() override;
  void leave_line() override;
  void print(std::string_view lines) override;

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
  bool is_connected_ = false;
  std::string terminal_name_;
  bool is_utf8_ = false;
  bool adds_carriage_returns_ = true;
  editor::Size window_;
  editor::Size size_;
  bool has_painted_ = false;
  bool needs_new_row_ = false;
};

bool is_drawn_by_program();

// A prompt as it is written where nothing is painted.
std::string without_markers(std::string prompt);

void set_prompt(const char* prompt);

}  // namespace hsh::compat
