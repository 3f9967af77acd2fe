#pragma once

#include <histedit.h>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "history/source.hpp"

namespace hsh::compat::el {

// The history that a program has given with EL_HIST, as the editor reads it. It can be reached only
// through a cursor that the program moves too, so events are copied, and only as far as needed.
class EventSource final : public hsh::history::Source {
 public:
  // history(), or history_w() cast to its type.
  using Function = decltype(&::history);
  using Position = hsh::history::Position;

  void attach(Function function, void* list, bool is_wide);
  bool is_attached() const { return function_ != nullptr && list_ != nullptr; }
  // To be called whenever the program may have changed the history.
  void refresh();
  // For an operation whose argument is a number.
  bool set(int operation, int value);

  std::optional<Position> step(Position from, hsh::history::Direction direction) override;
  std::string_view text(Position position) override;
  std::optional<Position> numbered(std::int64_t number) override;
  bool forget(std::string_view text) override;

 private:
  struct Copy {
    int number = 0;
    std::string text;
  };

  std::optional<Copy> call(int operation, int argument = 0);
  // Whether there is an event that is `index` older than the newest.
  bool reach(std::size_t index);

  Function function_ = nullptr;
  void* list_ = nullptr;
  bool is_wide_ = false;
  // Newest first. Positions count down from the newest one's number.
  std::vector<Copy> copies_;
  bool has_all_ = false;
};

}  // namespace hsh::compat::el
