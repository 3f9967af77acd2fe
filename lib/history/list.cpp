#include "history/list.hpp"

#include <algorithm>

#include "history/stepping.hpp"

namespace hsh::history {

List::List(std::initializer_list<std::string_view> entries) {
  for (const std::string_view entry : entries) {
    add(entry);
  }
}

Position List::add(std::string_view text) {
  texts_ += text;
  items_.push_back({next_, texts_.size() - text.size(), text.size()});
  return next_++;
}

void List::remove(Position position) {
  const Item* item = item_at(position);
  if (item == nullptr) {
    return;
  }
  release(*item);
  items_.erase(items_.begin() + static_cast<std::ptrdiff_t>(count_before(position)));
  compact();
}

std::size_t List::count_after(Position position) const {
  return position == present ? 0 : size() - count_before(position + 1);
}

std::optional<Position> List::step(Position from, Direction direction) {
  return step_by_scan(*this, from, direction);
}

std::string_view List::text(Position position) {
  const Item* item = item_at(position);
  return item != nullptr ? text_of(*item) : std::string_view();
}

std::optional<Position> List::numbered(std::int64_t number) {
  if (number < 1 || static_cast<std::size_t>(number - 1) >= size()) {
    return std::nullopt;
  }
  return items_[static_cast<std::size_t>(number - 1)].position;
}

void List::scan(Position from, Direction direction, const Visitor& visit) {
  const bool older = direction == Direction::older;
  for (std::size_t left = older ? count_before(from) : count_after(from); left > 0; --left) {
    const Item& item = items_[older ? left - 1 : size() - left];
    if (!visit(item.position, text_of(item))) {
      return;
    }
  }
}

bool List::forget(std::string_view text) {
  // `text` may be one of the texts that are about to be wiped.
  const std::string unwanted(text);
  std::erase_if(items_, [&](const Item& item) {
    const bool same = text_of(item) == unwanted;
    if (same) {
      release(item);
    }
    return same;
  });
  compact();
  return true;
}

std::size_t List::count_before(Position position) const {
  const auto before = [position](const Item& item) { return item.position < position; };
  return static_cast<std::size_t>(std::partition_point(items_.begin(), items_.end(), before) -
                                  items_.begin());
}

List::Item* List::item_at(Position position) {
  const std::size_t index = count_before(position);
  return index < size() && items_[index].position == position ? &items_[index] : nullptr;
}

std::string_view List::text_of(const Item& item) const {
  return {texts_.data() + item.offset, item.size};
}

void List::release(const Item& item) {
  std::fill_n(texts_.data() + item.offset, item.size, '\0');
  unused_ += item.size;
}

void List::compact() {
  if (unused_ <= texts_.size() / 2) {
    return;
  }
  std::string used;
  used.reserve(texts_.size());
  for (Item& item : items_) {
    used += text_of(item);
    item.offset = used.size() - item.size;
  }
  texts_ = std::move(used);
  unused_ = 0;
}

}  // namespace hsh::history
