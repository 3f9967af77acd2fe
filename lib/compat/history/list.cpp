// The list is kept in GNU's layout, since programs read it, write it and free parts of it.

#include <algorithm>
#include <array>
#include <charconv>
#include <climits>
#include <ctime>
#include <utility>

#include "compat/history/boundary.hpp"
#include "compat/history/entries.hpp"

int history_base = 1;
int history_length = 0;
int history_max_entries = 0;
int max_input_history = 0;
int history_offset = 0;
int history_file_version = 1;

namespace hsh::compat {
namespace {

// The entries, and a null pointer after them. They slide along the block as a stifled list drops
// its oldest, so that adding one need not move all the others.
struct Slots {
  HIST_ENTRY** block = nullptr;
  int capacity = 0;
  int first = 0;

  HIST_ENTRY** entries() const { return block + first; }

  void move_to_front() {
    if (first > 0) {
      std::copy_n(entries(), history_length + 1, block);
      first = 0;
    }
  }

  void make_room_for_one() {
    if (first + history_length + 2 <= capacity) {
      return;
    }
    move_to_front();
    if (history_length > INT_MAX / 4) {
      throw std::bad_alloc();
    }
    if (const int wanted = 2 * history_length + 64; capacity < wanted) {
      void* grown = std::realloc(block, static_cast<std::size_t>(wanted) * sizeof(void*));
      if (grown == nullptr) {
        throw std::bad_alloc();
      }
      block = static_cast<HIST_ENTRY**>(grown);
      capacity = wanted;
      block[history_length] = nullptr;
    }
  }

  void drop_oldest(int count) {
    std::for_each_n(entries(), count, free_history_entry);
    first += count;
    history_length -= count;
  }
};

Slots slots;
bool is_stifled = false;
bool was_cleared = false;

HIST_ENTRY* entry_at(long index) {
  const auto entries = history_entries();
  return index >= 0 && index < std::ssize(entries) ? entries.data()[index] : nullptr;
}

// The comment character and the seconds. Without a comment character it reads as an empty string.
std::string_view present_timestamp() {
  static std::array<char, 24> text;
  static std::size_t size = 0;
  static std::time_t formatted = -1;
  if (const std::time_t now = std::time(nullptr); now != formatted) {
    formatted = now;
    size = static_cast<std::size_t>(std::to_chars(&text[1], text.end(), now).ptr - text.data());
  }
  text[0] = history_comment_char;
  return {text.data(), size};
}

// history_get_time looks past the first byte even where that ends the string.
char* duplicate_timestamp(std::string_view timestamp) {
  return duplicate(timestamp.empty() ? std::string_view("\0", 1) : timestamp);
}

HIST_ENTRY* make_entry(std::string_view line, const char* timestamp, histdata_t data) {
  auto* entry = allocate<HIST_ENTRY>();
  *entry = {duplicate(line), timestamp != nullptr ? duplicate_timestamp(timestamp) : nullptr, data};
  return entry;
}

void cut_entries(int first, int count) {
  HIST_ENTRY** entries = slots.entries();
  if (first == 0) {
    slots.first += count;
  } else {
    std::copy(entries + first + count, entries + history_length + 1, entries + first);
  }
  history_length -= count;
}

}  // namespace

std::span<HIST_ENTRY*> history_entries() {
  if (slots.block == nullptr) {
    return {};
  }
  return {slots.entries(), static_cast<std::size_t>(std::max(history_length, 0))};
}

bool take_history_cleared() { return std::exchange(was_cleared, false); }

HISTORY_STATE history_state() {
  slots.move_to_front();
  return {slots.block, history_offset, history_length, slots.capacity, is_stifled ? HS_STIFLED : 0};
}

void add_history_entry(std::string_view line, std::string_view timestamp) {
  if (is_stifled && history_max_entries <= 0) {
    return;
  }
  slots.make_room_for_one();
  auto* entry = allocate<HIST_ENTRY>();
  // The line may be that of the entry that is about to be dropped.
  *entry = {duplicate(line), duplicate(timestamp.empty() ? present_timestamp() : timestamp),
            nullptr};
  if (is_stifled && history_length >= history_max_entries) {
    slots.drop_oldest(1);
    history_base += history_base < INT_MAX ? 1 : 0;
  }
  slots.entries()[history_length++] = entry;
  slots.entries()[history_length] = nullptr;
}

}  // namespace hsh::compat

using namespace hsh::compat;

void using_history() { history_offset = history_length; }

