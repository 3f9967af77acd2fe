#include "wrap/output/output.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <utility>

#include "base/ascii.hpp"
#include "base/escape_parser.hpp"
#include "base/ownership.hpp"
#include "base/strings.hpp"
#include "wrap/output/shown.hpp"

namespace hsh::wrap {
namespace {

constexpr std::size_t longest_prompt = 8192;

}  // namespace

Output::Output(terminal::EventLoop& loop, const Options& options, Display& display, Filter& filter)
    : options_(options), display_(display), filter_(filter), quiet_(loop, [this] { settle(); }) {
  if (options.log_file) {
    const bool is_new = access(options.log_file->c_str(), F_OK) != 0;
    log_ = Descriptor(open(options.log_file->c_str(),
                           O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC | O_NOCTTY, 0600));
    if (!log_) {
      throw_errno("cannot write the log " + *options.log_file);
    }
    if (is_new) {
      give_to_home_owner(log_.get(), *options.log_file);
    }
  }
}

void Output::take(std::string_view output) {
  pass_on(echo_filter_.is_active() ? std::string_view(echo_filter_.apply(output)) : output);
}

void Output::pass_on(std::string_view output) {
  if (output.empty()) {
    return;
  }
  record(output);
  show(is_editing_ && filter_.wants(Tag::output) ? std::string_view(filtered(output)) : output);
  if (is_editing_ && decorates_) {
    unsettle();
    if (is_confident()) {
      settle();
    }
  }
}

std::optional<std::string> Output::echo_of(std::string_view line) const {
  const auto is_control = [](char byte) {
    return ascii::is_control(byte) && byte != '\n' && byte != '\t';
  };
  if (std::ranges::any_of(line, is_control) || !display_.charset().is_valid(line)) {
    return std::nullopt;
  }
  return as_typed(line, display_.charset()) + "\r\n";
}

void Output::color_echo(std::string_view text, std::span<const editor::FaceSpan> faces) {
  if (display_.screen().capabilities().is_ansi) {
    echo_colors_.remember(text, faces);
  }
}

std::string Output::plain_prompt() const { return text_of_last_row(last_line_); }

bool Output::show_echo(std::string_view line) {
  const std::optional<std::string> echo = echo_of(line);
  echo_colors_.expect(line);
  pass_on(echo.value_or(""));
  return echo.has_value();
}

void Output::before_line(std::string_view line, const termios& settings, bool is_echoed,
                         bool is_next) {
  // The answer may reach a shared screen by another way, and would overtake the echo.
  const bool is_urgent = display_.is_shared() && is_next;
  newlines_ = is_echoed ? 1 : 0;
  if ((is_echoed || is_urgent) && terminal::echoes_lines(settings) &&
      (settings.c_oflag & (OPOST | ONLCR)) == (OPOST | ONLCR) && (is_echoed || show_echo(line))) {
    hide_echo(echo_of(line).value_or(""));
  } else {
    echo_colors_.expect(line);
  }
}

void Output::record(std::string_view output) {
  const std::size_t line_start = start_of_last_line(output);
  if (line_start > 0) {
    newlines_ = newlines_ > 0 || output.find('\n') + 1 < line_start ? 2 : 1;
  }
  recent_.add(output);
  if (line_start > 0 && is_editing_ && on_lines) {
    on_lines(without_sequences(last_line_.append(output.substr(0, line_start))));
  }
  last_line_.erase(0, line_start > 0 ? std::string::npos : 0);
  last_line_ += output.substr(line_start);
  last_line_.erase(0, last_line_.size() - std::min(last_line_.size(), longest_prompt));
  if (log_ && !write_all(log_.get(), output)) {
    display_.warn("cannot write the log " + options_.log_file.value_or("") + ": " +
                  std::strerror(errno));
    log_.close();
  }
}

std::string Output::filtered(std::string_view output) {
  std::string answer = filter_.ask(Tag::output, output);
  if (answer.empty() && output.find('\n') == std::string_view::npos) {
    kept_by_filter_ = kept_text_is_shown_ ? kept_by_filter_ : last_line_;
    return answer;
  }
  if (kept_text_is_shown_ && answer.starts_with(kept_by_filter_)) {
    answer.erase(0, kept_by_filter_.size());
  }
  kept_by_filter_.clear();
  kept_text_is_shown_ = false;
  return answer;
}

void Output::show(std::string_view output) {
  const std::optional<std::string> colored = echo_colors_.apply(output, display_.tracker().pen());
  output = colored ? *colored : output;
  if (options_.prompt.patient && is_editing_ && decorates_) {
    held_back_ += output;
    const std::size_t shown =
        held_back_.size() > longest_prompt ? held_back_.size() : start_of_last_line(held_back_);
    if (shown > 0) {
      has_lost_terminal_ = !display_.relay(std::string_view(held_back_).substr(0, shown));
      held_back_.erase(0, shown);
    }
  } else if (!output.empty()) {
    has_lost_terminal_ = !display_.relay(output);
  }
}

void Output::show_for_filter(std::string_view text) {
  if (shows_asked_prompt_ == true) {
    display_.erase_prompt();
    shows_asked_prompt_ = false;
  }
  display_.relay(text);
}

void Output::release() {
  if (!held_back_.empty()) {
    display_.relay(std::exchange(held_back_, {}));
  }
}

void Output::set_editing(bool is_editing, bool shows_mode) {
  const PromptOptions& prompt = options_.prompt;
  const bool decorates =
      shows_mode || prompt.substitute || prompt.color || prompt.strip_colors || options_.filter;
  if (is_editing && decorates && !(is_editing_ && decorates_)) {
    unsettle();
  }
  if (!is_editing) {
    quiet_.stop();
    is_unsettled_ = false;
    release();
    if (!kept_text_is_shown_ && !kept_by_filter_.empty()) {
      kept_text_is_shown_ = true;
      display_.relay(kept_by_filter_);
    }
  }
  is_editing_ = is_editing;
  decorates_ = decorates;
}

void Output::unsettle() {
  is_unsettled_ = true;
  quiet_.start(options_.prompt.wait);
}

void Output::settle() {
  if (!is_unsettled_ || filter_.is_busy()) {
    return;
  }
  is_unsettled_ = false;
  quiet_.stop();
  std::optional<std::string> text = decorated_prompt();
  if (is_unsettled_) {
    return;  // More output has come while the filter was asked.
  }
  if (text) {
    held_back_.clear();
    kept_text_is_shown_ = !kept_by_filter_.empty();
  }
  release();
  display_.decorate(std::move(text));
}

bool Output::is_confident() const {
  const PromptOptions& prompt = options_.prompt;
  return prompt.confident && prompt.only && prompt.only->found_in(without_sequences(last_line_));
}

// Returns nullopt if the prompt is to stay as it is.
std::optional<std::string> Output::decorated_prompt() {
  const PromptOptions& options = options_.prompt;
  // What the filter made of the output, or what is held back, is not on the screen as it came.
  const bool is_on_screen = !filter_.wants(Tag::output) && held_back_.empty();
  const std::string plain = is_on_screen ? display_.tracker().prompt().text
                                         : last_line_.substr(last_line_.rfind('\r') + 1);
  if (options.only && !options.only->found_in(without_sequences(plain))) {
    return kept_by_filter_.empty() ? std::nullopt : std::optional(plain);
  }
  shows_asked_prompt_ = true;
  std::string text = filter_.ask(Tag::prompt, plain);
  const bool was_erased = std::exchange(shows_asked_prompt_, std::nullopt) == false;
  if (text == Filter::not_a_prompt) {
    return was_erased ? std::optional(plain) : std::nullopt;
  }
  text = restyled(text, options, display_.screen().capabilities().is_ansi);
  return text == display_.tracker().prompt().text ? std::nullopt : std::optional(text);
}

}  // namespace hsh::wrap
