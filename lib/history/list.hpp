#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "history/source.hpp"

namespace hsh::history {

// A history in memory. An entry keeps its position when others are removed; its number may change.
class List final : public Source {
 public:
  List() = default;
  // Oldest first.
  List(std::initializer_list<std::string_view> entries);

  Position add(std::string_view text);
  // The old text is wiped from memory.
  void remove(Position position);

  std::size_t size() const { return items_.size(); }
  // How many entries are newer than `position`.
  std::size_t count_after(Position position) const;

  std::optional<Position> step(Position from, Direction direction) override;
  std::string_view text(Position position) override;
  std::optional<Position> numbered(std::int64_t number) override;
  void scan(Position from, Direction direction, const Visitor& visit) override;
  bool forget(std::string_view text) override;

 private:
  struct Item {
    Position position;
    std::size_t offset;
    std::size_t size;
  };

  std::size_t count_before(Position position) const;
  Item* item_at(Position position);
  std::string_view text_of(const Item& item) const;
  void release(const Item& item);
  void compact();

  // All texts share one string, so that an entry needs no allocation of its own.
  std::string texts_;
  std::size_t unused_ = 0;
  std::deque<Item> items_;
  Position next_ = 0;
};

}  // namespace hsh::history
