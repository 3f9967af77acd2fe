#include "terminal/console.hpp"

#include <exception>
#include <utility>

#include "base/descriptor.hpp"
#include "terminal/terminfo.hpp"

namespace hsh::terminal {

Console::Console(int input, int output, Capabilities capabilities, Charset charset)
    : tty_(input),
      output_(output),
      charset_(charset),
      screen_(std::move(capabilities), charset, tty_.size()) {}

bool Console::acquire(RawOptions options) {
  if (tty_.is_raw() && options == options_) {
    return true;
  }
  options_ = options;
  return tty_.make_raw(options);
}

void Console::release() {
  set_modes({});
  flush();
  tty_.restore();
}

void Console::set_modes(Modes modes) {
  screen_.send(modes_.change_to(modes, screen_.capabilities()));
  modes_ = modes;
}

bool Console::flush() {
  const bool written = write_all(output_, screen_.output());
  screen_.output().clear();
  return written;
}

bool Console::resize() {
  const editor::Size size = tty_.size();
  if (size == screen_.size()) {
    return false;
  }
  screen_.resize(size);
  return true;
}

void Console::clear_screen(bool with_scrollback) {
  claim_screen();
  screen_.clear(with_scrollback);
}

void Console::redraw() {
  claim_screen();
  screen_.resize(screen_.size());
}

void Console::leave_line() {
  claim_screen();
  screen_.leave(view());
}

void Console::print(std::string_view lines) {
  claim_screen();
  screen_.print(lines);
}

void Console::lend(const std::function<void()>& use) {
  claim_screen();
  screen_.erase();
  const Modes modes = modes_;
  const bool was_raw = tty_.is_raw();
  release();
  std::string failure;
  try {
    use();
  } catch (const std::exception& error) {
    failure = "hsh: " + charset_.printable(error.what()) + '\n';
  }
  if (was_raw) {
    acquire(options_);
  }
  set_modes(modes);
  screen_.start_row(tty_.size());
  screen_.print(failure);
}

std::optional<std::string> Console::edit_externally(const editor::LineState& line) {
  std::optional<std::string> edited;
  lend([&] { edited = external_editor.edit(line, charset_, output_); });
  return edited;
}

std::optional<editor::LineState> Console::run_shell_command(const std::string& command,
                                                            const editor::LineState& line) {
  std::optional<editor::LineState> changed;
  lend([&] { changed = run_on_line(command, line, charset_, output_); });
  return changed;
}

void bind_terminal_keys(editor::Config& config) {
  constexpr std::pair<const char*, const char*> keys[] = {
      {"kcuu1", "previous-history"}, {"kcud1", "next-history"}, {"kcuf1", "forward-char"},
      {"kcub1", "backward-char"},    {"kend", "end-of-line"},   {"kdch1", "delete-char"},
      {"khome", "beginning-of-line"}};
  const Terminfo entry(config.terminal);
  for (const auto& [capability, command] : keys) {
    if (const std::string sequence = entry.text(capability); sequence.starts_with('\x1b')) {
      config.bind_if_unbound(sequence, command);
    }
  }
}

}  // namespace hsh::terminal
