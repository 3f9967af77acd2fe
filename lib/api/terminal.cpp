#include <unistd.h>

#include <csignal>
#include <hsh/terminal.hpp>

#include "base/descriptor.hpp"
#include "editor_state.hpp"
#include "terminal/read_line.hpp"

namespace hsh {
namespace {

// One byte at a time, so that what follows the line is left for whoever reads next.
std::optional<std::string> read_plain_line(int input) {
  std::string line;
  for (char byte = 0; read_some(input, {&byte, 1}) == 1; line += byte) {
    if (byte == '\n') {
      return line;
    }
    editor::check_line_size(line.size() + 1);
  }
  return line.empty() ? std::nullopt : std::optional(line);
}

}  // namespace

struct Terminal::State {
  State(Editor& shown, int input, int output)
      : editor(shown),
        inner(*shown.state_),
        console(input, output, terminal::Capabilities::of_environment(), inner.config.charset) {
    console.attach(inner.editor);
    terminal::bind_terminal_keys(inner.config);
    if (console.screen().capabilities().palette.dim.empty()) {
      inner.config.settings.autosuggest = false;
    }
  }

  void take_terminal() {
    console.acquire({});
    console.screen().forget(console.tty().size());
    inner.editor.set_tty_keys(terminal::tty_keys(console.tty().cooked()));
    is_editing = true;
  }

  void give_terminal_back() {
    console.leave_line();
    console.release();
    is_editing = false;
  }

  Outcome show(Outcome outcome) {
    if (is_editing && outcome != Outcome::editing) {
      give_terminal_back();
    } else if (is_editing) {
      console.set_modes(terminal::Modes::of(inner.config));
      console.paint();
    }
    console.flush();
    return outcome;
  }

  Editor& editor;
  Editor::State& inner;
  terminal::Console console;
  bool is_editing = false;
};

Terminal::Terminal(Editor& editor, int input, int output)
    : state_(std::make_unique<State>(editor, input, output)) {
  state_->inner.terminal = &state_->console;
  state_->inner.suspend = [this] {
    state_->give_terminal_back();
    kill(0, SIGTSTP);
    state_->take_terminal();
  };
}

Terminal::~Terminal() {
  if (state_->is_editing) {
    state_->give_terminal_back();
  }
  state_->inner.terminal = nullptr;
  state_->inner.suspend = nullptr;
}

std::optional<std::string> Terminal::read_line(std::string prompt, std::string_view initial) {
  if (const int input = state_->console.tty().descriptor(); isatty(input) == 0) {
    return read_plain_line(input);
  }
  state_->inner.prepare_line(std::move(prompt));
  while (true) {
    const auto outcome = terminal::read_line(state_->inner.editor, state_->console, initial);
    if (outcome == editor::Outcome::accepted) {
      return state_->editor.text();
    }
    if (outcome == editor::Outcome::end_of_input) {
      return std::nullopt;
    }
    raise(outcome == editor::Outcome::quit ? SIGQUIT : SIGINT);
  }
}

Outcome Terminal::begin_line(std::string prompt, std::string_view initial) {
  if (!state_->is_editing) {
    state_->take_terminal();
  }
  return state_->show(state_->editor.begin_line(std::move(prompt), initial));
}

Outcome Terminal::feed(std::string_view keys) { return state_->show(state_->editor.feed(keys)); }

Outcome Terminal::time_out() { return state_->show(state_->editor.time_out()); }

void Terminal::resize() {
  if (state_->is_editing && state_->console.resize()) {
    state_->show(Outcome::editing);
  }
}

void Terminal::print(std::string_view lines) {
  state_->console.print(lines);
  state_->show(Outcome::editing);
}

}  // namespace hsh
