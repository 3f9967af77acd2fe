#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "editor/editor.hpp"
#include "editor/host.hpp"
#include "terminal/event_loop.hpp"
#include "terminal/external.hpp"
#include "terminal/screen.hpp"
#include "terminal/tty.hpp"

namespace hsh::terminal {

// Joins an editor to a terminal, for every front end: termios and the terminal's modes, timeouts
// and background work, painting, resizes, secret input and the external editor. Keys come by
// read_line(), or from a front end that must read them itself.
class Driver : public editor::Host {
 public:
  using Outcome = editor::Outcome;

  Driver(int input, int output, Capabilities capabilities, Charset charset = Charset::of_locale());
  ~Driver() override { release(); }

  // Changes to another terminal. The present one must have been released.
  void connect(int input, int output, Capabilities capabilities, Charset charset);
  // Null while no line is edited. The functions about the line need an editor.
  void attach(editor::Editor* editor) { editor_ = editor; }

  // The terminal

  // Makes the terminal raw, or changes the options. False if the input is no terminal.
  bool acquire(RawOptions options);
  RawOptions raw_options() const { return options_; }
  // The same as acquire(), at the start of a line: the editor also learns the special keys of
  // termios.
  bool take_terminal(RawOptions options);
  // Turns the modes off, and restores termios.
  void release();
  void set_modes(Modes modes);
  // Takes the terminal's new size, and returns true if it has changed.
  bool resize();
  // Erases the line and runs `use` with the terminal as other programs expect it. What it throws
  // is shown as a message.
  void lend(const std::function<void()>& use);
  bool is_lent() const { return is_lent_; }

  // One line, for a front end that has the terminal only meanwhile

  // Takes the terminal. The caller may have printed on the cursor's row.
  void start_editing();
  // Leaves the line on the screen, and releases the terminal.
  void stop_editing();
  // Lets the user edit a line, which is then the editor's text. It handles C-z and signals itself.
  // Keys after Enter stay in the terminal, or in the editor if they came before a cursor report.
  Outcome read_line(EventLoop& loop, std::string_view initial = {},
                    const std::function<void()>& on_begin = {});

  // Keys and time

  // Removes the cursor report that the screen has asked for from what the terminal has sent.
  void take_report(std::string& input);
  // Reads until that report is there, so that it is not typed at whoever reads next. Returns the
  // keys that came before it.
  std::string await_report();
  Outcome feed(std::string_view keys);
  // How long to wait for a key before calling time_out(). Zero if there is background work.
  std::optional<Milliseconds> timeout() const;
  Outcome time_out();
  // Asks where the cursor is, and waits. A first frame of several rows would otherwise be painted
  // over what stands before the cursor.
  void locate_cursor();
  // For a front end that blocks: shows the line and does the timeouts and the work, until a key
  // arrives, the line ends or nothing is left to do.
  void idle(const std::function<bool(Milliseconds)>& key_arrives);

  // The screen

  // Brings the terminal's modes and the line up to date.
  virtual void update();
  // Sends what the screen has gathered. False once the terminal takes no more output.
  virtual bool flush();
  virtual editor::View view() const;
  // Ends the visible bell before its time.
  void end_flash();
  // A secret line is shown as stars, and leaves nothing in the kill ring.
  void set_secret(bool is_secret) { is_secret_ = is_secret; }
  bool is_secret() const { return is_secret_; }

  editor::Size size() const override { return screen_.size(); }
  bool can_show_lists() const override {
    return !screen_.capabilities().is_dumb() && size().rows > 2;
  }
  void ring(editor::Bell bell) override;
  void clear_screen(bool with_scrollback) override;
  void redraw() override;
  void leave_line() override;
  void print(std::string_view lines) override;
  std::optional<std::string> edit_externally(const editor::LineState& line) override;
  std::optional<editor::LineState> run_shell_command(const std::string& command,
                                                     const editor::LineState& line) override;

  Tty& tty() { return tty_; }
  Screen& screen() { return screen_; }
  int output() const { return output_; }
  Charset charset() const { return charset_; }

  ExternalEditor external_editor = ExternalEditor::of_environment();
  // Whether start_editing() takes a line for a secret when the terminal has echo off.
  bool follows_echo = true;
  // If not, stop_editing() erases the line, and the cursor is where it was.
  bool keeps_line = true;

 protected:
  editor::Editor* editor() const { return editor_; }
  void paint();
  // Called before a command of the editor changes the screen.
  virtual void claim_screen() {}
  // Another program has written the sequence that turns bracketed paste on or off.
  void note_bracketed_paste(bool on) { modes_.bracketed_paste = on; }

 private:
  Tty tty_;
  int output_;
  Charset charset_;
  Screen screen_;
  editor::Editor* editor_ = nullptr;
  RawOptions options_;
  Modes modes_;
  // Whether the terminal shows colours and dim text, and the user has not set NO_COLOR.
  bool uses_color_;
  bool is_lent_ = false;
  bool has_unpainted_keys_ = false;
  bool is_secret_ = false;
  // The text of a secret line's view.
  mutable std::string stars_;
  // What ends the visible bell, while that is on.
  std::string flash_end_;
  TimePoint report_asked_at_;
};

// Binds the keys that terminfo lists, where they are still free.
void bind_terminal_keys(editor::Config& config, const Capabilities& capabilities);

}  // namespace hsh::terminal
