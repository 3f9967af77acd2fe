#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "editor/editor.hpp"
#include "editor/host.hpp"
#include "terminal/external.hpp"
#include "terminal/screen.hpp"
#include "terminal/tty.hpp"

namespace hsh::terminal {

// A real terminal as the host of an editor. It writes, and leaves reading to its user.
class Console : public editor::Host {
 public:
  Console(int input, int output, Capabilities capabilities, Charset charset = Charset::of_locale());
  ~Console() override { release(); }

  // The editor whose view is shown. It must be set before that editor is fed.
  void attach(const editor::Editor& editor) { editor_ = &editor; }

  // Makes the terminal raw, and undoes that and the modes.
  bool acquire(RawOptions options);
  void release();
  void set_modes(Modes modes);

  // Brings the screen up to date with the editor, once flush() has been called.
  void paint() { screen_.show(view()); }
  // Removes the terminal's answer to a question of the screen's.
  void take_answer(std::string& keys) {
    if (screen_.awaits_answer()) {
      screen_.take_answer(keys, view());
    }
  }
  // False once the terminal takes no more output.
  bool flush();
  // Takes the terminal's new size, if it has one, and says whether it had.
  bool resize();

  editor::Size size() const override { return screen_.size(); }
  void ring(editor::Bell bell) override { screen_.ring(bell); }
  void clear_screen(bool with_scrollback) override;
  void redraw() override;
  void leave_line() override;
  void print(std::string_view lines) override;
  std::optional<std::string> edit_externally(const editor::LineState& line) override;
  std::optional<editor::LineState> run_shell_command(const std::string& command,
                                                     const editor::LineState& line) override;

  // Erases the line and runs `use` with the terminal as other programs expect it. What it throws
  // is shown as a message.
  void lend(const std::function<void()>& use);

  Tty& tty() { return tty_; }
  Screen& screen() { return screen_; }
  int output() const { return output_; }
  Charset charset() const { return charset_; }

  ExternalEditor external_editor = ExternalEditor::of_environment();

 protected:
  virtual editor::View view() const { return editor_->view(); }
  // Called before a command of the editor changes the screen.
  virtual void claim_screen() {}
  // Another program has written the sequence that turns bracketed paste on or off.
  void note_bracketed_paste(bool on) { modes_.bracketed_paste = on; }

 private:
  Tty tty_;
  int output_;
  Charset charset_;
  Screen screen_;
  const editor::Editor* editor_ = nullptr;
  RawOptions options_;
  Modes modes_;
};

// Binds the keys that terminfo lists for `config.terminal`, where they are still free.
void bind_terminal_keys(editor::Config& config);

}  // namespace hsh::terminal
