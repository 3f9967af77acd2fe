#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "history/text_set.hpp"
#include "shell/report.hpp"

namespace hsh::shell {

// A copy of the shell's own history list. Each report has the newest few entries. Only if those do
// not fit the copy is the shell asked for all.
class ShellList {
 public:
  struct Entry {
    std::int64_t number = 0;
    std::string text;
    bool operator==(const Entry&) const = default;
  };
  using Entries = std::deque<Entry>;

  // What has happened to the list since the last report.
  struct Change {
    std::vector<std::string> added = {};
    // Taken out one by one, as by `history -d`, with no copy left.
    std::vector<std::string> deleted = {};
    // Gone with the whole list, as by `history -c`.
    std::vector<std::string> cleared = {};
  };

  // What bash's `history` prints.
  static Entries parse(std::string_view listing);

  // Returns nullopt if it takes the whole list to tell.
  std::optional<Change> update(const Report& report);
  // bash numbers its entries anew when one goes, and zsh leaves a gap.
  std::optional<Change> update_bash_tail(const Entries& tail);
  std::optional<Change> update_zsh_tail(const Entries& tail, bool erases_duplicates);
  Change replace(Entries entries);
  // Does what bash does when it deletes every entry with this text.
  void erase(std::string_view text);

  // False for a shell that keeps no list, or does not show it.
  bool is_known() const { return is_known_; }
  const Entries& entries() const { return entries_; }
  bool contains(std::string_view text) const;

 private:
  Entries entries_;
  bool is_known_ = false;
  // Made when first needed after a change.
  mutable std::optional<history::TextSet> texts_;
};

}  // namespace hsh::shell
