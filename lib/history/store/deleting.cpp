// How entries are taken out of a store and its file.

#include <algorithm>
#include <utility>
#include <vector>

#include "history/secrets.hpp"
#include "history/store.hpp"
#include "history/store/edits.hpp"
#include "history/store/journal.hpp"
#include "history/store/timeline.hpp"

namespace hsh::history {

void Store::replace_all(std::span<const std::string> entries) {
  check_for_staleness();
  std::vector<std::string> wanted;
  std::string records;
  for (const std::string& entry : entries) {
    if (!entry.empty() && entry.size() <= limits::line_bytes) {
      wanted.push_back(entry);
      Format{}.encode(entry, 0, records);
    }
  }
  TextSet replaced = std::exchange(unique_, {});
  timeline_->past->scan(origin, Direction::newer, [&](Position, std::string_view text) {
    replaced.emplace(text);
    return true;
  });
  remove_recent([&](std::string_view text) {
    replaced.emplace(text);
    return true;
  });
  const bool written = writes() && attempt([&] {
                         if (auto file = journal_->lock({.create = !wanted.empty()})) {
                           replace_entries(*file, replaced, wanted);
                         }
                         journal_->align_context();
                       });
  const TextSet staying(written ? wanted.end() : wanted.begin(), wanted.end());
  journal_->unqueue([&](std::string_view text) { return !staying.contains(text); });
  show(std::make_shared<Content>(std::move(records)));
}

std::optional<std::size_t> Store::forget_matching(const Pattern& pattern) {
  return erase([&](std::string_view text) { return pattern.found_in(text); });
}

std::optional<std::size_t> Store::forget_secrets() {
  return erase([](std::string_view text) { return secret_in(text).has_value(); });
}

std::optional<std::size_t> Store::forget_all(const TextSet& texts) {
  return texts.empty() ? 0 : erase([&](std::string_view text) { return texts.contains(text); });
}

bool Store::forget(std::string_view text) {
  return erase([unwanted = std::string(text)](std::string_view each) { return each == unwanted; })
      .has_value();
}

// Held lines are left to keep() and drop().
void Store::remove_recent(const Test& predicate, Position except) {
  std::vector<Position> positions;
  timeline_->recent.scan(present, Direction::older, [&](Position each, std::string_view text) {
    const Position position = each + Timeline::recent_start;
    if (position != except && predicate(text) && !held_.contains(position)) {
      positions.push_back(each);
    }
    return true;
  });
  for (const Position position : positions) {
    timeline_->recent.remove(position);
  }
}

std::optional<std::size_t> Store::erase(const Test& predicate) {
  check_for_staleness();
  TextSet texts;
  std::size_t in_past = 0;
  timeline_->past->scan(origin, Direction::newer, [&](Position, std::string_view text) {
    if (predicate(text)) {
      texts.emplace(text);
      ++in_past;
    }
    return true;
  });
  std::size_t in_file = 0;
  const auto erase_in_file = [&] {
    if (auto file = journal_->lock({})) {
      in_file = erase_entries(*file, predicate);
    }
    journal_->align_context();
  };
  if (writes() ? !attempt(erase_in_file) : has_file_ && in_past > 0) {
    return std::nullopt;
  }
  for (const std::string& text : texts) {
    timeline_->past->hide(text);
  }
  journal_->unqueue(predicate);
  const std::size_t recent_before = timeline_->recent.size();
  for (const auto& [position, directory] : std::map(held_)) {
    if (predicate(timeline_->text(position))) {
      drop(position);
    }
  }
  remove_recent(predicate);
  return std::max(in_file, in_past + recent_before - timeline_->recent.size());
}

}  // namespace hsh::history
