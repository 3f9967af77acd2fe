#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "history/selection.hpp"
#include "history/source.hpp"
#include "history/text_set.hpp"
#include "shell/shell_list.hpp"

namespace hsh::shell {

// The history at a shell's prompt: the shell's own list, with its numbers, and before that the
// stored commands that the list does not have. Those keep their positions in the store.
class ShellHistory final : public history::Source {
 public:
  ShellHistory(const ShellList& list, history::Source& store) : list_(list), store_(store) {}

  // Follows what the list has just gone through.
  void note(const ShellList::Change& change);

  // For a command that the shell was made to leave out. It comes after what the list has now.
  void add_unlisted(std::string text);

  std::optional<history::Position> step(history::Position from,
                                        history::Direction direction) override;
  std::string_view text(history::Position position) override;
  std::optional<history::Position> numbered(std::int64_t number) override;
  history::Finding find(const history::Query& query, history::Position from,
                        history::Direction direction, std::size_t budget) override;
  // For speed, it does not leave out the stored commands that the list has too.
  void scan(history::Position from, history::Direction direction,
            const history::Visitor& visit) override;
  bool forget(std::string_view text) override;
  bool has_context() const override { return !hides_store_; }
  std::unique_ptr<history::Selection> select(const history::Filters& filters) override {
    return hides_store_ ? nullptr : store_.select(filters);
  }
  std::string directory() const override { return store_.directory(); }

  // Is told of a text that the user has had deleted.
  std::function<void(std::string_view text)> on_forget;

 private:
  // These return false if the visitor has.
  bool scan_list(history::Position from, history::Direction direction,
                 const history::Visitor& visit) const;
  bool scan_store(history::Position from, history::Direction direction,
                  const history::Visitor& visit);
  history::Finding find_in_list(const history::Query& query, history::Position from,
                                history::Direction direction, std::size_t budget) const;
  history::Finding find_in_store(const history::Query& query, history::Position from,
                                 history::Direction direction, std::size_t budget);

  const ShellList& list_;
  history::Source& store_;
  // After `history -c`, nothing older is offered.
  bool hides_store_ = false;
  // zsh cannot delete an entry, so it is hidden.
  history::TextSet forgotten_;
  std::map<history::Position, std::string> unlisted_;
};

}  // namespace hsh::shell
