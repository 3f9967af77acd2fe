#include "history/store/journal.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <ctime>
#include <system_error>

#include "base/os/calls.hpp"
#include "base/ownership.hpp"
#include "base/strings.hpp"
#include "history/file/import.hpp"
#include "history/store/edits.hpp"

namespace hsh::history {

std::shared_ptr<const Content> Journal::read() const {
  Descriptor file = open_regular(path(), O_RDONLY);
  if (!file) {
    return nullptr;
  }
  // Even with relatime, the first read after each append would write the inode.
  os::skip_access_times(file.get());
  return std::make_shared<Content>(std::move(file), path());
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
    const std::string directory = std::string(directory_part(path())) + ".";
    if (location_.make_directories ||
        faccessat(AT_FDCWD, directory.c_str(), W_OK | X_OK, AT_EACCESS) == 0) {
      return;
    }
  }
  throw_errno(path());
}

void Journal::queue(std::string_view text, std::string directory) {
  queue_.push_back({std::string(text), std::time(nullptr), {std::move(directory)}});
}

void Journal::unqueue(const std::function<bool(std::string_view)>& predicate) {
  std::erase_if(queue_, [&](const Entry& each) { return predicate(each.text); });
}

void Journal::withdraw(std::string_view text) {
  if (!queue_.empty() && queue_.back().text == text) {
    queue_.pop_back();
  } else if (queue_.empty() && last_written_ && last_written_->text == text) {
    withdrawn_ = std::exchange(last_written_, {});
  }
}

Journal::Extent Journal::flush(std::chrono::milliseconds timeout, bool proceed_unlocked) {
  const auto open = [&] {
    auto file = lock({.create = true, .timeout = timeout, .proceed_unlocked = proceed_unlocked},
                     std::exchange(left_, {}));
    if (!file) {
      throw_errno(path());
    }
    return std::move(*file);
  };
  if (!withdrawn_) {
    return append_queue(open());
  }
  replace_withdrawn(open(), *withdrawn_);
  withdrawn_.reset();
  if (!queue_.empty()) {
    append_queue(open());
  }
  return {{}, -1, 0};
}

void Journal::close_files() {
  if (left_) {
    left_->open_file.close();
  }
  context_.close();
}

Journal::Extent Journal::append_queue(LockedFile file) {
  const Content& content = *file.content();
  std::string records;
  std::vector<Position> starts;
  for (const Entry& each : queue_) {
    starts.push_back(std::ssize(records));
    content.format().encode(each.text, each.time, records);
  }
  const std::int64_t end = file.append(records);
  const Extent extent{content.identity(), file.check_end() ? content.size() : -1, end};
  std::string notes;
  for (std::size_t at = 0; at < queue_.size(); ++at) {
    notes += note_for(end - std::ssize(records) + starts[at], queue_[at]);
  }
  write_context([&] { context_.append(file.content(), notes, file.was_as_left()); });
  left_ = file.leave();
  last_written_ = queue_.empty() ? std::nullopt : std::optional(std::move(queue_.back()));
  queue_.clear();
  return extent;
}

// If the first entry in the queue has grown out of `old`, it gets that one's place, time and note.
void Journal::replace_withdrawn(LockedFile locked, const Entry& old) {
  std::optional file = std::move(locked);
  const bool grows = !queue_.empty() && queue_.front().text.starts_with(old.text);
  std::string record;
  if (grows) {
    queue_.front().time = old.time;
    file->content()->format().encode(queue_.front().text, old.time, record);
  }
  const bool is_in_place = replace_record(*file, old.text, old.time, record);
  const std::uint64_t hash = grows ? text_hash(queue_.front().text) : 0;
  if (grows) {
    last_written_ = std::move(queue_.front());
    queue_.erase(queue_.begin());
  }
  write_context([&] {
    if (grows) {
      context_.update(old, [&](Note& note) { note.hash = hash; });
    }
    if (!is_in_place) {
      file.reset();
      align_context();
    }
  });
}

void Journal::finish(std::string_view text, const Context& ending) {
  const auto end = [&](auto& context) {
    context.status = ending.status;
    context.milliseconds = ending.milliseconds;
  };
  if (!queue_.empty() && queue_.back().text == text) {
    end(queue_.back().context);
  } else if (queue_.empty() && last_written_ && last_written_->text == text) {
    write_context([&] { context_.update(*last_written_, end); });
  }
}

void Journal::align_context() {
  const std::optional<LockedFile> file = LockedFile::open(path(), {});
  context_.align(file ? file->content() : std::make_shared<Content>());
}

void Journal::write_context(const std::function<void()>& write) const {
  try {
    write();
  } catch (const std::system_error& error) {
    on_context_error(error);
  }
}

std::optional<LockedFile> Journal::lock(const LockedFile::Options& options,
                                        std::optional<LockedFile::Left> left) {
  import();
  try {
    return LockedFile::open(path(), options, std::move(left));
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
