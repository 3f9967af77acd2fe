#include "history/context/note.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "history/file/escapes.hpp"

namespace hsh::history {
namespace {

constexpr std::size_t hash_width = 16;
constexpr std::size_t status_width = 3;
constexpr std::size_t duration_width = 10;

// Takes a number and the space after it from the front of `line`.
template <typename Number>
bool take_field(std::string_view& line, Number& number, int base = 10) {
  const char* const end = line.data() + line.size();
  const auto [rest, error] = std::from_chars(line.data(), end, number, base);
  if (error != std::errc() || rest == end || *rest != ' ' || line.front() == '-') {
    return false;
  }
  line = {rest + 1, end};
  return true;
}

template <typename Number>
bool take_optional_field(std::string_view& line, std::optional<Number>& number, std::size_t width) {
  if (line.size() <= width || line[width] != ' ') {
    return false;
  }
  if (line.front() == '-') {
    line.remove_prefix(width + 1);
    return true;
  }
  return take_field(line, number.emplace());
}

// Zeros fill the width. Hyphens stand for what is not known, or does not fit.
template <typename Number>
void append_field(std::optional<Number> number, std::size_t width, std::string& out,
                  int base = 10) {
  std::array<char, hash_width> digits{};
  const auto [end, error] =
      std::to_chars(digits.data(), digits.data() + width, number.value_or(0), base);
  if (!number || error != std::errc() || digits[0] == '-') {
    out.append(width, '-');
  } else {
    out.append(width - static_cast<std::size_t>(end - digits.data()), '0')
        .append(digits.data(), end);
  }
  out += ' ';
}

}  // namespace

// FNV-1a, with 64 bits.
std::uint64_t text_hash(std::string_view text) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char byte : text) {
    hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
  }
  return hash;
}

std::optional<Position> Note::offset_in(std::string_view line) {
  Position offset = 0;
  return take_field(line, offset) ? std::optional(offset) : std::nullopt;
}

std::optional<Note> Note::parse(std::string_view line) {
  Note note;
  line.remove_suffix(line.ends_with('\r') ? 1 : 0);
  if (line.size() >= longest_note || !take_field(line, note.offset) ||
      !take_field(line, note.time) || !take_field(line, note.hash, 16) ||
      !take_optional_field(line, note.status, status_width) ||
      !take_optional_field(line, note.milliseconds, duration_width)) {
    return std::nullopt;
  }
  note.escaped_directory = line;
  return note;
}

std::string Note::line() const {
  std::string line = std::to_string(offset) + ' ' + std::to_string(time) + ' ';
  append_field(std::optional(hash), hash_width, line, 16);
  append_field(status, status_width, line);
  append_field(milliseconds, duration_width, line);
  return line.append(escaped_directory).append("\n");
}

void Note::read_into(Context& context) const {
  if (escaped_directory.find('\\') == std::string_view::npos) {
    context.directory = escaped_directory;
  } else {
    context.directory = unescape_line(escaped_directory);
  }
  context.status = status;
  context.milliseconds = milliseconds;
}

std::string note_for(Position offset, const Entry& entry) {
  constexpr std::size_t other_fields = 128;
  const Context& context = entry.context;
  std::string directory;
  escape_line(context.directory, directory);
  if (directory.size() + other_fields > longest_note) {
    directory.clear();
  }
  return Note{offset,
              std::max<std::int64_t>(entry.time, 0),
              text_hash(entry.text),
              context.status,
              context.milliseconds,
              directory}
      .line();
}

}  // namespace hsh::history
