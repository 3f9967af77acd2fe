#pragma once

#include <termios.h>

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "base/descriptor.hpp"
#include "terminal/event_loop.hpp"
#include "wrap/filter/filter.hpp"
#include "wrap/options/options.hpp"
#include "wrap/output/display.hpp"
#include "wrap/output/echo_colors.hpp"
#include "wrap/output/echo_filter.hpp"
#include "wrap/output/prompt_style.hpp"
#include "wrap/output/recent_output.hpp"

namespace hsh::wrap {

// The way of the command's output to the display, past the log and the filter. Once it has been
// quiet for a moment, its last line is decorated as a prompt.
class Output {
 public:
  Output(terminal::EventLoop& loop, const Options& options, Display& display, Filter& filter);

  void take(std::string_view output);
  // The output that comes next is dropped as far as it repeats `echo`.
  void hide_echo(std::string_view echo) { echo_filter_.expect(echo); }
  // The same for an echo that may not come, so that it is dropped only if it is whole.
  void hide_possible_echo(std::string_view echo) { echo_filter_.allow(echo); }
  // Shows what the terminal would echo for a line. False if only the terminal can know that.
  bool show_echo(std::string_view line);
  // When the lines of `text` are written, their echo is to have these faces.
  void color_echo(std::string_view text, std::span<const editor::FaceSpan> faces);
  // A line is about to be written. `is_next` if the command has read all before it.
  void before_line(std::string_view line, const termios& settings, bool is_echoed, bool is_next);
  // What the filter wants shown besides its answers.
  void show_for_filter(std::string_view text);
  // While keys pass through, output is neither filtered nor decorated.
  void set_editing(bool is_editing, bool shows_mode);
  // Decorates the prompt now, if that is still to be done.
  void settle();
  // Shows all that is held back.
  void release();

  // The output has paused.
  void note_quiet() { pass_on(echo_filter_.take_held()); }

  bool has_prompt() const { return display_.tracker().has_text(); }
  // What the command has written since its last newline.
  const std::string& last_line() const { return last_line_; }
  // The same as it reads on the screen.
  std::string plain_prompt() const;
  // How many newlines have come since the last line was written, with its echo's. It stops at 2.
  std::size_t newlines_since_input() const { return newlines_; }
  // The text of the latest output.
  std::string recent_text() const { return recent_.text(); }
  bool has_lost_terminal() const { return has_lost_terminal_; }
  bool asks_for_password() const { return is_password_prompt(last_line_, options_); }

  // Is shown whole lines of output, for -r.
  std::function<void(std::string_view)> on_lines;

 private:
  std::optional<std::string> echo_of(std::string_view line) const;
  void pass_on(std::string_view output);
  void record(std::string_view output);
  std::string filtered(std::string_view output);
  void show(std::string_view output);
  void unsettle();
  bool is_confident() const;
  std::optional<std::string> decorated_prompt();

  const Options& options_;
  Display& display_;
  Filter& filter_;
  Descriptor log_;
  bool is_editing_ = false;
  bool decorates_ = false;
  terminal::Timer quiet_;
  bool is_unsettled_ = false;
  EchoFilter echo_filter_;
  EchoColors echo_colors_;
  RecentOutput recent_;
  // Before the first line there is no echo to wait for.
  std::size_t newlines_ = 1;
  // What the command has written since its last newline, before any filter.
  std::string last_line_;
  // What the filter has yet to answer for. The filter modules keep a first line until it is whole.
  std::string kept_by_filter_;
  bool kept_text_is_shown_ = false;
  // While the filter is asked about a prompt: whether that is still on the screen.
  std::optional<bool> shows_asked_prompt_;
  // What is not shown until it is decorated.
  std::string held_back_;
  bool has_lost_terminal_ = false;
};

}  // namespace hsh::wrap
