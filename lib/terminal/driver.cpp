#include "terminal/driver.hpp"

#include <algorithm>
#include <cassert>
#include <exception>
#include <utility>

#include "base/descriptor.hpp"
#include "base/environment.hpp"

namespace hsh::terminal {
namespace {

constexpr Milliseconds flash_time{100};
// How long a cursor report is worth waiting for. Some terminals never send one.
constexpr Milliseconds longest_round_trip{1500};

bool allows_color(const Capabilities& capabilities) {
  return !capabilities.palette.dim.empty() && !environment("NO_COLOR");
}

}  // namespace

Driver::Driver(int input, int output, Capabilities capabilities, Charset charset)
    : tty_(input),
      output_(output),
      charset_(charset),
      screen_(std::move(capabilities), charset, tty_.size()),
      uses_color_(allows_color(screen_.capabilities())) {}

void Driver::connect(int input, int output, Capabilities capabilities, Charset charset) {
  tty_.change_to(input);
  output_ = output;
  charset_ = charset;
  uses_color_ = allows_color(capabilities);
  screen_ = Screen(std::move(capabilities), charset, tty_.size());
}

bool Driver::acquire(RawOptions options) {
  if (tty_.is_raw() && options == options_) {
    return true;
  }
  options_ = options;
  return tty_.make_raw(options);
}

bool Driver::take_terminal(RawOptions options) {
  assert(editor_ != nullptr);
  if (!acquire(options)) {
    return false;
  }
  const editor::TtyKeys keys = tty_keys(tty_.cooked());
  editor_->set_tty_keys(options.signals ? without_signals(keys) : keys);
  return true;
}

void Driver::release() {
  end_flash();
  set_modes({});
  flush();  // NOLINT(clang-analyzer-optin.cplusplus.VirtualCall): in the destructor, ours will do.
  tty_.restore();
}

void Driver::set_modes(Modes modes) {
  screen_.send(modes_.change_to(modes, screen_.capabilities()));
  modes_ = modes;
}

bool Driver::resize() {
  const editor::Size size = tty_.size();
  if (size == screen_.size()) {
    return false;
  }
  screen_.resize(size);
  return true;
}

void Driver::start_editing() {
  take_terminal({});
  screen_.reset(tty_.size());
  screen_.allow_queries();
  screen_.doubt_column();
  if (follows_echo) {
    is_secret_ = hides_lines(tty_.cooked());
  }
}

void Driver::locate_cursor() {
  screen_.ask_for_cursor();
  report_asked_at_ = std::chrono::steady_clock::now();
  editor_->input().type(await_report());
}

void Driver::stop_editing() {
  if (screen_.awaits_report()) {
    paint();
  }
  editor_->input().type(await_report());
  keeps_line ? leave_line() : screen_.hand_over({});
  release();
}

void Driver::take_report(std::string& input) {
  if (!screen_.awaits_report()) {
    return;
  }
  // The report moves what is on the screen, and so that must be the view.
  if (has_unpainted_keys_ && input.find('R') != std::string::npos) {
    update();
  }
  screen_.take_report(input, view());
}

std::string Driver::await_report() {
  std::string keys;
  flush();
  while (screen_.awaits_report()) {
    const auto left = report_asked_at_ + longest_round_trip - std::chrono::steady_clock::now();
    std::optional<std::string> input;
    if (tty_.has_input(std::max(std::chrono::ceil<Milliseconds>(left), Milliseconds(0)))) {
      input = tty_.read_key(true);
    }
    if (!input) {
      break;
    }
    screen_.take_report(*input, view());
    keys += *input;
  }
  return keys;
}

Driver::Outcome Driver::feed(std::string_view keys) {
  assert(editor_ != nullptr);
  bool& suggests = editor_->config().settings.autosuggest;
  suggests = suggests && uses_color_;
  editor_->set_secret(is_secret_);
  has_unpainted_keys_ = true;
  const Outcome outcome = editor_->feed(keys);
  if (is_secret_ && outcome != Outcome::editing && outcome != Outcome::suspend) {
    editor_->kills() = {};
  }
  return outcome;
}

std::optional<Milliseconds> Driver::timeout() const {
  if (!flash_end_.empty()) {
    return flash_time;
  }
  if (editor_ == nullptr) {
    return std::nullopt;
  }
  const std::optional<Milliseconds> timeout = editor_->timeout();
  return !timeout && editor_->has_work() ? Milliseconds(0) : timeout;
}

Driver::Outcome Driver::time_out() {
  assert(editor_ != nullptr);
  if (!flash_end_.empty()) {
    end_flash();
    return editor_->outcome();
  }
  if (editor_->timeout()) {
    return editor_->time_out();
  }
  editor_->work();
  return feed({});
}

void Driver::idle(const std::function<bool(Milliseconds)>& key_arrives) {
  // The program's own code runs in update() and key_arrives(), and may end the line.
  const auto is_editing = [this] { return editor_->outcome() == Outcome::editing; };
  while (is_editing()) {
    update();
    const std::optional<Milliseconds> wait = timeout();
    if (!wait || key_arrives(*wait) || !is_editing()) {
      return;
    }
    time_out();
  }
}

void Driver::update() {
  assert(editor_ != nullptr);
  if (tty_.is_raw()) {
    set_modes(Modes::of(editor_->config()));
  }
  paint();
  flush();
}

void Driver::paint() {
  const bool was_awaited = screen_.awaits_report();
  screen_.show(view());
  has_unpainted_keys_ = false;
  if (!was_awaited && screen_.awaits_report()) {
    report_asked_at_ = std::chrono::steady_clock::now();
  }
}

bool Driver::flush() {
  const bool is_written = write_all(output_, screen_.output());
  screen_.output().clear();
  return is_written;
}

editor::View Driver::view() const {
  assert(editor_ != nullptr);
  editor::View view = editor_->view();
  if (!uses_color_) {
    view.faces.clear();
  }
  if (!is_secret_) {
    return view;
  }
  // A new view, so that nothing else can tell of the text.
  editor::View masked;
  stars_.assign(charset_.count_characters(view.text), '*');
  masked.prompt = std::move(view.prompt);
  masked.text = stars_;
  masked.cursor = charset_.count_characters(view.text.substr(0, view.cursor));
  masked.scroll_horizontally = view.scroll_horizontally;
  return masked;
}

// terminfo's flash is a sequence that inverts the screen, a delay, and one that inverts it back.
void Driver::ring(editor::Bell bell) {
  const std::string& flash = screen_.capabilities().flash;
  const std::size_t end = flash.rfind('\033');
  if (bell != editor::Bell::visible || end == std::string::npos || end == 0) {
    screen_.ring(bell);
  } else if (flash_end_.empty()) {
    screen_.send(flash.substr(0, end));
    flash_end_ = flash.substr(end);
  }
}

void Driver::end_flash() { screen_.send(std::exchange(flash_end_, {})); }

void Driver::clear_screen(bool with_scrollback) {
  claim_screen();
  screen_.clear(with_scrollback);
}

void Driver::redraw() {
  claim_screen();
  screen_.resize(screen_.size());
}

void Driver::leave_line() {
  claim_screen();
  screen_.leave(view());
}

void Driver::print(std::string_view lines) {
  claim_screen();
  screen_.print(lines);
}

void Driver::lend(const std::function<void()>& use) {
  claim_screen();
  screen_.erase();
  const Modes modes = modes_;
  const bool was_raw = tty_.is_raw();
  release();
  std::string failure;
  is_lent_ = true;
  try {
    use();
  } catch (const std::exception& error) {
    failure = "hsh: " + charset_.printable(error.what()) + '\n';
  }
  is_lent_ = false;
  if (was_raw) {
    acquire(options_);
  }
  set_modes(modes);
  screen_.start_row(tty_.size());
  screen_.print(failure);
}

std::optional<std::string> Driver::edit_externally(const editor::LineState& line) {
  std::optional<std::string> edited;
  lend([&] { edited = external_editor.edit(line, charset_, output_); });
  return edited;
}

std::optional<editor::LineState> Driver::run_shell_command(const std::string& command,
                                                           const editor::LineState& line) {
  std::optional<editor::LineState> changed;
  lend([&] { changed = run_on_line(command, line, charset_, output_); });
  return changed;
}

void bind_terminal_keys(editor::Config& config, const Capabilities& capabilities) {
  const KeySequences& keys = capabilities.keys;
  const std::pair<std::string_view, std::string_view> bindings[] = {
      {keys.up, "previous-history"},   {keys.down, "next-history"}, {keys.right, "forward-char"},
      {keys.left, "backward-char"},    {keys.end, "end-of-line"},   {keys.del, "delete-char"},
      {keys.home, "beginning-of-line"}};
  for (const auto& [sequence, command] : bindings) {
    if (sequence.starts_with('\x1b')) {
      config.bind_if_unbound(sequence, command);
    }
  }
}

}  // namespace hsh::terminal
