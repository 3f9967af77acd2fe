#include "editor/fuzzy/details.hpp"

#include <algorithm>
#include <utility>

namespace hsh::editor::fuzzy {
namespace {

std::string in_largest_unit(std::int64_t seconds) {
  constexpr std::pair<std::int64_t, const char*> units[] = {
      {31557600, "y"}, {604800, "w"}, {86400, "d"}, {3600, "h"}, {60, "m"}};
  for (const auto& [size, name] : units) {
    if (seconds >= size) {
      return std::to_string(seconds / size) + name;
    }
  }
  return std::to_string(std::max<std::int64_t>(seconds, 0)) + "s";
}

std::string as_duration(std::int64_t milliseconds) {
  if (milliseconds < 1000) {
    return std::to_string(milliseconds) + "ms";
  }
  return milliseconds < 10000 ? std::to_string(milliseconds / 1000) + '.' +
                                    std::to_string(milliseconds / 100 % 10) + "s"
                              : in_largest_unit(milliseconds / 1000);
}

std::string right_aligned(const std::string& text, std::size_t width) {
  return std::string(width - std::min(width, text.size()), ' ') + text;
}

}  // namespace

std::string details_of(const history::Entry& entry, std::int64_t now) {
  const auto& [directory, status, milliseconds] = entry.context;
  std::string details = status.value_or(0) != 0 ? "exit " + std::to_string(status.value_or(0))
                        : status                ? "ok"
                                                : "";
  details += right_aligned(milliseconds ? as_duration(*milliseconds) : "", 7);
  details += right_aligned(entry.time != 0 ? in_largest_unit(now - entry.time) + " ago" : "", 9);
  return details.erase(0, details.find_first_not_of(' '));
}

void DetailFinder::ask(history::Source& source, const std::set<std::string_view>& texts) {
  const auto is_new = [&](std::string_view text) {
    return !known_.contains(text) && !wanted_.contains(text);
  };
  if (std::ranges::none_of(texts, is_new)) {
    return;
  }
  wanted_.clear();
  for (const std::string_view text : texts) {
    if (!known_.contains(text)) {
      wanted_.emplace(text);
    }
  }
  selection_ = source.select({});
}

void DetailFinder::work(std::size_t budget) {
  // Nearly every entry is told from the wanted ones by its size alone.
  std::uint64_t sizes = 0;
  for (const std::string& text : wanted_) {
    sizes |= std::uint64_t{1} << (text.size() % 64);
  }
  const history::Selection::Wants wants = [&](std::string_view text) {
    return ((sizes >> (text.size() % 64)) & 1) != 0 && wanted_.contains(text);
  };
  while (selection_ && budget > 0) {
    if (const history::Entry* entry = selection_->next(wants, budget)) {
      wanted_.erase(entry->text);
      known_.emplace(entry->text, *entry);
    }
    if (wanted_.empty() || selection_->is_at_end()) {
      for (const std::string& text : std::exchange(wanted_, {})) {
        known_.emplace(text, std::nullopt);
      }
      selection_.reset();
    }
  }
}

const history::Entry* DetailFinder::find(std::string_view text) const {
  const auto found = known_.find(text);
  if (found == known_.end()) {
    return nullptr;
  }
  const std::optional<history::Entry>& entry = found->second;
  return entry ? &*entry : nullptr;
}

}  // namespace hsh::editor::fuzzy
