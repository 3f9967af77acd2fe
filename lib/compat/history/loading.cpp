// read_history: the lines of a file become entries of the list.

#include <algorithm>
#include <climits>
#include <utility>

#include "base/ascii.hpp"
#include "base/strings.hpp"
#include "compat/history/boundary.hpp"
#include "compat/history/entries.hpp"
#include "compat/history/files.hpp"
#include "history/file/escapes.hpp"

int history_multiline_entries = 0;
int history_lines_read_from_file = 0;

namespace hsh::compat {
namespace {

using history::Dialect;

// Calls `visit` with each line, without its line end, until it returns false.
template <typename Visit>
void each_line(const history::Content& content, Visit visit) {
  auto offset = static_cast<std::int64_t>(content.format().preamble);
  std::string buffer(std::size_t{64} * 1024, '\0');
  while (true) {
    std::string_view rest(buffer.data(), content.read(offset, buffer));
    const bool is_all = rest.size() < buffer.size();
    rest = is_all ? rest : rest.substr(0, start_of_last_line(rest));
    offset += std::ssize(rest);
    if (rest.empty() && !is_all) {
      if (buffer.size() >= history::longest_record) {
        history::throw_entry_too_long(content.path());
      }
      buffer.resize(std::min(buffer.size() * 4, history::longest_record));
    }
    while (!rest.empty()) {
      if (!visit(take_line(rest))) {
        return;
      }
    }
    if (is_all) {
      return;
    }
  }
}

// Turns a file's lines into entries. Unlike the store, it joins lines only when the program asks.
class EntryLoader {
 public:
  explicit EntryLoader(Dialect dialect) : dialect_(dialect) {
    if (dialect == Dialect::stamped && history_write_timestamps != 0) {
      history_multiline_entries = 1;
    }
  }

  bool take_stamp(std::string_view line) {
    if (dialect_ == Dialect::libedit || line.size() < 2 || !ascii::is_digit(line[1])) {
      return false;
    }
    const auto own = history::parse_stamp(line);
    const bool marked = history_comment_char != '\0'
                            ? line[0] == history_comment_char
                            : own.has_value() && dialect_ == Dialect::stamped;
    escaped_ = own && own->escaped;
    if (marked || escaped_) {
      stamp_ = escaped_ ? line.substr(0, line.find(' ')) : line;
    }
    return marked || escaped_;
  }

  void take_text(std::string_view line) {
    if (line.find_first_not_of('\r') == std::string_view::npos) {
      escaped_ = false;
      return;
    }
    if (stamp_.empty() && is_open_) {
      text_.append("\n").append(line);
      return;
    }
    finish();
    if (dialect_ == Dialect::libedit || escaped_) {
      add_history_entry(escaped_ ? history::unescape_line(line) : history::unescape_libedit(line),
                        stamp_);
    } else if (!stamp_.empty() && history_multiline_entries != 0) {
      text_ = line;
      text_stamp_ = stamp_;
      is_open_ = true;
    } else {
      add_history_entry(line, stamp_);
    }
    skip_text();
  }

  void skip_text() {
    stamp_.clear();
    escaped_ = false;
  }

  void finish() {
    if (std::exchange(is_open_, false)) {
      add_history_entry(text_, text_stamp_);
    }
  }

 private:
  Dialect dialect_;
  std::string stamp_;
  bool escaped_ = false;
  // The entry to which further lines may belong.
  bool is_open_ = false;
  std::string text_;
  std::string text_stamp_;
};

}  // namespace
}  // namespace hsh::compat

using namespace hsh::compat;

int read_history(const char* path) { return read_history_range(path, 0, -1); }

int read_history_range(const char* path, int from, int to) {
  history_lines_read_from_file = 0;
  return error_of([&] {
    const auto content = open_history_file(path_or_default(path));
    const int end = to < from || to < 0 ? INT_MAX : to;
    EntryLoader loader(content->format().dialect);
    int& count = history_lines_read_from_file;
    each_line(*content, [&](std::string_view line) {
      if (loader.take_stamp(line)) {
        return true;
      }
      if (count++ < from) {
        loader.skip_text();
        return true;
      }
      loader.take_text(line);
      return count < end;
    });
    loader.finish();
  });
}
