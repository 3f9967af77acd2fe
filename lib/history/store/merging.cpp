#include <algorithm>
#include <iterator>
#include <map>

#include "history/context/cursor.hpp"
#include "history/file/reader.hpp"
#include "history/importing.hpp"
#include "history/store/edits.hpp"
#include "history/store/journal.hpp"

namespace hsh::history {
namespace {

std::vector<Entry> stored_entries(const SharedContent& content, const ContextFile& context) {
  std::vector<Entry> entries;
  Reader reader(content);
  NoteCursor notes(std::make_shared<Content>(aligned_notes(content, *context.read_stored())));
  for (Position at = present; const auto record = reader.entry_beyond(at, Direction::older);) {
    at = record->position;
    Entry& entry = entries.emplace_back(Entry{std::string(record->text), record->time()});
    if (const std::optional<Note> note = notes.note_at(at)) {
      entry.time = entry.time != 0 ? entry.time : note->time;
      note->read_into(entry.context);
    }
  }
  if (reader.take_oversized()) {
    throw_entry_too_long(content->path());
  }
  std::ranges::reverse(entries);
  return entries;
}

// Finds for each new entry the stored one that it repeats. Each of those is found once, so that a
// command which was run three times stays three entries.
class Repeats {
 public:
  explicit Repeats(std::vector<Entry>& stored) {
    for (Entry& each : stored) {
      free_.emplace(Key{each.text, each.time}, &each);
    }
  }

  // With no time, any entry with the text will do.
  Entry* take(std::string_view text, std::optional<std::int64_t> time) {
    const auto found = free_.lower_bound({text, time.value_or(0)});
    if (found == free_.end() || found->first.first != text ||
        (time && found->first.second != time)) {
      return nullptr;
    }
    return free_.extract(found).mapped();
  }

 private:
  using Key = std::pair<std::string_view, std::int64_t>;
  std::multimap<Key, Entry*> free_;
};

// Takes out of `entries` what `stored` has. Returns whether one of those has gained its context.
bool drop_repeats(std::vector<Entry>& entries, std::vector<Entry>& stored, bool has_stamps) {
  Repeats repeats(stored);
  bool has_gained = false;
  const auto drop_if_found = [&](Entry& entry, std::optional<std::int64_t> time) {
    Entry* same = repeats.take(entry.text, time);
    if (same == nullptr) {
      return;
    }
    if (same->context == Context{} && entry.context != Context{}) {
      same->context = entry.context;
      has_gained = true;
    }
    entry.text.clear();
  };
  // Exact repeats come first, so that a loose match takes none of their entries.
  for (Entry& entry : entries) {
    drop_if_found(entry, entry.time);
  }
  for (Entry& entry : entries) {
    if (entry.text.empty()) {
      continue;
    }
    if (entry.time == 0) {
      drop_if_found(entry, std::nullopt);
    } else if (!has_stamps) {
      // A file without stamps knows the times only for as long as it has its context.
      drop_if_found(entry, 0);
    }
  }
  std::erase_if(entries, [](const Entry& each) { return each.text.empty(); });
  return has_gained;
}

// The stored entries keep their order. A new one without a time stays after its predecessor.
std::vector<Entry> merged(std::vector<Entry> stored, std::vector<Entry> added) {
  std::vector<std::pair<std::int64_t, std::size_t>> order;
  for (std::size_t at = 0; at < added.size(); ++at) {
    order.emplace_back(added[at].time != 0 || at == 0 ? added[at].time : order.back().first, at);
  }
  std::ranges::sort(order);
  std::vector<Entry> all;
  all.reserve(stored.size() + added.size());
  auto old = stored.begin();
  for (const auto& [time, at] : order) {
    for (; old != stored.end() && old->time <= time; ++old) {
      all.push_back(std::move(*old));
    }
    all.push_back(std::move(added[at]));
  }
  std::move(old, stored.end(), std::back_inserter(all));
  return all;
}

}  // namespace

std::size_t merge_into(const Location& location, std::vector<Entry> entries) {
  std::erase_if(entries, [](const Entry& each) { return each.text.empty(); });
  for (Entry& each : entries) {
    each.time = is_valid_time(each.time) ? each.time : 0;
  }
  Journal journal(location);
  std::optional<LockedFile> file = journal.lock({.create = !entries.empty()});
  if (!file) {
    return 0;
  }
  const SharedContent content = file->content();
  const bool has_stamps = content->format().dialect == Dialect::stamped;
  std::vector<Entry> stored = stored_entries(content, journal.context());
  const bool has_gained = drop_repeats(entries, stored, has_stamps);
  const std::size_t count = entries.size();
  if (count == 0 && !has_gained) {
    return 0;
  }
  const std::vector<Entry> all = merged(std::move(stored), std::move(entries));
  // The context goes first. If the history is then not replaced, its notes are found again by
  // their hashes, and the others are dropped.
  write_entries(*file, all, [&](std::span<const Position> starts) {
    std::string notes;
    for (std::size_t at = 0; at < all.size(); ++at) {
      if (all[at].context != Context{} || (!has_stamps && all[at].time != 0)) {
        notes += note_for(starts[at], all[at]);
      }
    }
    journal.context().replace(*content, notes);
  });
  return count;
}

}  // namespace hsh::history
