#include "history/selection.hpp"

#include <algorithm>
#include <filesystem>
#include <system_error>
#include <utility>

#include "history/context/cache.hpp"
#include "history/context/cursor.hpp"
#include "history/file/reader.hpp"
#include "history/store.hpp"
#include "history/store/journal.hpp"

namespace hsh::history {

// One history, read backwards beside its context.
class Selection::Stream {
 public:
  Stream(const Location& location, NoteCache* cache) : Stream(Journal(location), cache) {
    entry.program = location.program;
  }

  // Looks for the next entry, unless it has one or the budget runs out.
  void fill(const Filters& filters, const Wants& wants, std::size_t& budget,
            const LineSieve* sieve) {
    const auto visit = [&](Position position, std::string_view text) {
      budget -= std::min(budget, cost_of_visit(std::exchange(reached_, position), position, text));
      ++passed_;
      has_entry = wants(text) && read_entry(position, text, filters);
      return !has_entry && budget > 0;
    };
    try {
      while (!has_entry && !is_at_end && budget > 0) {
        const std::optional<Record> record = reader_.entry_beyond(reached_, Direction::older);
        is_at_end = !record;
        if (record && visit(record->position, record->text)) {
          Visitor visitor = std::ref(visit);
          visitor.sieve = sieve;
          reached_ = reader_.skim_older(visitor).value_or(reached_);
        }
      }
    } catch (const std::system_error&) {
      is_at_end = true;
    }
  }

  std::int64_t number() {
    if (!count_) {
      count_ = 0;
      Reader(content_).each([&](const Record& each) {
        *count_ += !each.text.empty() && each.text.size() <= limits::line_bytes ? 1 : 0;
      });
    }
    return *count_ - passed_ + 1;
  }

  Entry entry;
  bool has_entry = false;
  bool is_at_end = false;

 private:
  static SharedContent content_of(const Journal& journal) {
    const SharedContent content = journal.read();
    return content ? content : journal.read_import();
  }

  Stream(const Journal& journal, NoteCache* cache)
      : content_(content_of(journal)),
        reader_(content_),
        notes_(cache != nullptr ? cache->read(journal.context(), content_)
                                : journal.context().read(content_)) {}

  // Returns whether it passes.
  bool read_entry(Position position, std::string_view text, const Filters& filters) {
    entry.text = text;
    entry.time = reader_.time_at(position);
    if (const std::optional<Note> note = notes_.note_at(position);
        note && note->hash == text_hash(text)) {
      entry.time = entry.time != 0 ? entry.time : note->time;
      note->read_into(entry.context);
    } else {
      Note{}.read_into(entry.context);
    }
    return filters.passes(entry);
  }

  SharedContent content_;
  Reader reader_;
  NoteCursor notes_;
  Position reached_ = present;
  std::int64_t passed_ = 0;
  std::optional<std::int64_t> count_;
};

Selection::Selection(const Location& own, Filters filters, NoteCache* cache)
    : filters_(std::move(filters)) {
  std::vector<Location> locations{own};
  if (filters_.chooses_programs()) {
    for (Location& each : all_locations()) {
      std::error_code ignored;
      if (!std::filesystem::equivalent(each.path, own.path, ignored)) {
        locations.push_back(std::move(each));
      }
    }
  }
  for (const Location& each : locations) {
    try {
      if (filters_.includes(each.program)) {
        streams_.push_back(std::make_unique<Stream>(each, cache));
      }
    } catch (const std::system_error&) {
      continue;  // The store that uses the file warns of it.
    }
  }
}

Selection::~Selection() = default;

const Entry* Selection::next(const Wants& wants, std::size_t& budget, const LineSieve* sieve) {
  current_ = nullptr;
  for (const auto& each : streams_) {
    each->fill(filters_, wants, budget, sieve);
    if (!each->has_entry && !each->is_at_end) {
      return nullptr;
    }
    if (each->has_entry && (current_ == nullptr || each->entry.time > current_->entry.time)) {
      current_ = each.get();
    }
  }
  if (current_ == nullptr) {
    return nullptr;
  }
  current_->has_entry = false;
  return &current_->entry;
}

bool Selection::is_at_end() const {
  return std::ranges::all_of(streams_,
                             [](const auto& each) { return each->is_at_end && !each->has_entry; });
}

std::int64_t Selection::number() { return current_ != nullptr ? current_->number() : 0; }

std::unique_ptr<Selection> Store::select(const Filters& filters) {
  return std::make_unique<Selection>(options_.location, filters, notes_.get());
}

}  // namespace hsh::history