void history_set_history_state(HISTORY_STATE* state) {
  if (state != nullptr) {
    slots = {state->entries, state->entries != nullptr ? state->size : 0, 0};
    history_offset = state->offset;
    history_length = state->entries != nullptr ? state->length : 0;
    is_stifled = is_stifled || (state->flags & HS_STIFLED) != 0;
  }
}

void add_history(const char* line) {
  error_of([&] { add_history_entry(view_of(line)); });
}

void add_history_time(const char* timestamp) {
  if (HIST_ENTRY* entry = entry_at(history_length - 1); entry != nullptr && timestamp != nullptr) {
    error_of([&] { std::free(std::exchange(entry->timestamp, duplicate_timestamp(timestamp))); });
  }
}

HIST_ENTRY* remove_history(int index) {
  HIST_ENTRY* entry = entry_at(index);
  if (entry != nullptr) {
    cut_entries(index, 1);
  }
  return entry;
}

HIST_ENTRY** remove_history_range(int first, int last) {
  if (first > last || entry_at(first) == nullptr || entry_at(last) == nullptr) {
    return nullptr;
  }
  return guarded<HIST_ENTRY**>(nullptr, [&] {
    const int count = last - first + 1;
    auto** removed = allocate<HIST_ENTRY*>(static_cast<std::size_t>(count) + 1);
    *std::copy_n(slots.entries() + first, count, removed) = nullptr;
    cut_entries(first, count);
    return removed;
  });
}

HIST_ENTRY* replace_history_entry(int index, const char* line, histdata_t data) {
  HIST_ENTRY* old = entry_at(index);
  if (old == nullptr) {
    return nullptr;
  }
  return guarded<HIST_ENTRY*>(nullptr, [&] {
    slots.entries()[index] = make_entry(view_of(line), old->timestamp, data);
    return old;
  });
}

void clear_history() {
  slots.drop_oldest(static_cast<int>(history_entries().size()));
  slots.move_to_front();
  was_cleared = true;
  history_offset = 0;
  history_base = 1;
}

HIST_ENTRY* alloc_history_entry(char* line, char* timestamp) {
  return guarded<HIST_ENTRY*>(nullptr, [&] {
    auto* entry = allocate<HIST_ENTRY>();
    *entry = {line != nullptr ? duplicate(line) : nullptr, timestamp, nullptr};
    return entry;
  });
}

HIST_ENTRY* copy_history_entry(HIST_ENTRY* entry) {
  if (entry == nullptr) {
    return nullptr;
  }
  return guarded<HIST_ENTRY*>(
      nullptr, [&] { return make_entry(view_of(entry->line), entry->timestamp, entry->data); });
}

histdata_t free_history_entry(HIST_ENTRY* entry) {
  if (entry == nullptr) {
    return nullptr;
  }
  histdata_t data = entry->data;
  std::free(entry->line);
  std::free(entry->timestamp);
  std::free(entry);
  return data;
}

void stifle_history(int limit) {
  limit = std::max(limit, 0);
  if (history_length > limit) {
    // This is one less than the oldest entry's number was, but programs see the same with GNU's.
    history_base = history_length - limit;
    slots.drop_oldest(history_length - limit);
  }
  is_stifled = true;
  history_max_entries = limit;
  max_input_history = limit;
}

int unstifle_history() {
  return std::exchange(is_stifled, false) ? history_max_entries : -history_max_entries;
}

int history_is_stifled() { return is_stifled ? 1 : 0; }

// yosys frees the result, so it must be the start of the block.
HIST_ENTRY** history_list() { return history_state().entries; }

HIST_ENTRY* history_get(int number) { return entry_at(long{number} - history_base); }

time_t history_get_time(HIST_ENTRY* entry) {
  if (entry == nullptr || entry->timestamp == nullptr ||
      entry->timestamp[0] != history_comment_char) {
    return 0;
  }
  const std::string_view digits = entry->timestamp + 1;
  time_t time = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), time);
  return time;
}

int history_total_bytes() {
  std::size_t total = 0;
  for (const HIST_ENTRY* entry : history_entries()) {
    total += view_of(entry->line).size() + view_of(entry->timestamp).size();
  }
  return static_cast<int>(std::min<std::size_t>(total, INT_MAX));
}

int where_history() { return history_offset; }

int history_set_pos(int index) {
  if (index < 0 || index > history_length || slots.block == nullptr) {
    return 0;
  }
  history_offset = index;
  return 1;
}

HIST_ENTRY* current_history() { return entry_at(history_offset); }

HIST_ENTRY* previous_history() { return history_offset > 0 ? entry_at(--history_offset) : nullptr; }

HIST_ENTRY* next_history() {
  return history_offset < history_length ? entry_at(++history_offset) : nullptr;
}
