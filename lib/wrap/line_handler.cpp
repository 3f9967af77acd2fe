#include "wrap/line_handler.hpp"

#include <algorithm>
#include <utility>

#include "base/os/process.hpp"
#include "base/strings.hpp"
#include "wrap/filter_editing.hpp"
#include "wrap/output/shown.hpp"

namespace hsh::wrap {

void LineHandler::warn(const std::string& message) {
  if (parts_.options.warnings && warnings_.insert(message).second) {
    parts_.display.warn(message);
  }
}

std::unique_ptr<Profile> LineHandler::make_profile(const Options& options, const std::string& name,
                                                   history::Location location) {
  Parts& parts = parts_;
  auto made =
      std::make_unique<Profile>(options, name, std::move(location), parts.loop, parts.display,
                                [this](const std::string& message) { warn(message); });
  made->history.on_secret = [&parts](const std::string& message) {
    if (parts.options.warnings) {
      parts.display.warn(message);
    }
  };
  made->words.filter = &parts.filter;
  made->words.standard.directory = [this, &parts] {
    const std::optional<std::string> directory = directories_.of(parts.pty.foreground_group());
    return directory ? *directory : os::directory_of(parts.command).value_or("");
  };
  made->editor.advisers().output = [&parts] { return parts.output.recent_text(); };
  made->setup.on_direct_keys = [&parts](std::string_view keys) {
    parts.input_queue.send_keys(keys);
  };
  made->setup.on_hotkey = [&parts, &profile = *made](editor::Context& c, bool with_history) {
    if (parts.filter.wants(Tag::hotkey)) {
      // The filter may run a program of its own on the terminal.
      std::string message;
      parts.display.lend([&] { message = press_hotkey(parts.filter, profile, c, with_history); });
      parts.display.print(parts.display.charset().printable(message));
    }
  };
  return made;
}

std::optional<std::string> LineHandler::expand(Profile& profile, const std::string& text,
                                               char open_quote) {
  using Kind = history::Expansion::Kind;
  const Charset charset = parts_.display.charset();
  profile.expander.settings.open_quote = open_quote;
  history::Expansion expansion = profile.expander.expand(profile.recalled(), text);
  if (expansion.kind == Kind::unchanged) {
    return text;
  }
  const std::string typed = as_typed(text, charset) + "\r\n";
  if (expansion.kind == Kind::expanded) {
    parts_.display.relay(typed);  // The echo then shows the result on a row of its own.
    return std::move(expansion.text);
  }
  const bool is_error = expansion.kind == Kind::error;
  parts_.display.interject(typed + (is_error ? "hsh: " : "") + as_typed(expansion.text, charset));
  if (!is_error) {
    remember_unrun(profile, expansion.text);
  }
  return std::nullopt;
}

void LineHandler::remember_unrun(Profile& profile, const std::string& text) {
  if (const auto entry = entry_for({text})) {
    parts_.input_queue.end_batch();  // Its lines are older.
    profile.history.add(*entry);
  }
}

std::optional<std::string> LineHandler::entry_for(const Line& line) const {
  if (!line.remember || line.ends_input) {
    return std::nullopt;
  }
  std::string entry = parts_.filter.ask(Tag::history, line.text);
  return parts_.filter.has_failed() ? std::nullopt : std::optional(std::move(entry));
}

std::string LineHandler::input_for(const Profile& profile, std::string text) const {
  std::string input =
      profile.setup.newline_substitute ? profile.setup.with_newlines(text) : std::move(text);
  return parts_.filter.wants(Tag::input) ? parts_.filter.ask(Tag::input, input) : std::move(input);
}

void LineHandler::deliver(Profile& profile, Line line, bool may_store) {
  if (line.ends_input) {
    parts_.input_queue.send(line);
    return;
  }
  if (profile.expands()) {
    std::optional<std::string> expanded = expand(profile, line.text);
    if (!expanded) {
      return;
    }
    line.text = std::move(*expanded);
  }
  const bool was_interrupted = parts_.filter.was_interrupted();
  std::optional<std::string> entry = may_store ? entry_for(line) : std::nullopt;
  line.text = input_for(profile, std::move(line.text));
  if (parts_.filter.was_interrupted() && !was_interrupted) {
    return;  // C-c drops the line.
  }
  parts_.input_queue.send(line, entry ? std::make_shared<PendingEntry>(
                                            profile.history, std::move(*entry), &profile.statements)
                                      : nullptr);
}

CommandHandler::CommandHandler(Parts& parts)
    : LineHandler(parts),
      profile_(make_profile(parts.options, parts.options.name,
                            history_location(parts.options.history, parts.options.name))) {}

std::string CommandHandler::take_early_lines(std::string lines) {
  const Options& options = parts().options;
  if (options.filter || options.one_shot || options.always_edit || options.newline_substitute ||
      profile_->expands()) {
    return lines;
  }
  const std::string_view start = std::string_view(lines).substr(0, terminal_capacity);
  const auto* key = std::ranges::find_if(
      start, [](unsigned char byte) { return byte < ' ' && byte != '\n' && byte != '\t'; });
  const std::size_t plain = start_of_last_line({start.begin(), key});
  if (plain > 0) {
    parts().input_queue.send_unechoed(start.substr(0, plain), profile_->history);
  }
  return lines.substr(plain);
}

}  // namespace hsh::wrap
