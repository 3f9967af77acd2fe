#include "history/context/alignment.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>
#include <vector>

#include "history/context/cursor.hpp"
#include "history/file/reader.hpp"

namespace hsh::history {
namespace {

constexpr std::size_t unpaired = std::numeric_limits<std::size_t>::max();

// An entry or a note. Those with the same key cannot be told apart by their content.
struct Item {
  std::pair<std::uint64_t, std::int64_t> key;
  Position offset = 0;
  // The index of an item of the other kind.
  std::size_t partner = unpaired;
  // Entries that no note can be for are left out, and so this may not follow the item before it.
  bool follows_last_item = true;
};

// The indices in order of key, and within a key in order of the file.
std::vector<std::size_t> by_key(const std::vector<Item>& items) {
  std::vector<std::size_t> order;
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (items[index].partner == unpaired) {
      order.push_back(index);
    }
  }
  std::ranges::stable_sort(order, {}, [&](std::size_t index) { return items[index].key; });
  return order;
}

struct Alignment {
  // Returns how many the history has. A long one with few notes takes little memory.
  std::size_t read_entries(const SharedContent& history, bool has_times) {
    std::vector<bool> may_have_note(std::bit_ceil(16 * notes.size() + 65536));
    const std::size_t mask = may_have_note.size() - 1;
    for (const Item& note : notes) {
      may_have_note[note.key.first & mask] = true;
    }
    std::size_t count = 0;
    bool took_last = true;
    Reader(history).each([&](const Record& record) {
      if (!record.text.empty()) {
        ++count;
        const std::uint64_t hash = text_hash(record.text);
        if (may_have_note[hash & mask]) {
          entries.push_back(
              {{hash, has_times ? record.time() : 0}, record.position, unpaired, took_last});
        }
        took_last = may_have_note[hash & mask];
      }
    });
    return count;
  }

  void pair(std::size_t entry, std::size_t note) {
    entries[entry].partner = note;
    notes[note].partner = entry;
  }

  // Pairs the newest with the newest, since trimming takes the oldest. With `only_sure`, it does so
  // only where a key has as many notes as entries.
  void pair_by_key(bool only_sure) {
    const std::vector<std::size_t> all_entries = by_key(entries);
    const std::vector<std::size_t> all_notes = by_key(notes);
    for (auto begin = all_notes.begin(); begin != all_notes.end();) {
      const auto& key = notes[*begin].key;
      auto end =
          std::find_if(begin, all_notes.end(), [&](auto at) { return notes[at].key != key; });
      const auto key_of = [&](std::size_t at) { return entries[at].key; };
      const auto last = std::ranges::upper_bound(all_entries, key, {}, key_of);
      const auto count = last - std::ranges::lower_bound(all_entries, key, {}, key_of);
      if (!only_sure || count == end - begin) {
        for (std::ptrdiff_t back = 1; back <= std::min(count, end - begin); ++back) {
          pair(last[-back], end[-back]);
        }
      }
      begin = end;
    }
  }

  // How far a trim has moved the last two notes' entries, if some pair of entries is as far apart.
  std::optional<Position> shift_of_last_two() const {
    if (notes.size() < 2) {
      return std::nullopt;
    }
    const Item& last = notes.back();
    const Item& before = notes[notes.size() - 2];
    for (auto each = entries.rbegin(); each != entries.rend(); ++each) {
      if (each->key != last.key || each->offset > last.offset) {
        continue;
      }
      const Position shift = each->offset - last.offset;
      const auto other =
          std::ranges::lower_bound(entries, before.offset + shift, {}, &Item::offset);
      if (other != entries.end() && other->offset == before.offset + shift &&
          other->key == before.key) {
        return shift;
      }
    }
    return std::nullopt;
  }

  // An entry has most likely moved as far as the one beside it. `shift` is for the first notes.
  void pair_by_neighbour(bool from_newest, std::optional<Position> shift) {
    for (std::size_t step = 0; step < notes.size(); ++step) {
      const std::size_t at = from_newest ? notes.size() - 1 - step : step;
      if (const Item& note = notes[at]; note.partner != unpaired) {
        shift = entries[note.partner].offset - note.offset;
      } else if (shift) {
        const auto found = std::ranges::lower_bound(
            entries, note.offset, {}, [&](const Item& each) { return each.offset - *shift; });
        if (found != entries.end() && found->offset - *shift == note.offset &&
            found->key == note.key && found->partner == unpaired) {
          pair(static_cast<std::size_t>(found - entries.begin()), at);
        }
      }
    }
  }

  // Where all records have changed their size, an entry still follows the one that it followed.
  void pair_by_predecessor() {
    for (std::size_t at = 1; at < notes.size(); ++at) {
      if (const std::size_t before = notes[at - 1].partner;
          notes[at].partner == unpaired && before < entries.size() - 1 && !entries.empty() &&
          entries[before + 1].follows_last_item && entries[before + 1].partner == unpaired &&
          entries[before + 1].key == notes[at].key) {
        pair(before + 1, at);
      }
    }
  }

  std::vector<Item> entries;
  std::vector<Item> notes;
};

}  // namespace

bool is_in_step(const SharedContent& history, const SharedContent& notes) {
  const std::optional<Note> note = NoteCursor(notes).previous();
  if (!note || note->offset >= history->size()) {
    return !note;
  }
  Reader reader(history);
  const std::optional<Record> record = reader.beyond(note->offset + 1, Direction::older);
  return record && record->position == note->offset && text_hash(record->text) == note->hash &&
         (record->time() == note->time || history->format().dialect != Dialect::stamped);
}

std::string aligned_notes(const SharedContent& history, const Content& notes) {
  // No file is as large, and the differences of such offsets cannot overflow.
  constexpr Position largest_offset = Position{1} << 60;
  const bool has_times = history->format().dialect == Dialect::stamped;
  const std::string bytes = notes.read(0, static_cast<std::size_t>(notes.size()));
  std::vector<Note> parsed;
  Alignment alignment;
  std::string_view rest = bytes;
  for (std::size_t end = 0; (end = rest.find('\n')) != std::string_view::npos;
       rest.remove_prefix(end + 1)) {
    if (const auto note = Note::parse(rest.substr(0, end)); note && note->offset < largest_offset) {
      parsed.push_back(*note);
      alignment.notes.push_back({{note->hash, has_times ? note->time : 0}, note->offset});
    }
  }
  if (parsed.empty()) {
    return {};
  }
  const std::size_t entry_count = alignment.read_entries(history, has_times);
  alignment.pair_by_key(true);
  alignment.pair_by_neighbour(true, alignment.shift_of_last_two());
  const bool may_have_grown = entry_count > parsed.size();
  alignment.pair_by_neighbour(false, may_have_grown ? std::optional<Position>(0) : std::nullopt);
  alignment.pair_by_predecessor();
  alignment.pair_by_key(false);
  std::string aligned;
  for (const Item& entry : alignment.entries) {
    if (entry.partner != unpaired) {
      parsed[entry.partner].offset = entry.offset;
      aligned += parsed[entry.partner].line();
    }
  }
  return aligned;
}

}  // namespace hsh::history
