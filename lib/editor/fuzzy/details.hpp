// What the fuzzy search shows beside an entry.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "history/selection.hpp"
#include "history/source.hpp"

namespace hsh::editor::fuzzy {

// Such as "exit 2  1.5s   3h ago", in columns. What is not known is left out.
std::string details_of(const history::Entry& entry, std::int64_t now);

// Looks, a slice at a time, for the newest entry with each of some texts.
class DetailFinder {
 public:
  // Only the texts that are new cost a search.
  void ask(history::Source& source, const std::set<std::string_view>& texts);
  bool has_work() const { return selection_ != nullptr; }
  void work(std::size_t budget);
  // Null if it is not known yet, or the text is not on disk.
  const history::Entry* find(std::string_view text) const;

 private:
  std::map<std::string, std::optional<history::Entry>, std::less<>> known_;
  std::set<std::string, std::less<>> wanted_;
  std::unique_ptr<history::Selection> selection_;
};

}  // namespace hsh::editor::fuzzy
