#include "history/file/format.hpp"

#include <algorithm>
#include <cassert>
#include <charconv>
#include <cstring>

#include "base/ascii.hpp"
#include "base/os/bytes.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"
#include "history/file/escapes.hpp"

namespace hsh::history {
namespace {

bool is_blank(std::string_view line) {
  return std::all_of(line.begin(), line.end(),
                     [](char byte) { return byte == ' ' || byte == '\t' || byte == '\r'; });
}

std::size_t after_line(std::string_view bytes, std::size_t at) {
  const std::size_t newline = bytes.find('\n', at);
  return newline == std::string_view::npos ? bytes.size() : newline + 1;
}

std::size_t start_of_line(std::string_view bytes, std::size_t at) {
  return os::last_index_of(bytes.substr(0, at), '\n') + 1;
}

bool stamp_at(std::string_view bytes, std::size_t at) {
  return at < bytes.size() && bytes[at] == '#' && parse_stamp(bytes.substr(at));
}

// Whether a line, at the start of a file or anywhere, would be read as anything but itself. GNU
// History takes whatever starts with # and a digit for a timestamp.
bool is_misleading(std::string_view line) {
  return is_blank(line) || (line.size() > 1 && line[0] == '#' && ascii::is_digit(line[1])) ||
         line.starts_with(libedit_header) || line.starts_with(byte_order_mark) ||
         line.starts_with("\xff\xfe") || line.starts_with("\xfe\xff");
}

bool needs_escapes(std::string_view text, Dialect dialect) {
  if (text.find('\r') != std::string_view::npos || text.find('\0') != std::string_view::npos ||
      text.ends_with('\n')) {
    return true;
  }
  while (!is_misleading(take_line(text))) {
    if (text.empty() || dialect == Dialect::plain) {
      return !text.empty();
    }
  }
  return true;
}

}  // namespace

std::optional<Stamp> parse_stamp(std::string_view bytes) {
  if (bytes.size() < 2 || bytes[0] != '#' || !ascii::is_digit(bytes[1])) {
    return std::nullopt;
  }
  Stamp stamp;
  const char* end = std::from_chars(bytes.data() + 1, bytes.data() + bytes.size(), stamp.time).ptr;
  bytes.remove_prefix(static_cast<std::size_t>(end - bytes.data()));
  if (bytes.starts_with('\n')) {
    return stamp;
  }
  stamp.escaped = bytes.starts_with(" e");
  bytes.remove_prefix(stamp.escaped ? 2 : 0);
  return is_blank(take_line(bytes)) ? std::optional(stamp) : std::nullopt;
}

std::string without_timestamps(std::string_view text) {
  // Nine digits are needed from 1973 on.
  constexpr std::int64_t earliest_time = 100'000'000;
  const bool is_libedit = text.starts_with(libedit_header);
  if (is_libedit) {
    take_line(text);
  }
  std::string result;
  for (bool is_escaped = false; !text.empty();) {
    const std::string_view line = take_line(text);
    const Stamp stamp = parse_stamp(line).value_or(Stamp{});
    if (is_libedit) {
      result.append(unescape_libedit(line)).append("\n");
    } else if (!stamp.escaped && stamp.time < earliest_time) {
      result.append(is_escaped ? unescape_line(line) : line).append("\n");
    }
    is_escaped = stamp.escaped;
  }
  return result;
}

std::optional<Format> Format::detect(std::string_view head, bool is_all) {
  Format format;
  format.crlf = head.substr(0, after_line(head, 0)).ends_with("\r\n");
  std::string_view rest =
      head.substr(head.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
  format.preamble = head.size() - rest.size();
  // Escaped records are alike in plain and stamped files, so the first of another kind decides.
  bool any_record = false;
  bool after_escaped_stamp = false;
  while (!rest.empty()) {
    const std::string_view line = take_line(rest);
    if (rest.empty() && !is_all) {
      break;
    }
    const auto stamp = parse_stamp(line);
    if (is_blank(line)) {
      format.preamble = any_record ? format.preamble : head.size() - rest.size();
    } else if (!any_record && line.starts_with(libedit_header) &&
               is_blank(line.substr(libedit_header.size()))) {
      return Format{Dialect::libedit, format.crlf, head.size() - rest.size()};
    } else if (stamp ? stamp->escaped : after_escaped_stamp) {
      any_record = true;
      after_escaped_stamp = stamp.has_value();
    } else {
      format.dialect = stamp ? Dialect::stamped : Dialect::plain;
      return format;
    }
  }
  return is_all ? std::optional(format) : std::nullopt;
}

void Format::encode(std::string_view text, std::int64_t time, std::string& records) const {
  const std::string_view line_end = crlf ? "\r\n" : "\n";
  const auto stamp = [&](std::string_view suffix) {
    records.append("#").append(std::to_string(std::max<std::int64_t>(time, 0)));
    records.append(suffix).append(line_end);
  };
  if (dialect == Dialect::libedit) {
    escape_for_libedit(text, records);
  } else if (psql_newlines && text.find('\1') == std::string_view::npos &&
             !needs_escapes(replaced(text, "\n", "\1"), dialect)) {
    records += replaced(text, "\n", "\1");
  } else if (psql_newlines || needs_escapes(text, dialect)) {
    stamp(" e");
    escape_line(text, records);
  } else {
    if (dialect == Dialect::stamped) {
      stamp("");
    }
    records += text;
  }
  records += line_end;
}

std::string_view Format::decode(std::string_view record, std::string& scratch) const {
  const auto stamp = dialect == Dialect::libedit ? std::nullopt : parse_stamp(record);
  const bool is_escaped = stamp && stamp->escaped;
  if (stamp) {
    take_line(record);
  }
  std::string_view text;
  while (!record.empty()) {
    // A writer that was killed can leave the first byte of a stamp, which is no one's text.
    if (record == "#" && dialect == Dialect::stamped) {
      break;
    }
    const std::string_view line = take_line(record);
    if (is_blank(line)) {
      continue;
    }
    if (text.empty()) {
      text = line;
      continue;
    }
    if (text.data() != scratch.data()) {
      scratch = text;
    }
    text = scratch.append("\n").append(line);
  }
  if ((dialect == Dialect::libedit || is_escaped) && text.find('\\') != std::string_view::npos) {
    scratch = dialect == Dialect::libedit ? unescape_libedit(text) : unescape_line(text);
    text = scratch;
  }
  if (psql_newlines && !is_escaped && text.find('\1') != std::string_view::npos) {
    scratch = replaced(text, "\1", "\n");
    text = scratch;
  }
  return text;
}

std::size_t Format::record_start(std::string_view records, std::size_t at) const {
  assert(at <= records.size());
  std::size_t line = start_of_line(records, at);
  while (dialect != Dialect::libedit && line > 0 && !stamp_at(records, line)) {
    const std::size_t before = start_of_line(records, line - 1);
    if (dialect == Dialect::plain) {
      return stamp_at(records, before) ? before : line;
    }
    line = before;
  }
  return line;
}

std::size_t Format::record_end(std::string_view records, std::size_t line) const {
  std::size_t end = after_line(records, line);
  if (dialect == Dialect::stamped) {
    while (end < records.size() && !stamp_at(records, end)) {
      end = after_line(records, end);
    }
  } else if (dialect == Dialect::plain && stamp_at(records, line) && !stamp_at(records, end)) {
    end = after_line(records, end);
  }
  return end;
}

std::string_view Format::verbatim_part(std::string_view text, bool only_ascii) const {
  const auto is_verbatim = [&](char each) {
    const auto byte = static_cast<unsigned char>(each);
    if (dialect == Dialect::libedit) {
      return byte > ' ' && byte < 0x7f && byte != '\\';
    }
    return byte != '\n' && byte != '\r' && byte != '\0' && byte != '\\' &&
           (byte < 0x80 || !only_ascii);
  };
  std::string_view longest;
  for (auto start = text.begin(); start != text.end();) {
    const auto stop = std::find_if_not(start, text.end(), is_verbatim);
    if (static_cast<std::size_t>(stop - start) > longest.size()) {
      longest = std::string_view(start, stop);
    }
    start = std::find_if(stop, text.end(), is_verbatim);
  }
  return longest;
}

}  // namespace hsh::history
