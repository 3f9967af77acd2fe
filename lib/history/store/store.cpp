#include "history/store.hpp"

#include <algorithm>
#include <cassert>
#include <cerrno>
#include <filesystem>
#include <vector>

#include "history/context/cache.hpp"
#include "history/secrets.hpp"
#include "history/store/edits.hpp"
#include "history/store/journal.hpp"
#include "history/store/timeline.hpp"

namespace hsh::history {
namespace {

// How long a line waits for the lock. It is enough for another process to rewrite a large file.
constexpr std::chrono::milliseconds lock_timeout_for_a_line{500};
constexpr std::chrono::milliseconds lock_timeout_at_close{1000};

}  // namespace

Store::Store(StoreOptions options)
    : options_(std::move(options)),
      journal_(std::make_unique<Journal>(options_.location)),
      timeline_(std::make_unique<Timeline>()),
      notes_(std::make_unique<NoteCache>()),
      has_file_(!journal_->path().empty() && journal_->path() != "/dev/null") {
  on_secret = options_.warn;
  journal_->on_context_error = [this](const std::system_error& error) {
    // A user who may write the history, and no file beside it, has done without context so far.
    if (error.code() != std::errc::permission_denied) {
      report(error);
    }
  };
  timeline_->limit = options_.limit;
  show(std::make_shared<Content>());
  if (has_file_) {
    open();
  }
}

Store::~Store() = default;

void Store::set_limit(std::size_t limit) { timeline_->limit = limit; }

std::size_t Store::unsaved() const { return journal_->waiting(); }

void Store::add(std::string_view line) {
  if (const auto position = hold(line)) {
    keep({&*position, 1});
  }
}

void Store::add_finished(std::string_view line, const Context& ending) {
  if (const auto position = hold(line)) {
    queue({&*position, 1});
    finish(line, ending);
    flush();
  }
}

void Store::extend(std::string_view whole) {
  const auto position = hold(whole);
  if (!position) {
    return;
  }
  if (!last_kept_.empty() && !is_secret(whole) && whole.starts_with(last_kept_) &&
      whole.substr(last_kept_.size()).starts_with('\n')) {
    withdraw_last_kept();
  }
  keep({&*position, 1});
}

void Store::withdraw_last_kept() {
  std::optional<Position> found;
  timeline_->scan(present, Direction::older, [&](Position each, std::string_view text) {
    found = text == last_kept_ && !held_.contains(each) ? std::optional(each) : std::nullopt;
    return !found;
  });
  if (found >= Timeline::recent_start) {
    timeline_->recent.remove(*found - Timeline::recent_start);
  } else if (found) {
    timeline_->past->hide(last_kept_);  // A shared file has been loaded again since.
  }
  if (writes()) {
    journal_->withdraw(last_kept_);
  }
}

std::optional<Position> Store::hold(std::string_view line) {
  if (line.size() > limits::line_bytes) {
    attempt([&] { throw_entry_too_long(has_file_ ? journal_->path() : "history"); });
    return std::nullopt;
  }
  if (line.empty() || timeline_->limit == 0 ||
      (options_.never_store && options_.never_store->found_in(line))) {
    return std::nullopt;
  }
  if (options_.share) {
    // What others stored while this line was typed comes before it, so that Up and !! find it.
    refresh();
  }
  const Position position = Timeline::recent_start + timeline_->recent.add(line);
  held_.emplace(position, writes() ? directory() : "");
  return position;
}

void Store::keep(std::span<const Position> held) {
  queue(held);
  flush();
}

void Store::queue(std::span<const Position> held) {
  for (const Position position : held) {
    if (held_.contains(position) && !keep_if_secret(position)) {
      settle(position, std::move(held_.extract(position).mapped()));
    }
  }
}

bool Store::is_secret(std::string_view line) const {
  return !options_.stores_secrets && secret_in(line).has_value();
}

bool Store::keep_if_secret(Position position) {
  const bool is_looked_at = !options_.stores_secrets && writes();
  const auto kind = is_looked_at ? secret_in(timeline_->text(position)) : std::nullopt;
  const std::optional<Position> before = std::exchange(last_secret_, std::nullopt);
  if (!kind) {
    return false;
  }
  const std::string line(timeline_->text(position));
  last_secret_ = position;
  last_kept_.clear();
  // The same again, or a statement that has grown.
  if (const std::string_view start = before ? timeline_->text(*before) : "";
      !start.empty() && (line == start || line.starts_with(std::string(start) + '\n'))) {
    drop(before.value_or(present));
  } else if (on_secret) {
    on_secret(kept_in_memory(*kind));
  }
  return true;
}

void Store::finish(std::string_view text, const Context& ending) { journal_->finish(text, ending); }

std::string Store::directory() const {
  std::error_code ignored;
  return directory_ ? *directory_ : std::filesystem::current_path(ignored).string();
}

void Store::drop(Position held) {
  if (held_.erase(held) == 1) {
    timeline_->recent.remove(held - Timeline::recent_start);
  }
}

void Store::close() {
  if (!writes()) {
    return;
  }
  if (journal_->has_changes()) {
    // A line in a file whose lock is never released is better than a line lost.
    attempt([&] { journal_->flush(lock_timeout_at_close, true); });
    close_files();
    if (lock_was_busy_) {
      return;
    }
  }
  struct stat status {};
  // An entry takes two bytes at least, so the size often shows that none must go.
  if (stat(journal_->path().c_str(), &status) < 0 ||
      (unique_.empty() && static_cast<std::size_t>(status.st_size + 1) / 2 <= timeline_->limit)) {
    return;
  }
  attempt([&] {
    if (auto file = journal_->lock({.timeout = lock_timeout_at_close})) {
      trim_entries(*file, timeline_->limit, unique_);
      const Identity old = file->content()->identity();
      file.reset();
      if (stat(journal_->path().c_str(), &status) == 0 && Identity::of(status) != old) {
        journal_->align_context();
      }
    }
    unique_.clear();
  });
}

void Store::walk(const std::function<void(std::int64_t number, std::string_view text)>& visit) {
  check_for_staleness();
  const Position first = timeline_->oldest().value_or(present);
  std::int64_t number = 0;
  const auto count = [&](Position position, std::string_view text) {
    ++number;
    if (position >= first && !held_.contains(position)) {
      visit(number, text);
    }
    return true;
  };
  timeline_->past->scan(origin, Direction::newer, count);
  timeline_->recent.scan(origin, Direction::newer, [&](Position position, std::string_view text) {
    return count(position + Timeline::recent_start, text);
  });
}

std::optional<Position> Store::step(Position from, Direction direction) {
  const auto position = timeline_->step(from, direction);
  return reopen_if_stale() ? timeline_->step(from, direction) : position;
}

std::string_view Store::text(Position position) { return timeline_->text(position); }

std::optional<Position> Store::numbered(std::int64_t number) {
  const auto position = timeline_->numbered(number);
  return reopen_if_stale() ? timeline_->numbered(number) : position;
}

Finding Store::find(const Query& query, Position from, Direction direction, std::size_t budget) {
  const Finding finding = timeline_->find(query, from, direction, budget);
  return reopen_if_stale() ? timeline_->find(query, from, direction, budget) : finding;
}

void Store::scan(Position from, Direction direction, const Visitor& visit) {
  check_for_staleness();
  timeline_->scan(from, direction, visit);
}

bool Store::attempt(const std::function<void()>& action) {
  try {
    action();
    return true;
  } catch (const std::system_error& error) {
    report(error);
    return false;
  }
}

void Store::report(const std::system_error& error) {
  if (causes_.insert(error.code().value()).second && options_.warn) {
    options_.warn(error.what());
  }
}

// Whether `line` is also the nearest entry before `position` that is sure to stay.
bool Store::repeats_previous(Position position, std::string_view line) {
  bool same = false;
  timeline_->scan(position, Direction::older, [&](Position each, std::string_view text) {
    same = !held_.contains(each) && text == line;
    return held_.contains(each);
  });
  return same;
}

// Applies the policy on duplicates to a line that is no longer held, and queues it.
void Store::settle(Position position, std::string directory) {
  assert(position >= Timeline::recent_start && !held_.contains(position));
  last_kept_ = timeline_->text(position);
  const std::string& line = last_kept_;
  if (options_.duplicates != Duplicates::keep && repeats_previous(position, line)) {
    timeline_->recent.remove(position - Timeline::recent_start);
    last_kept_.clear();
    return;
  }
  if (options_.duplicates == Duplicates::drop_older) {
    remove_recent([&](std::string_view text) { return text == line; }, position);
    timeline_->past->hide(line);
    unique_.insert(line);
  }
  if (writes()) {
    journal_->queue(line, std::move(directory));
  }
}

void Store::flush() {
  if (!journal_->has_changes()) {
    return;
  }
  notes_->clear();
  // Only the first line waits for a lock that turns out to be stuck.
  const auto timeout = lock_was_busy_ ? std::chrono::milliseconds(0) : lock_timeout_for_a_line;
  lock_was_busy_ = false;
  try {
    const Journal::Extent extent = journal_->flush(timeout);
    if (options_.share && seen_ >= 0 && extent.begin >= seen_ &&
        extent.file == timeline_->past->content()->identity() &&
        timeline_->past->content()->descriptor() >= 0) {
      add_appended(extent.begin);
      seen_ = extent.end;
    } else {
      seen_ = -1;
    }
  } catch (const std::system_error& error) {
    lock_was_busy_ = error.code() == std::errc::operation_would_block;
    report(error);
  }
  on_files_left_open ? on_files_left_open() : close_files();
}

void Store::close_files() { journal_->close_files(); }

}  // namespace hsh::history
