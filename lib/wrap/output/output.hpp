#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "base/descriptor.hpp"
#include "wrap/filter/filter.hpp"
#include "wrap/options.hpp"
#include "wrap/output/display.hpp"
#include "wrap/timer.hpp"

namespace hsh::wrap {

// A prompt after -S, -A! and -p.
std::string restyled(const std::string& prompt, const PromptOptions& options, bool can_color);

// Whether a prompt ends in the one that -a names.
bool is_password_prompt(std::string_view prompt, const Options& options);

// The way of the command's output to the display, past the log and the filter. Once it has been
// quiet for a moment, its last line is decorated as a prompt.
class Output {
 public:
  Output(const Options& options, Display& display, Filter& filter);

  void take(std::string_view output);
  // The output that comes next is dropped as far as it repeats `echo`.
  void hide_echo(std::string echo) { hidden_echo_ = std::move(echo); }
  // Shows a line's echo before the line is sent, and hides the real one.
  void echo_early(std::string_view line);
  // What the filter wants shown besides its answers.
  void show_for_filter(std::string_view text);
  // While keys pass through, output is neither filtered nor decorated.
  void set_editing(bool is_editing, bool shows_mode);
  // Decorates the prompt now, if that is still to be done.
  void settle();
  // Shows all that is held back.
  void release();

  const Timer& timer() const { return quiet_; }
  void wake();
  bool has_lost_terminal() const { return has_lost_terminal_; }
  bool asks_for_password() const { return is_password_prompt(last_line_, options_); }

  // Is shown whole lines of output, for -r.
  std::function<void(std::string_view)> on_lines;

 private:
  void record(std::string_view output);
  std::string filtered(std::string_view output);
  void show(std::string_view output);
  bool is_confident() const;
  std::optional<std::string> decorated_prompt();

  const Options& options_;
  Display& display_;
  Filter& filter_;
  Descriptor log_;
  bool is_editing_ = false;
  bool decorates_ = false;
  Timer quiet_;
  std::string hidden_echo_;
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
