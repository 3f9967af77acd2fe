#pragma once

#include <cstddef>
#include <memory>
#include <optional>

#include "history/list.hpp"
#include "history/store/snapshot.hpp"

namespace hsh::history {

// What one terminal sees of a history: the newest `limit` of a file's entries and its own.
class Timeline final : public Source {
 public:
  // The position of an entry of `recent` is its position there plus this.
  static constexpr Position recent_start = Position{1} << 62;

  std::unique_ptr<Snapshot> past;
  List recent;
  std::size_t limit = unlimited;

  std::optional<Position> step(Position from, Direction direction) override;
  std::string_view text(Position position) override;
  // Entries that are past the limit still count, so that numbers do not change.
  std::optional<Position> numbered(std::int64_t number) override;
  Finding find(const Query& query, Position from, Direction direction, std::size_t budget) override;
  void scan(Position from, Direction direction, const Visitor& visit) override;

  bool is_within_limit(Position position);

 private:
  Position start_for_newer(Position from);
};

}  // namespace hsh::history
