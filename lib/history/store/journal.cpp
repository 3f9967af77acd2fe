#include "history/store/journal.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <ctime>
#include <system_error>

#include "base/ownership.hpp"
#include "history/file/import.hpp"
#include "history/store/edits.hpp"

namespace hsh::history {

std::shared_ptr<const Content> Journal::read() const {
  Descriptor file = open_regular(path(), O_RDONLY);
  return file ? std::make_shared<Content>(std::move(file), path()) : nullptr;
}

std::shared_ptr<const Content> Journal::read_import() const {
  std::string bytes;
  if (!location_.import_from.empty()) {
    import_records(location_, [&](std::string_view records) { bytes += records; });
  }
  return std::make_shared<Content>(std::move(bytes));
}

void Journal::import() {
  if (!imported_ && !location_.import_from.empty() && access(path().c_str(), F_OK) < 0) {
    std::optional<Replacement> file;
    // A file that cannot be read is given up; one that cannot be written is tried again.
    imported_ = true;
    import_records(location_, [&](std::string_view records) {
      imported_ = false;
      if (!file) {
        make_directories();
        file.emplace(path());
      }
      file->write(records);
      imported_ = true;
    });
    if (file) {
      imported_ = false;
      file->commit();
    }
  }
  imported_ = true;
}

void Journal::check_writable() const {
  if (faccessat(AT_FDCWD, path().c_str(), W_OK, AT_EACCESS) == 0) {
    return;
  }
  if (errno == ENOENT) {
    const std::string directory = path().substr(0, path().rfind('/') + 1) + ".";
    if (location_.make_directories ||
        faccessat(AT_FDCWD, directory.c_str(), W_OK | X_OK, AT_EACCESS) == 0) {
      return;
    }
  }
  throw_errno(path());
}

void Journal::queue(std::string_view text) {
  queue_.push_back({std::string(text), std::time(nullptr)});
}

void Journal::unqueue(const std::function<bool(std::string_view)>& predicate) {
  std::erase_if(queue_, [&](const Waiting& each) { return predicate(each.text); });
}

void Journal::withdraw(std::string_view text) {
  if (!queue_.empty() && queue_.back().text == text) {
    queue_.pop_back();
  } else if (queue_.empty() && last_written_ && last_written_->text == text) {
    withdrawn_ = std::exchange(last_written_, {});
  }
}

Journal::Extent Journal::flush(std::chrono::milliseconds timeout, bool proceed_unlocked) {
  auto file = lock({.create = true, .timeout = timeout, .proceed_unlocked = proceed_unlocked});
  if (!file) {
    throw_errno(path());
  }
  const Content& content = *file->content();
  if (withdrawn_ && !queue_.empty() && queue_.front().text.starts_with(withdrawn_->text)) {
    queue_.front().time = withdrawn_->time;
  }
  std::string records;
  for (const Waiting& each : queue_) {
    content.format().encode(each.text, each.time, records);
  }
  Extent extent{content.identity(), -1, 0};
  if (withdrawn_) {
    replace_record(*file, withdrawn_->text, withdrawn_->time, records);
    withdrawn_.reset();
  } else {
    extent.end = file->append(records);
    extent.begin = content.present_size() == extent.end ? content.size() : -1;
  }
  last_written_ = queue_.empty() ? std::nullopt : std::optional(std::move(queue_.back()));
  queue_.clear();
  return extent;
}

std::optional<LockedFile> Journal::lock(const LockedFile::Options& options) {
  import();
  try {
    return LockedFile::open(path(), options);
  } catch (const std::system_error& error) {
    if (error.code() != std::errc::no_such_file_or_directory) {
      throw;
    }
  }
  make_directories();
  return LockedFile::open(path(), options);
}

void Journal::make_directories() const {
  if (location_.make_directories) {
    make_parent_directories(path());
  }
}

}  // namespace hsh::history
