#include "compat/readline/undo_list.hpp"

#include <algorithm>

namespace hsh::compat {

void UndoList::publish(const editor::Buffer& buffer) {
  const std::vector<editor::Change>& changes = buffer.changes();
  const auto is_same = [](const editor::Change& change, const Item& item) {
    return change.kind == item.change.kind && change.at == item.change.at &&
           change.inserted == item.change.inserted && change.removed == item.change.removed;
  };
  const auto [change, item] = std::ranges::mismatch(changes, items_, is_same);
  items_.erase(item, items_.end());
  std::for_each(change, changes.end(), [this](const editor::Change& each) { add(each); });
  rl_undo_list = newest();
}

void UndoList::absorb(editor::Buffer& buffer) {
  if (rl_undo_list == nullptr && !items_.empty()) {
    items_.clear();
    buffer.clear_undo_list();
  }
}

void UndoList::add(const editor::Change& change) {
  using Kind = editor::Change::Kind;
  UNDO_LIST* before = newest();
  Item& item = items_.emplace_back(Item{change});
  const auto start = static_cast<int>(change.at);
  if (std::string& removed = item.change.removed; !removed.empty()) {
    item.deletion = {before, start, start + static_cast<int>(removed.size()), removed.data(),
                     UNDO_DELETE};
    before = &item.deletion;
  }
  const undo_code code = change.kind == Kind::replacement   ? UNDO_INSERT
                         : change.kind == Kind::group_start ? UNDO_BEGIN
                                                            : UNDO_END;
  item.rest = {before, start, start + static_cast<int>(change.inserted), nullptr, code};
  item.newest = change.inserted == 0 && !change.removed.empty() ? &item.deletion : &item.rest;
}

}  // namespace hsh::compat
