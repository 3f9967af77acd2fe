#include "compat/editline/editrc/event_source.hpp"

#include <algorithm>
#include <cstdlib>

#include "compat/editline/strings/wide.hpp"

namespace hsh::compat::el {

void EventSource::attach(Function function, void* list, bool is_wide) {
  function_ = function;
  list_ = list;
  is_wide_ = is_wide;
  refresh();
}

void EventSource::refresh() {
  copies_.clear();
  has_all_ = false;
}

bool EventSource::set(int operation, int value) { return call(operation, value).has_value(); }

std::optional<EventSource::Position> EventSource::step(Position from,
                                                       hsh::history::Direction direction) {
  if (!reach(0)) {
    return std::nullopt;
  }
  const Position newest = copies_.front().number;
  if (direction == hsh::history::Direction::older) {
    return from == hsh::history::origin ? std::nullopt : numbered(std::min(from - 1, newest));
  }
  if (from >= newest) {
    return std::nullopt;
  }
  // If `from` is before the oldest event, numbered() has copied them all, so that one is known.
  return numbered(from + 1).value_or(newest + 1 - std::ssize(copies_));
}

std::string_view EventSource::text(Position position) {
  if (!numbered(position)) {
    return {};
  }
  return copies_[static_cast<std::size_t>(copies_.front().number - position)].text;
}

std::optional<EventSource::Position> EventSource::numbered(std::int64_t number) {
  const bool exists =
      reach(0) && number <= copies_.front().number &&
      reach(static_cast<std::size_t>(copies_.front().number) - static_cast<std::size_t>(number));
  return exists ? std::optional(number) : std::nullopt;
}

bool EventSource::forget(std::string_view text) {
  reach(SIZE_MAX);
  const bool deleted = std::ranges::all_of(
      copies_, [&](const Copy& each) { return each.text != text || call(H_DEL, each.number); });
  refresh();
  return deleted;
}

std::optional<EventSource::Copy> EventSource::call(int operation, int argument) {
  const auto copy = [&](auto* function, auto* list, auto event) -> std::optional<Copy> {
    if (!is_attached() || function(list, &event, operation, argument) < 0) {
      return std::nullopt;
    }
    Copy result{event.num, bytes_of(event.str)};
    // Programs enter a line as el_gets gave it to them.
    result.text.resize(result.text.size() - (result.text.ends_with('\n') ? 1 : 0));
    if (operation == H_DEL) {
      std::free(const_cast<void*>(static_cast<const void*>(event.str)));
    }
    return result;
  };
  return is_wide_ ? copy(reinterpret_cast<decltype(&::history_w)>(function_),
                         static_cast<HistoryW*>(list_), HistEventW{})
                  : copy(function_, static_cast<History*>(list_), HistEvent{});
}

bool EventSource::reach(std::size_t index) {
  while (index >= copies_.size() && !has_all_) {
    const std::size_t wanted = 4 * copies_.size() + 64;
    copies_.clear();
    for (int operation = H_FIRST; copies_.size() < wanted && !has_all_; operation = H_NEXT) {
      auto copy = call(operation);
      has_all_ = !copy;
      if (copy) {
        copies_.push_back(std::move(*copy));
      }
    }
    // H_ADD and H_CURR expect the cursor where H_ENTER left it.
    call(H_FIRST);
  }
  return index < copies_.size();
}

}  // namespace hsh::compat::el
