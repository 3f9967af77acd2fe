// The history files of other tools.
#include <algorithm>
#include <charconv>
#include <stdexcept>
#include <utility>

#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "history/dates.hpp"
#include "history/file/import.hpp"
#include "history/importing.hpp"
#include "history/json.hpp"

namespace hsh::history {
namespace {

using Entries = std::vector<Entry>;

std::optional<std::int64_t> time_after(std::string_view prefix, std::string_view line) {
  line = line.substr(0, line.find_last_not_of(" \t") + 1);
  return line.starts_with(prefix) ? parse_local_time(line.substr(prefix.size())) : std::nullopt;
}

Entries read_fish(std::string_view text) {
  constexpr std::string_view command = "- cmd: ";
  constexpr std::string_view when = "  when: ";
  Entries entries;
  while (!text.empty()) {
    const std::string_view line = take_until(text, '\n');
    if (line.starts_with(when) && !entries.empty()) {
      std::from_chars(line.data() + when.size(), line.data() + line.size(), entries.back().time);
    } else if (line.starts_with(command)) {
      std::string& entry = entries.emplace_back().text;
      for (std::size_t at = command.size(); at < line.size(); ++at) {
        const bool is_escape = line.substr(at, 2) == "\\n" || line.substr(at, 2) == "\\\\";
        entry += is_escape && line[++at] == 'n' ? '\n' : line[at];
      }
    }
  }
  return entries;
}

Entries read_replxx(std::string_view text) {
  Entries entries;
  std::int64_t time = 0;
  while (!text.empty()) {
    const std::string_view line = take_until(text, '\n');
    if (const std::optional<std::int64_t> stamp = time_after("### ", line)) {
      time = *stamp;
    } else if (!line.empty() && !line.starts_with("### 0000-00-00")) {
      entries.push_back({std::string(line), std::exchange(time, 0)});
      // replxx writes ETB for a newline.
      std::ranges::replace(entries.back().text, '\027', '\n');
    }
  }
  return entries;
}

Entries read_prompt_toolkit(std::string_view text) {
  Entries entries;
  std::int64_t time = 0;
  bool is_inside = false;
  while (!text.empty()) {
    const std::string_view line = take_until(text, '\n');
    if (!line.starts_with('+')) {
      time = time_after("# ", line).value_or(line.empty() ? time : 0);
      is_inside = false;
    } else if (std::exchange(is_inside, true)) {
      entries.back().text.append("\n").append(line.substr(1));
    } else {
      entries.push_back({std::string(line.substr(1)), time});
    }
  }
  return entries;
}

Entries read_json(std::string_view text) {
  Entries entries;
  std::size_t number = 0;
  while (!text.empty()) {
    const std::string_view line = take_until(text, '\n');
    ++number;
    if (std::optional<Entry> entry = from_json(line)) {
      entries.push_back(std::move(*entry));
    } else if (line.find_first_not_of(" \t") != std::string_view::npos) {
      throw std::invalid_argument("line " + std::to_string(number) +
                                  " is not an entry as --json prints one");
    }
  }
  return entries;
}

// A crash leaves runs of null bytes, and psql, replxx and pastes leave a few other controls.
bool is_binary(std::string_view text) {
  text = text.substr(0, 65536);
  std::size_t controls = 0;
  std::size_t others = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    const bool is_usual = byte >= ' ' || std::string_view("\n\t\r\033\001\027").find(text[at]) !=
                                             std::string_view::npos;
    others += is_usual ? 1 : 0;
    controls += !is_usual && (byte != 0 || at == 0 || text[at - 1] != 0) ? 1 : 0;
  }
  return controls * 25 > others + 50 || (others == 0 && !text.empty());
}

// Documents that no line editor writes.
bool is_other_document(std::string_view start) {
  return start.starts_with("<?xml") || start.starts_with("<!DOCTYPE") ||
         start.starts_with("<html") || start.starts_with("%PDF") || start.starts_with("[{\"") ||
         start.starts_with("[\n") || start.starts_with("{\n ");
}

}  // namespace

ForeignHistory ForeignHistory::parse(std::string bytes, std::string_view name, bool is_for_shell) {
  std::string text = clean_text(std::move(bytes));
  const std::string_view start =
      std::string_view(text).substr(std::min(text.find_first_not_of('\n'), text.size()));
  const std::string_view first = start.substr(0, start.find('\n'));
  if (is_binary(text) || is_other_document(start)) {
    throw std::invalid_argument("this is no history in a format that hsh knows");
  }
  if (first.starts_with("- cmd: ")) {
    return {"fish", read_fish(text)};
  }
  if (time_after("### ", first) || first.starts_with("### 0000-00-00")) {
    return {"replxx", read_replxx(text)};
  }
  if (time_after("# ", first) && start.substr(first.size()).starts_with("\n+")) {
    return {"prompt_toolkit", read_prompt_toolkit(text)};
  }
  if (first.starts_with("{\"")) {
    return {"JSON", read_json(text)};
  }
  const auto is_named = [&](std::string_view part) {
    return name.find(part) != std::string_view::npos;
  };
  const auto content = std::make_shared<Content>(std::move(text));
  const Dialect dialect = content->format().dialect;
  ForeignHistory history{dialect == Dialect::libedit   ? "libedit"
                         : dialect == Dialect::stamped ? "bash"
                                                       : "plain",
                         {}};
  const Sink sink = [&](std::string_view entry, std::int64_t time) {
    history.entries.push_back({std::string(entry), time});
    if (dialect != Dialect::stamped && entry.find('\001') != std::string_view::npos) {
      history.format = "psql";
      std::ranges::replace(history.entries.back().text, '\001', '\n');
    }
  };
  const bool is_zsh =
      dialect == Dialect::plain && (is_named("zsh") || is_named("zhistory") || name == ".histfile");
  if (read_entries(content, is_zsh, is_for_shell || is_named("bash"), sink)) {
    history.format = "zsh";
  }
  return history;
}

}  // namespace hsh::history
