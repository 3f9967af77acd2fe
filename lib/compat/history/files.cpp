#include "compat/history/files.hpp"

#include <fcntl.h>

#include <algorithm>
#include <climits>

#include "base/environment.hpp"
#include "compat/history/boundary.hpp"
#include "compat/history/entries.hpp"
#include "compat/history/flavor.hpp"
#include "history/file/escapes.hpp"
#include "history/store/edits.hpp"

int history_write_timestamps = 0;
int history_multiline_entries = 0;
int history_lines_read_from_file = 0;
int history_lines_written_to_file = 0;

namespace hsh::compat {
namespace {

using history::Dialect;
using history::Format;
using history::LockedFile;

[[noreturn]] void throw_missing() { throw std::system_error(ENOENT, std::generic_category()); }

std::string path_or_default(const char* path) {
  if (path != nullptr) {
    return path;
  }
  const auto home = home_directory();
  if (!home) {
    throw_missing();
  }
  return *home + "/.history";
}

bool is_device_or_pipe(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
}

void write_to_device(const std::string& path, std::string_view bytes) {
  const Descriptor device(open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY));
  if (!device || !write_all(device.get(), bytes)) {
    throw_errno(path);
  }
}

// Calls `visit` with each line, without its line end, until it returns false.
template <typename Visit>
void each_line(const history::Content& content, Visit visit) {
  auto offset = static_cast<std::int64_t>(content.format().preamble);
  std::string buffer(std::size_t{64} * 1024, '\0');
  while (true) {
    std::string_view rest(buffer.data(), content.read(offset, buffer));
    const bool is_all = rest.size() < buffer.size();
    rest = is_all ? rest : rest.substr(0, rest.rfind('\n') + 1);
    offset += std::ssize(rest);
    if (rest.empty() && !is_all) {
      if (buffer.size() >= history::longest_record) {
        history::throw_entry_too_long(content.path());
      }
      buffer.resize(std::min(buffer.size() * 4, history::longest_record));
    }
    while (!rest.empty()) {
      std::string_view line = rest.substr(0, rest.find('\n'));
      rest.remove_prefix(std::min(line.size() + 1, rest.size()));
      line.remove_suffix(line.ends_with('\r') ? 1 : 0);
      if (!visit(line)) {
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
    if (dialect_ == Dialect::libedit || line.size() < 2 || line[1] < '0' || line[1] > '9') {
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

// The newest `count` entries, as they are to stand in a file.
std::string newest_records(int count, const Format& format) {
  const auto all = history_entries();
  const auto entries = all.last(std::min(static_cast<std::size_t>(std::max(count, 0)), all.size()));
  const std::string_view line_end = format.crlf ? "\r\n" : "\n";
  std::string records;
  for (HIST_ENTRY* entry : entries) {
    const std::string_view stamp = history_write_timestamps != 0 ? view_of(entry->timestamp) : "";
    // Without a stamp, a line in a stamped file would become a part of the entry before it.
    if (format.dialect == Dialect::libedit ||
        (format.dialect == Dialect::stamped && stamp.empty())) {
      format.encode(view_of(entry->line), history_get_time(entry), records);
    } else {
      records.append(stamp).append(stamp.empty() ? "" : line_end);
      records.append(view_of(entry->line)).append(line_end);
    }
  }
  history_lines_written_to_file = static_cast<int>(entries.size());
  return records;
}

std::string whole_file(int count, Dialect dialect) {
  if (dialect == Dialect::libedit) {
    return std::string(history::libedit_header) + '\n' + newest_records(count, {dialect});
  }
  return newest_records(count, {Dialect::plain});
}

LockedFile lock_existing(const std::string& path, bool proceed_unlocked) {
  auto file = LockedFile::open(path, {.proceed_unlocked = proceed_unlocked});
  if (!file) {
    throw_missing();
  }
  return std::move(*file);
}

}  // namespace

std::shared_ptr<const history::Content> open_history_file(const std::string& path) {
  Descriptor file = history::open_regular(path, O_RDONLY);
  if (!file) {
    throw_missing();
  }
  return std::make_shared<history::Content>(std::move(file), path);
}

void replace_history_file(const std::string& path,
                          const std::function<std::string(const Format*)>& make) {
  if (is_device_or_pipe(path)) {
    write_to_device(path, make(nullptr));
  } else if (auto file = LockedFile::open(path, {.create = true})) {
    const history::Content& old = *file->content();
    const std::string bytes = make(old.size() > 0 ? &old.format() : nullptr);
    file->rewrite([&](history::Replacement& replacement) { replacement.write(bytes); });
  }
}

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

int write_history(const char* path) {
  return error_of([&] {
    replace_history_file(path_or_default(path), [](const Format* old) {
      return whole_file(history_length,
                        old != nullptr ? old->dialect : flavor::dialect_of_new_files());
    });
  });
}

int append_history(int count, const char* path) {
  return error_of([&] {
    const std::string name = path_or_default(path);
    if (is_device_or_pipe(name)) {
      write_to_device(name, newest_records(count, {Dialect::plain}));
      return;
    }
    LockedFile file = lock_existing(name, true);
    file.append(file.content()->size() > 0 ? newest_records(count, file.content()->format())
                                           : whole_file(count, flavor::dialect_of_new_files()));
  });
}

int history_truncate_file(const char* path, int count) {
  return error_of([&] {
    LockedFile file = lock_existing(path_or_default(path), false);
    const std::size_t limit = count < 0 ? hsh::history::unlimited : static_cast<std::size_t>(count);
    history_lines_written_to_file = static_cast<int>(trim_entries(file, limit, {}));
  });
}
