#include "history/file/import.hpp"

#include <fcntl.h>

#include <charconv>

#include "history/file/reader.hpp"

namespace hsh::history {
namespace {

using Sink = std::function<void(std::string_view text, std::int64_t time)>;

// Removes zsh's ": SECONDS:DURATION;" from the start of `line`, and returns the seconds.
std::optional<std::int64_t> take_zsh_stamp(std::string_view& line) {
  if (!line.starts_with(": ")) {
    return std::nullopt;
  }
  const char* const end = line.data() + line.size();
  std::int64_t time = 0;
  std::int64_t duration = 0;
  const auto first = std::from_chars(line.data() + 2, end, time);
  if (first.ec != std::errc() || first.ptr == end || *first.ptr != ':') {
    return std::nullopt;
  }
  const auto second = std::from_chars(first.ptr + 1, end, duration);
  if (second.ec != std::errc() || second.ptr == end || *second.ptr != ';') {
    return std::nullopt;
  }
  line = std::string_view(second.ptr + 1, end);
  return time;
}

// zsh writes the bytes that it uses as tokens as 0x83, then the byte with one bit flipped.
void append_unmetafied(std::string_view line, std::string& text) {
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
      std::string_view line = rest.substr(0, rest.find('\n'));
      rest.remove_prefix(std::min(line.size() + 1, rest.size()));
      line.remove_suffix(line.ends_with('\r') ? 1 : 0);
      if (text.empty()) {
        time = take_zsh_stamp(line).value_or(0);
      }
      append_unmetafied(line, text);
      if (line.ends_with('\\') && text.size() <= limits::line_bytes) {
        text.back() = '\n';
        continue;
      }
      // A space is written after a backslash that really ends an entry.
      text.resize(text.size() - (text.ends_with("\\ ") ? 1 : 0));
      sink(text, time);
      text.clear();
    }
  });
  sink(text, time);
}

}  // namespace

void import_records(const std::string& path, bool from_zsh,
                    const std::function<void(std::string_view records)>& write) {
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
  Reader reader(std::make_shared<Content>(std::move(file), path));
  auto first = reader.entry_beyond(origin, Direction::newer);
  if (first && reader.content().format().dialect != Dialect::libedit &&
      (from_zsh || take_zsh_stamp(first->text))) {
    read_zsh_entries(reader, sink);
  } else {
    reader.each([&](const Record& each) { sink(each.text, each.time()); });
  }
}

}  // namespace hsh::history
