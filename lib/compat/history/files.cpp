#include "compat/history/files.hpp"

#include <fcntl.h>

#include <algorithm>

#include "base/environment.hpp"
#include "compat/history/boundary.hpp"
#include "compat/history/entries.hpp"
#include "compat/history/flavor.hpp"
#include "history/store/edits.hpp"

int history_write_timestamps = 0;
int history_lines_written_to_file = 0;

namespace hsh::compat {
namespace {

using history::Dialect;
using history::Format;
using history::LockedFile;

[[noreturn]] void throw_missing() { throw std::system_error(ENOENT, std::generic_category()); }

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
