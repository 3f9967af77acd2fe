#include "wrap/input/pending_entry.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "base/strings.hpp"

namespace hsh::wrap {

void ApprovedEntries::write() {
  for (const auto& [store, positions] : std::exchange(held_, {})) {
    store->keep(positions);
  }
}

std::size_t PendingEntry::add_line() {
  verdicts_.push_back(Verdict::wait);
  ++undecided_;
  return verdicts_.size() - 1;
}

void PendingEntry::hold() {
  if (undecided_ > 0) {
    held_ = store_.hold(text_);
    is_excluded_ = !held_;
  }
}

void PendingEntry::decide(std::size_t line, Verdict verdict, ApprovedEntries& approved) {
  assert(verdict != Verdict::wait && verdicts_.at(line) == Verdict::wait && undecided_ > 0);
  verdicts_[line] = verdict;
  if (--undecided_ > 0) {
    return;
  }
  const bool is_whole = std::ranges::count(verdicts_, Verdict::drop) == 0;
  if (is_whole && joiner_ != nullptr) {
    if (joiner_->continues(request_)) {
      approved.write();
      if (held_) {
        store_.drop(*held_);
      }
      joiner_->extend(text_, request_);
      return;
    }
    joiner_->begin(text_, request_);
  }
  if (is_whole && held_) {
    approved.add(store_, *held_);
    return;
  }
  approved.write();  // They are older.
  is_whole ? store_.add(text_) : store_approved_lines();
}

void PendingEntry::abandon(bool stays_recallable) {
  if (std::exchange(undecided_, 0) == 0) {
    return;
  }
  store_approved_lines();
  if (stays_recallable && std::ranges::count(verdicts_, Verdict::store) > 0 &&
      std::ranges::count(verdicts_, Verdict::drop) == 0) {
    store_.hold(text_);
  }
}

void PendingEntry::store_approved_lines() {
  if (held_) {
    store_.drop(*held_);
  }
  // A filter or -m may have made other lines of it, and then none can be told from a secret.
  const std::vector<std::string> lines = split(text_, "\n");
  if (is_excluded_ || lines.size() != verdicts_.size()) {
    return;
  }
  std::string approved;
  for (std::size_t at = 0; at < lines.size(); ++at) {
    approved += verdicts_[at] == Verdict::store ? lines[at] + '\n' : "";
  }
  approved.resize(approved.find_last_not_of('\n') + 1);
  store_.add(approved);
}

}  // namespace hsh::wrap
