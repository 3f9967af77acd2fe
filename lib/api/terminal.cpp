#include <unistd.h>

#include <csignal>
#include <hsh/terminal.hpp>
#include <utility>

#include "base/descriptor.hpp"
#include "editor_state.hpp"
#include "terminal/driver.hpp"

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
      : inner(*shown.state_),
        driver(input, output, terminal::Capabilities::of_environment(), inner.config.charset) {
    driver.attach(&inner.editor);
    terminal::bind_terminal_keys(inner.config, driver.screen().capabilities());
  }

  void set_editing(bool on) {
    if (std::exchange(is_editing, on) != on) {
      on ? driver.start_editing() : driver.stop_editing();
    }
  }

  Outcome show(editor::Outcome inner_outcome) {
    const Outcome outcome = inner.outcome_of(inner_outcome);
    if (outcome != Outcome::editing) {
      set_editing(false);
    }
    update();
    return outcome;
  }

  void update() {
    if (is_editing) {
      driver.update();
    }
    driver.flush();
  }

  Editor::State& inner;
  terminal::Driver driver;
  bool is_editing = false;
};

Terminal::Terminal(Editor& editor, int input, int output)
    : state_(std::make_unique<State>(editor, input, output)) {
  state_->inner.terminal = &state_->driver;
  state_->inner.suspend = [this] {
    state_->set_editing(false);
    kill(0, SIGTSTP);
    state_->set_editing(true);
  };
  state_->inner.timeout = [this] { return state_->driver.timeout(); };
}

Terminal::~Terminal() {
  state_->set_editing(false);
  state_->inner.terminal = nullptr;
  state_->inner.suspend = nullptr;
  state_->inner.timeout = nullptr;
}

std::optional<std::string> Terminal::read_line(std::string prompt, std::string_view initial) {
  if (const int input = state_->driver.tty().descriptor(); isatty(input) == 0) {
    return read_plain_line(input);
  }
  state_->inner.prepare_line(std::move(prompt));
  terminal::EventLoop loop;
  while (true) {
    const auto outcome = state_->driver.read_line(loop, initial);
    if (outcome == editor::Outcome::accepted) {
      return state_->inner.editor.text();
    }
    if (outcome == editor::Outcome::end_of_input) {
      return std::nullopt;
    }
    raise(outcome == editor::Outcome::quit ? SIGQUIT : SIGINT);
  }
}

Outcome Terminal::begin_line(std::string prompt, std::string_view initial) {
  state_->set_editing(true);
  state_->inner.prepare_line(std::move(prompt));
  state_->inner.editor.begin_line(initial);
  return state_->show(state_->driver.feed({}));
}

Outcome Terminal::feed(std::string_view keys) {
  std::string input(keys);
  state_->driver.take_report(input);
  return state_->show(state_->driver.feed(input));
}

Outcome Terminal::time_out() { return state_->show(state_->driver.time_out()); }

void Terminal::resize() {
  if (state_->is_editing && state_->driver.resize()) {
    state_->update();
  }
}

void Terminal::print(std::string_view lines) {
  state_->driver.print(lines);
  state_->update();
}

}  // namespace hsh
