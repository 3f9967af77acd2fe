#include "history/file/import.hpp"

#include <fcntl.h>

#include <charconv>

#include "base/strings.hpp"
#include "history/file/reader.hpp"
#include "syntax/bytes.hpp"
#include "syntax/shell.hpp"

namespace hsh::history {
namespace {

// Removes zsh's ": SECONDS:DURATION;" from the start of `line`, and returns the seconds. Tools that
// convert other histories leave the seconds out, as in ": :0:;".
std::optional<std::int64_t> take_zsh_stamp(std::string_view& line) {
  if (!line.starts_with(": ")) {
    return std::nullopt;
  }
  const std::size_t end = line.find_first_not_of("0123456789:", 2);
  if (end == std::string_view::npos || line[end] != ';' || line.find(':', 2) > end) {
    return std::nullopt;
  }
  std::int64_t time = 0;
  std::from_chars(line.data() + 2, line.data() + end, time);
  line.remove_prefix(end + 1);
  return time;
}

// The size of the first command in `lines`. It is the first line, unless that leaves a quote, a
// loop or the like open and a line soon after closes it.
std::size_t first_command_size(std::string_view lines) {
  constexpr int most_lines = 200;
  const std::size_t first = syntax::line_end(lines, 0);
  std::size_t end = first;
  for (int count = 0; count < most_lines; ++count) {
    const syntax::Lexed lexed = syntax::lex_shell(lines.substr(0, end));
    if (lexed.unclosed.empty() && !lexed.is_doubtful) {
      return end;
    }
    if (lexed.is_doubtful || end == lines.size()) {
      break;
    }
    end = syntax::line_end(lines, end + 1);
  }
  return first;
}

// bash writes no timestamps while HISTTIMEFORMAT is unset, so one record may hold many commands.
void split_commands(const Record& record, const Sink& sink) {
  std::string_view rest = record.text;
  const bool is_ours = parse_stamp(record.bytes).value_or(Stamp{}).escaped;
  while (!is_ours && rest.find('\n') != std::string_view::npos) {
    const std::size_t size = first_command_size(rest);
    sink(rest.substr(0, size), record.time());
    rest.remove_prefix(std::min(size + 1, rest.size()));
  }
  sink(rest, record.time());
}

// zsh writes the bytes that it uses as tokens as 0x83, then the byte with one bit flipped. That is
// never valid UTF-8, so a line that is has been written by another tool.
void append_unmetafied(std::string_view line, std::string& text) {
  if (line.find('\x83') == std::string_view::npos || Charset::utf8().is_valid(line)) {
    text += line;
    return;
  }
  for (std::size_t at = 0; at < line.size(); ++at) {
    const bool meta = line[at] == '\x83' && at + 1 < line.size();
    text += meta ? static_cast<char>(line[++at] ^ 0x20) : line[at];
  }
}

// A line that ends with a backslash goes on in the next.
void read_zsh_entries(Reader& reader, const Sink& sink) {
  std::string text;
  std::int64_t time = 0;
  reader.each([&](const Record& record) {
    for (std::string_view rest = record.bytes; !rest.empty();) {
      std::string_view line = take_line(rest);
      if (text.empty()) {
        const std::optional<std::int64_t> stamp = take_zsh_stamp(line);
        time = stamp.value_or(0);
        // A first colon is escaped, so that it is not taken for a stamp.
        line.remove_prefix(!stamp && line.starts_with("\\:") ? 1 : 0);
      }
      append_unmetafied(line, text);
      if (line.ends_with('\\') && text.size() <= limits::line_bytes) {
        text.back() = '\n';
        continue;
      }
      // One more space is written if an entry ends with a backslash and any number of spaces.
      if (const std::size_t last = text.find_last_not_of(' ');
          text.ends_with(' ') && last != std::string::npos && text[last] == '\\') {
        text.pop_back();
      }
      sink(text, time);
      text.clear();
    }
  });
  sink(text, time);
}

}  // namespace

bool read_entries(std::shared_ptr<const Content> content, bool is_zsh, bool is_shell,
                  const Sink& sink) {
  Reader reader(std::move(content));
  const Dialect dialect = reader.content().format().dialect;
  auto first = reader.entry_beyond(origin, Direction::newer);
  if (first && dialect != Dialect::libedit && (is_zsh || take_zsh_stamp(first->text))) {
    read_zsh_entries(reader, sink);
    return true;
  }
  if (is_shell && dialect == Dialect::stamped) {
    reader.each([&](const Record& each) { split_commands(each, sink); });
  } else {
    reader.each([&](const Record& each) { sink(each.text, each.time()); });
  }
  return false;
}

void import_records(const Location& location,
                    const std::function<void(std::string_view records)>& write) {
  const std::string& path = location.import_from;
  Descriptor file = open_regular(path, O_RDONLY);
  struct stat status {};
  if (!file || fstat(file.get(), &status) < 0) {
    return;
  }
  std::string record;
  const Sink sink = [&](std::string_view text, std::int64_t time) {
    if (!text.empty() && text.size() <= limits::line_bytes) {
      record.clear();
      Format{}.encode(text, time != 0 ? time : status.st_mtime, record);
      write(record);
    }
  };
  read_entries(std::make_shared<Content>(std::move(file), path), location.import_from_zsh,
               location.import_from_shell, sink);
}

}  // namespace hsh::history
