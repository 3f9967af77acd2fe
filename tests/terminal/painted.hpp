#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "editor/editor.hpp"
#include "editor/inputrc/reader.hpp"
#include "history/list.hpp"
#include "support/emulator.hpp"
#include "terminal/screen.hpp"

namespace hsh::test {

inline terminal::Capabilities emulated(const std::string& name) {
  terminal::Capabilities capabilities = terminal::Capabilities::of(name);
  capabilities.reflows = false;  // libvterm cuts rows.
  return capabilities;
}

// An editor whose view is painted onto a screen in memory.
class Painted : public editor::Host {
 public:
  explicit Painted(std::string prompt, editor::Size size = {20, 6},
                   const std::string& terminal = "xterm")
      : emulator(size.columns, size.rows), screen(emulated(terminal), Charset::utf8(), size) {
    editor.set_prompt(std::move(prompt));
    editor.set_history(&history);
    editor.begin_line();
  }

  void set(std::string_view inputrc) { editor::inputrc::read_text(config, inputrc, "test"); }

  // Returns the bytes that were sent for the keys.
  std::string type(std::string_view keys) {
    editor.feed(keys);
    screen.show(editor.view());
    std::string sent = std::exchange(screen.output(), {});
    emulator.write(sent);
    return sent;
  }

  void resize(editor::Size size) {
    emulator.resize(size.columns, size.rows);
    screen.resize(size);
    type({});
  }

  editor::Size size() const override { return screen.size(); }
  void ring(editor::Bell bell) override { screen.ring(bell); }
  void clear_screen(bool with_scrollback) override { screen.clear(with_scrollback); }
  void redraw() override { screen.resize(screen.size()); }
  void leave_line() override { screen.leave(editor.view()); }
  void print(std::string_view lines) override { screen.print(lines); }
  std::optional<std::string> edit_externally(const editor::LineState& /*line*/) override {
    return std::nullopt;
  }
  std::optional<editor::LineState> run_shell_command(const std::string& /*command*/,
                                                     const editor::LineState& /*line*/) override {
    return std::nullopt;
  }

  Emulator emulator;
  terminal::Screen screen;
  history::List history;
  editor::Config config{Charset::utf8()};
  editor::Editor editor{config, *this};
};

}  // namespace hsh::test
