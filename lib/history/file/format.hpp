#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// How entries are written in a history file. A record is the bytes of one entry with its timestamp.
namespace hsh::history {

enum class Dialect {
  // An entry on each line.
  plain,
  // An entry reaches from one #SECONDS line to the next.
  stamped,
  // An escaped entry on each line, after a header.
  libedit,
};

constexpr std::string_view libedit_header = "_HiStOrY_V2_";

// A #SECONDS line. After "#SECONDS e" the entry is written on one line, with backslash escapes.
struct Stamp {
  std::int64_t time = 0;
  bool escaped = false;
};

// The stamp on the line that `bytes` start with.
std::optional<Stamp> parse_stamp(std::string_view bytes);

// The text of a file that may be a history, without its timestamps and with escaped entries
// decoded. In any other file, such as a word list, a line like #1 stays.
std::string without_timestamps(std::string_view text);

struct Format {
  Dialect dialect = Dialect::stamped;
  bool crlf = false;
  // The bytes before the first record: a byte-order mark, libedit's header, blank lines.
  std::size_t preamble = 0;
  // psql writes the byte 1 for a newline in an entry.
  bool psql_newlines = false;

  // What a file's first bytes say. Returns nullopt if it takes more of them.
  static std::optional<Format> detect(std::string_view head, bool is_all);

  // The record for an entry, added to `records`.
  void encode(std::string_view text, std::int64_t time, std::string& records) const;
  // A record's entry, which is empty if it has none. It may be built in `scratch`.
  std::string_view decode(std::string_view record, std::string& scratch) const;

  // The bounds of the record in which `at` lies. `records` must start with a whole one.
  std::size_t record_start(std::string_view records, std::size_t at) const;
  // From the start of any line: the next place where a record starts, or the end.
  std::size_t record_end(std::string_view records, std::size_t line) const;

  // The longest part of `text` that stands unchanged in the record of any entry that contains it.
  std::string_view verbatim_part(std::string_view text, bool only_ascii) const;
};

}  // namespace hsh::history
