#pragma once

#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "history/list.hpp"
#include "history/selection.hpp"
#include "history/store.hpp"

namespace hsh::inside {

// hsh's history for a program, together with the entries that only the program's own history has,
// such as those of sessions without hsh. Those stay in memory.
class MergedHistory final : public history::Source {
 public:
  using Position = history::Position;
  using Direction = history::Direction;

  explicit MergedHistory(history::Store& store) : store_(store) {}

  // Takes in what is new in one of the program's histories. Called before each line.
  void follow(history::Source& own);

  std::optional<Position> step(Position from, Direction direction) override;
  std::string_view text(Position position) override;
  std::optional<Position> numbered(std::int64_t number) override { return store_.numbered(number); }
  history::Finding find(const history::Query& query, Position from, Direction direction,
                        std::size_t budget) override;
  void scan(Position from, Direction direction, const history::Visitor& visit) override;
  bool forget(std::string_view text) override;
  bool has_context() const override { return true; }
  std::unique_ptr<history::Selection> select(const history::Filters& filters) override {
    return store_.select(filters);
  }
  std::string directory() const override { return store_.directory(); }

 private:
  // The entries of `older_` have negative positions, and those of `store_` their own.
  struct Part {
    history::Source& source;
    Position offset;
    // The place in `source` from which a walk goes on.
    Position from;
  };
  // The parts that a walk passes through, in its order.
  std::vector<Part> parts(Position from, Direction direction);

  history::Store& store_;
  history::List older_;
  // The newest entry that each of the program's histories had when it was last followed.
  std::map<const history::Source*, Position> followed_;
};

}  // namespace hsh::inside
