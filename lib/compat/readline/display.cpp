#include "compat/readline/display.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "base/environment.hpp"
#include "compat/history/flavor.hpp"
#include "compat/readline/inside.hpp"
#include "compat/readline/library.hpp"
#include "compat/readline/terminal.hpp"

namespace hsh::compat {
namespace {

int size_from_environment(const char* name, int fallback) {
  const int value = std::atoi(environment(name).value_or("").c_str());
  return value > 0 ? value : fallback;
}

}  // namespace

bool is_drawn_by_program() {
  return rl_redisplay_function != nullptr && rl_redisplay_function != rl_redisplay;
}

std::string without_markers(std::string prompt) {
  std::erase(prompt, RL_PROMPT_START_IGNORE);
  std::erase(prompt, RL_PROMPT_END_IGNORE);
  return prompt;
}

void set_prompt(const char* prompt) {
  // The new one may be the old one.
  char* copy = prompt != nullptr ? duplicate(prompt) : nullptr;
  std::free(rl_prompt);
  rl_prompt = copy;
  library().follow_prompt();
  library().display.message.reset();
  library().display.hides_prompt = false;
}

void Display::connect() {
  static auto* const name_from_environment = new std::string;
  const editor::Config& config = library_.config;
  rl_instream = rl_instream != nullptr ? rl_instream : stdin;
  rl_outstream = rl_outstream != nullptr ? rl_outstream : stdout;
  if (rl_terminal_name == nullptr) {
    rl_terminal_name = name_from_environment->assign(terminal_type()).c_str();
  }
  const int input = fileno(rl_instream);
  const int output = fileno(rl_outstream);
  termios settings{};
  adds_carriage_returns_ =
      tcgetattr(output, &settings) == 0 && (settings.c_oflag & (OPOST | ONLCR)) != (OPOST | ONLCR);
  // A raw terminal is kept, since only it knows the settings to go back to.
  if (is_connected_ &&
      (tty().is_raw() ||
       (tty().descriptor() == input && this->output() == output &&
        terminal_name_ == rl_terminal_name && is_utf8_ == config.charset.is_utf8()))) {
    return;
  }
  const bool is_first = !std::exchange(is_connected_, true);
  terminal_name_ = rl_terminal_name;
  is_utf8_ = config.charset.is_utf8();
  Driver::connect(input, output, terminal::Capabilities::of(terminal_name_), config.charset);
  attach(&library_.editor);
  screen().reset(size_);
  follow_window(is_first);
}

terminal::Driver& Display::connected() {
  if (!is_connected_) {
    connect();
  }
  return *this;
}

void Display::write(std::string_view bytes) {
  connected().screen().send(bytes);
  flush();
}

bool Display::flush() {
  std::string& output = screen().output();
  if (output.empty()) {
    return true;
  }
  // A file gets plain newlines, and a terminal's driver adds the carriage returns itself.
  std::size_t kept = 0;
  for (std::size_t at = 0; at < output.size(); ++at) {
    if (adds_carriage_returns_ || output[at] != '\r' || output[at + 1] != '\n') {
      output[kept++] = output[at];
    }
  }
  FILE* stream = rl_outstream != nullptr ? rl_outstream : stdout;
  std::fwrite(output.data(), 1, kept, stream);
  output.clear();
  return std::fflush(stream) == 0;
}

void Display::update() {
  update_terminal();
  redisplay();
}

editor::View Display::view() const {
  editor::View view = library_.editor.view();
  if (message || (hides_prompt && !library_.editor.is_waiting())) {
    editor::show_as_prompt(view, message.value_or(""));
  }
  return view;
}

editor::View Display::plain_view() const {
  editor::View plain = view();
  plain.suggestion.clear();
  plain.list.clear();
  plain.region = {};
  return plain;
}

bool Display::shows_extras() const {
  const editor::View shown = view();
  return !shown.suggestion.empty() || !shown.list.empty();
}

bool Display::paints() const {
  return _rl_echoing_p != 0 && (has_painted_ || !is_drawn_by_program());
}

void Display::start_line() {
  has_ended = false;
  reset();
  follow_window();
  if (rl_already_prompted != 0) {
    screen().adopt(library_.editor.prompt(), 0);
  } else if (_rl_echoing_p == 0 && !is_drawn_by_program() &&
             (tty().is_raw() || !flavor::reads_like_libedit())) {
    write(without_markers(library_.editor.prompt()));
  }
  redisplay();
}

void Display::redisplay() {
  if (is_drawn_by_program()) {
    write();
    library_.publish_view_to(rl_redisplay_function);
  } else {
    paint();
  }
}

void Display::show(const editor::View& view) {
  follow_window();
  if (needs_new_row_) {
    screen().start_row(size_);
    needs_new_row_ = false;
  }
  screen().show(view);
  has_painted_ = true;
}

void Display::paint() {
  if (_rl_echoing_p != 0) {
    show(view());
  }
  write();
}

void Display::paint_plainly(bool with_cursor_at_end) {
  if (library_.is_reading && !has_ended && paints()) {
    editor::View plain = plain_view();
    plain.cursor = with_cursor_at_end ? plain.text.size() : plain.cursor;
    show(plain);
  }
  write();
}

void Display::hand_over() {
  if (library_.is_reading && has_painted_ && paints()) {
    screen().hand_over(plain_view());
    has_painted_ = false;
    needs_new_row_ = true;
  }
  write();
}

void Display::reset() {
  screen().reset();
  has_painted_ = false;
  needs_new_row_ = false;
}

void Display::end_line() {
  if (inside::Inside* inside = inside_hsh()) {
    // The rest of a block needs a terminal that answers queries, if the program must be woken.
    inside->end_line(library_.editor,
                     RL_ISSTATE(RL_STATE_CALLBACK) == 0 || screen().capabilities().is_ansi);
  }
  if (has_ended) {
    return;
  }
  if (library_.editor.outcome() != editor::Outcome::accepted) {
    hand_over();
  } else if (rl_erase_empty_line != 0 && library_.editor.text().empty()) {
    screen().erase();
  } else {
    leave_line();
  }
  has_ended = true;
  write();
}

void Display::follow_window(bool in_any_case) {
  editor::Size window = connected().tty().size();
  if (rl_prefer_env_winsize != 0) {
    window = {size_from_environment("COLUMNS", window.columns),
              size_from_environment("LINES", window.rows)};
  }
  if (in_any_case || window != window_) {
    window_ = window;
    set_size(window);
  }
}

void Display::set_size(editor::Size size) {
  constexpr int largest = 65535;
  size_ = {std::min(size.columns, largest), std::min(size.rows, largest)};
  if (size_ == screen().size()) {
    return;
  }
  if (has_painted_ && library_.is_reading) {
    screen().resize(size_);
  } else {
    screen().reset(size_);
  }
}

void Display::export_size() const {
  if (rl_change_environment != 0) {
    setenv("LINES", std::to_string(size_.rows).c_str(), 1);
    setenv("COLUMNS", std::to_string(size_.columns).c_str(), 1);
  }
}

bool Display::can_show_lists() const {
  return Driver::can_show_lists() && _rl_echoing_p != 0 && !is_drawn_by_program();
}

void Display::ring(editor::Bell bell) {
  if (_rl_echoing_p != 0) {
    Driver::ring(bell);
  }
}

void Display::clear_screen(bool with_scrollback) {
  screen().clear(with_scrollback);
  reset();
}

void Display::redraw() {
  if (has_painted_) {
    screen().resize(size_);
  }
}

void Display::leave_line() {
  if (paints()) {
    if (needs_new_row_) {
      screen().start_row(size_);
    }
    screen().leave(plain_view());
  } else if (_rl_echoing_p != 0) {
    screen().send("\r\n");
  }
  reset();
}

void Display::print(std::string_view lines) {
  screen().print(lines);
  reset();
}

}  // namespace hsh::compat
