#pragma once

#include <optional>
#include <string>

#include "editor/display/geometry.hpp"

namespace hsh::terminal {

// Asks a terminal where the cursor is. Nothing waits for the report, which comes among the keys,
// late or never.
class CursorQuery {
 public:
  // Returns what to send. The cursor is taken to be at `place` in the frame.
  std::string ask(editor::Place place);
  bool is_awaited() const { return is_awaited_; }
  // The cursor has gone elsewhere, so the report will say nothing of use.
  void lapse() { assumed_.reset(); }

  // Removes the report from `keys`, and holds back an end that may be its start. Returns how much
  // further down and right the cursor was than it was taken to be.
  std::optional<editor::Place> take_report(std::string& keys);

 private:
  bool is_awaited_ = false;
  std::optional<editor::Place> assumed_;
  std::string held_;
};

}  // namespace hsh::terminal
