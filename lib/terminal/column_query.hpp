#pragma once

#include <optional>
#include <string>

namespace hsh::terminal {

// Asks a terminal for the cursor's column. Nothing waits for the answer, which comes among the
// keys, late or never.
class ColumnQuery {
 public:
  // Returns what to send. The cursor is taken to be at `column`.
  std::string ask(int column);
  bool is_awaited() const { return is_awaited_; }
  // The cursor has gone elsewhere, so the answer will say nothing of use.
  void lapse() { assumed_.reset(); }

  // Removes the answer from `keys`, and holds back an end that may be its start. Returns how much
  // further right the cursor was than it was taken to be.
  std::optional<int> take_answer(std::string& keys);

 private:
  bool is_awaited_ = false;
  std::optional<int> assumed_;
  std::string held_;
};

}  // namespace hsh::terminal
