#pragma once

#include <deque>

#include "compat/readline/interface.hpp"
#include "editor/text/buffer.hpp"

namespace hsh::compat {

// What rl_undo_list points to: a copy of the buffer's changes, in GNU readline's layout.
class UndoList {
 public:
  void publish(const editor::Buffer& buffer);
  // Drops the buffer's changes if the program has stored null.
  void absorb(editor::Buffer& buffer);

 private:
  // GNU readline has a replacement as a deletion and then an insertion.
  struct Item {
    editor::Change change;
    UNDO_LIST deletion{};
    UNDO_LIST rest{};
    UNDO_LIST* newest = nullptr;
  };
  UNDO_LIST* newest() const { return items_.empty() ? nullptr : items_.back().newest; }
  void add(const editor::Change& change);

  std::deque<Item> items_;
};

}  // namespace hsh::compat
