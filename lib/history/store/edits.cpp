#include "history/store/edits.hpp"

#include <ctime>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "history/file/reader.hpp"

namespace hsh::history {
namespace {

// Writes records to a file's replacement so that it keeps the file's dialect.
class Copier {
 public:
  Copier(const Content& content, Replacement& file) : format_(content.format()), file_(file) {
    file_.write(content.read(0, format_.preamble));
  }

  void copy(const Record& record) {
    // What others have left in the middle of a file, such as a stamp among plain lines, libedit's
    // header or null bytes, would at its start make it a file of another kind.
    if (format_.dialect != Dialect::libedit && !dialect_shown_) {
      add(record.text, record.time());
      return;
    }
    file_.write(record.bytes);
    if (!record.bytes.ends_with('\n')) {
      file_.write("\n");
    }
  }

  // Returns the size of the record.
  Position add(std::string_view text, std::int64_t time) {
    std::string record;
    format_.encode(text, time, record);
    file_.write(record);
    dialect_shown_ = dialect_shown_ || !parse_stamp(record).value_or(Stamp{}).escaped;
    return std::ssize(record);
  }

 private:
  Format format_;
  Replacement& file_;
  bool dialect_shown_ = false;
};

void keep_records(LockedFile& file, Position begin,
                  const std::function<bool(const Record&)>& wanted,
                  std::string_view appended = {}) {
  file.rewrite([&](Replacement& replacement) {
    Copier copier(*file.content(), replacement);
    Reader(file.content(), begin).each([&](const Record& record) {
      if (!record.text.empty() && wanted(record)) {
        copier.copy(record);
      }
    });
    replacement.write(appended);
  });
}

}  // namespace

std::size_t erase_entries(LockedFile& file,
                          const std::function<bool(std::string_view)>& predicate) {
  std::unordered_set<Position> positions;
  Reader(file.content()).each([&](const Record& record) {
    if (!record.text.empty() && predicate(record.text)) {
      positions.insert(record.position);
    }
  });
  if (!positions.empty()) {
    keep_records(file, 0, [&](const Record& each) { return !positions.contains(each.position); });
  }
  return positions.size();
}

std::size_t trim_entries(LockedFile& file, std::size_t limit, const TextSet& unique) {
  Reader reader(file.content());
  std::unordered_set<const std::string*> met;
  std::unordered_set<Position> repeats;
  std::size_t kept = 0;
  Position oldest_kept = reader.end();
  bool too_many = false;
  for (Position at = present; const auto record = reader.entry_beyond(at, Direction::older);) {
    at = record->position;
    too_many = kept == limit;
    if (too_many) {
      break;
    }
    const auto text = unique.empty() ? unique.end() : unique.find(record->text);
    if (text != unique.end() && !met.insert(&*text).second) {
      repeats.insert(at);
    } else {
      oldest_kept = at;
      ++kept;
    }
  }
  if (too_many || !repeats.empty()) {
    keep_records(file, too_many ? oldest_kept : 0,
                 [&](const Record& each) { return !repeats.contains(each.position); });
  }
  return kept;
}

bool replace_record(LockedFile& file, std::string_view text, std::int64_t time,
                    std::string_view records) {
  const Content& content = *file.content();
  std::string old;
  content.format().encode(text, time, old);
  Reader reader(file.content());
  std::optional<Record> found = reader.beyond(present, Direction::older);
  if (found && found->bytes == old && records.starts_with(old)) {
    file.append(records.substr(old.size()));
    return true;
  }
  while (found && found->bytes != old) {
    found = reader.beyond(found->position, Direction::older);
  }
  if (!found) {
    file.append(records);
    return false;
  }
  keep_records(
      file, 0, [gone = found->position](const Record& each) { return each.position != gone; },
      records);
  return false;
}

void write_entries(LockedFile& file, std::span<const Entry> entries,
                   const std::function<void(std::span<const Position>)>& before_commit) {
  std::vector<Position> starts;
  file.rewrite([&](Replacement& replacement) {
    Copier copier(*file.content(), replacement);
    auto next = static_cast<Position>(file.content()->format().preamble);
    for (const Entry& entry : entries) {
      starts.push_back(next);
      next += copier.add(entry.text, entry.time);
    }
    before_commit(starts);
  });
}

void replace_entries(LockedFile& file, const TextSet& replaced,
                     std::span<const std::string> entries) {
  std::unordered_map<std::string_view, std::int64_t> times;
  for (const std::string& entry : entries) {
    times.emplace(entry, std::time(nullptr));
  }
  Reader reader(file.content());
  reader.each([&](const Record& record) {
    if (const auto found = times.find(record.text); found != times.end() && record.time() != 0) {
      found->second = record.time();
    }
  });
  file.rewrite([&](Replacement& replacement) {
    Copier copier(*file.content(), replacement);
    for (const std::string& entry : entries) {
      copier.add(entry, times[entry]);
    }
    reader.each([&](const Record& record) {
      if (!record.text.empty() && !replaced.contains(record.text)) {
        copier.copy(record);
      }
    });
  });
}

}  // namespace hsh::history
