#pragma once

#include <histedit.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>
#include <list>
#include <string>
#include <type_traits>

#include "compat/editline/strings/wide.hpp"
#include "compat/history/boundary.hpp"

// The events behind history(). Every operation fills an event, and returns -1 if it fails.
namespace hsh::compat::el {

template <typename Char>
using Event = std::conditional_t<std::is_same_v<Char, char>, HistEvent, HistEventW>;

// Programs see these numbers, which are libedit's.
enum class Fault {
  none,
  unknown_operation,
  no_memory,
  no_first,
  no_last,
  empty,
  no_next,
  no_previous,
  no_current,
  not_found,
  unreadable,
  unwritable,
  missing_argument,
  not_allowed = 14,
  bad_argument,
};

template <typename Char>
int fail_with(Event<Char>& event, Fault fault) {
  static const std::array<std::basic_string<Char>, 16> messages = [] {
    std::array<std::basic_string<Char>, 16> converted;
    std::ranges::transform(
        std::array{"OK", "unknown operation", "out of memory", "there is no first event",
                   "there is no last event", "the history is empty", "there is no next event",
                   "there is no previous event", "there is no current event", "event not found",
                   "cannot read the history file", "cannot write the history file",
                   "an argument is missing", "", "not possible with the program's own functions",
                   "bad argument"},
        converted.begin(), text_as<Char>);
    return converted;
  }();
  event = {static_cast<int>(fault), messages.at(static_cast<std::size_t>(fault)).c_str()};
  return -1;
}

// What the other operations are built from, and H_FUNC can replace.
template <typename Char>
class Events {
 public:
  virtual ~Events() = default;

  // For H_FIRST, H_LAST, H_NEXT, H_PREV and H_CURR.
  virtual int move(Event<Char>& event, int operation) = 0;
  virtual int set(Event<Char>& event, int number) = 0;
  virtual int enter(Event<Char>& event, const Char* text) = 0;
  virtual int add(Event<Char>& event, const Char* text) = 0;
  virtual int remove(Event<Char>& event, int number) = 0;
  virtual void clear(Event<Char>& event) = 0;
};

template <typename Char>
class EventList final : public Events<Char> {
 public:
  struct Entry {
    int number = 0;
    std::basic_string<Char> text;
    void* data = nullptr;
  };

  int move(Event<Char>& event, int operation) override {
    if (operation == H_FIRST || operation == H_LAST) {
      if (entries_.empty()) {
        return fail_with<Char>(event, operation == H_FIRST ? Fault::no_first : Fault::no_last);
      }
      cursor_ = operation == H_FIRST ? entries_.begin() : std::prev(entries_.end());
    } else if (current() == nullptr) {
      return fail_with<Char>(event, entries_.empty() ? Fault::empty : Fault::no_current);
    } else if (operation == H_NEXT) {
      if (std::next(cursor_) == entries_.end()) {
        return fail_with<Char>(event, Fault::no_next);
      }
      ++cursor_;
    } else if (operation == H_PREV) {
      if (cursor_ == entries_.begin()) {
        return fail_with<Char>(event, Fault::no_previous);
      }
      --cursor_;
    }
    event = {cursor_->number, cursor_->text.c_str()};
    return 0;
  }

  int set(Event<Char>& event, int number) override {
    if (current() == nullptr || cursor_->number != number) {
      cursor_ = std::ranges::find(entries_, number, &Entry::number);
    }
    return found(event);
  }

  int set_from_oldest(Event<Char>& event, int index) {
    cursor_ = index < size() ? std::prev(entries_.end(), std::max(index, 0) + 1) : entries_.end();
    return found(event);
  }

  int enter(Event<Char>& event, const Char* text) override {
    if (is_unique && !entries_.empty() && entries_.front().text == text) {
      return 0;
    }
    entries_.push_front({++last_number_, text});
    cursor_ = entries_.begin();
    event = {last_number_, limit > 0 ? cursor_->text.c_str() : text};
    while (size() > limit) {
      erase(std::prev(entries_.end()));
    }
    return 1;
  }

  int add(Event<Char>& event, const Char* text) override {
    if (current() == nullptr) {
      return enter(event, text);
    }
    cursor_->text += text;
    return move(event, H_CURR);
  }

  int remove(Event<Char>& event, int number) override {
    if (set(event, number) < 0) {
      return -1;
    }
    Char* copy = allocate<Char>(cursor_->text.size() + 1);
    std::copy_n(cursor_->text.c_str(), cursor_->text.size() + 1, copy);
    event = {number, copy};
    erase(cursor_);
    return 0;
  }

  void clear(Event<Char>& /*event*/) override {
    entries_.clear();
    cursor_ = entries_.end();
    last_number_ = 0;
  }

  Entry* current() { return cursor_ != entries_.end() ? &*cursor_ : nullptr; }
  int size() const { return static_cast<int>(entries_.size()); }

  // As in libedit, nothing is kept until the program sets a size.
  int limit = 0;
  bool is_unique = false;

 private:
  using Place = typename std::list<Entry>::iterator;

  int found(Event<Char>& event) {
    return current() != nullptr
               ? 0
               : fail_with<Char>(event, entries_.empty() ? Fault::empty : Fault::not_found);
  }

  void erase(Place place) {
    if (cursor_ == place) {
      cursor_ = place != entries_.begin() ? std::prev(place) : std::next(place);
    }
    entries_.erase(place);
  }

  // Newest first. Programs keep pointers to the texts, so they must not move.
  std::list<Entry> entries_;
  Place cursor_ = entries_.end();
  int last_number_ = 0;
};

}  // namespace hsh::compat::el
