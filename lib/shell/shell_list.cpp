#include "shell/shell_list.hpp"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <utility>

#include "base/strings.hpp"

namespace hsh::shell {
namespace {

using Entries = ShellList::Entries;
using Entry = ShellList::Entry;

// How many entries bash's snippet puts in a report.
constexpr std::size_t bash_tail_size = 3;
// A command and what it adds with `history -s`.
constexpr std::size_t most_added = bash_tail_size - 1;

// Takes the number and the blank or star after it off a line such as "  12  ls".
std::optional<std::int64_t> take_entry_number(std::string_view& line) {
  const std::size_t start = std::min(line.find_first_not_of(' '), line.size());
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(line.data() + start, line.data() + line.size(), number);
  const auto size = static_cast<std::size_t>(end - line.data());
  const std::string_view rest = line.substr(size);
  if (error != std::errc() || size < 5 || !(rest.starts_with("  ") || rest.starts_with("* "))) {
    return std::nullopt;
  }
  line = rest.substr(2);
  return number;
}

Entries zsh_entries(const Report& report) {
  Entries entries;
  for (const std::string& field : report.values("entry")) {
    if (const std::size_t start = field.find(' ') + 1; start > 0 && start < field.size()) {
      entries.push_back({std::atoll(field.c_str()), field.substr(start)});
    }
  }
  std::ranges::sort(entries, {}, &Entry::number);
  return entries;
}

// Whether the first `count` of `tail` are the last of `entries`.
bool overlaps(const Entries& entries, const Entries& tail, std::size_t count) {
  const auto size = static_cast<std::ptrdiff_t>(count);
  return count <= entries.size() && std::equal(entries.end() - size, entries.end(), tail.begin());
}

Entries without(const Entries& entries, std::string_view text) {
  Entries rest;
  for (const Entry& entry : entries) {
    if (entry.text != text) {
      rest.push_back({entries.front().number + std::ssize(rest), entry.text});
    }
  }
  return rest;
}

history::TextSet texts_of(const Entries& entries) {
  history::TextSet texts;
  for (const Entry& entry : entries) {
    texts.insert(entry.text);
  }
  return texts;
}

}  // namespace

Entries ShellList::parse(std::string_view listing) {
  Entries entries;
  while (!listing.empty()) {
    const std::string_view line = take_until(listing, '\n');
    std::string_view text = line;
    const std::optional<std::int64_t> number = take_entry_number(text);
    if (number && (entries.empty() || *number == entries.back().number + 1)) {
      entries.push_back({*number, std::string(text)});
    } else if (!entries.empty()) {
      entries.back().text.append(1, '\n').append(line);
    }
  }
  return entries;
}

std::optional<ShellList::Change> ShellList::update(const Report& report) {
  const bool is_zsh = report.has("entry");
  std::optional<Change> change = Change{};
  if (report.has("list")) {
    change = replace(is_zsh ? zsh_entries(report) : parse(report.value("list")));
  } else if (report.has("tail") && !is_known_) {
    return std::nullopt;
  } else if (report.has("tail")) {
    change = is_zsh ? update_zsh_tail(zsh_entries(report), report.has_option("erasedups"))
                    : update_bash_tail(parse(report.value("tail")));
  }
  const long long limit = std::atoll(report.value("HISTSIZE").c_str());
  while (change && limit > 0 && std::ssize(entries_) > limit) {
    entries_.pop_front();
  }
  texts_.reset();
  return change;
}

std::optional<ShellList::Change> ShellList::update_bash_tail(const Entries& tail) {
  const bool is_whole = tail.size() < bash_tail_size;
  for (std::size_t added = 0; added <= std::min(most_added, tail.size()); ++added) {
    const std::size_t old = tail.size() - added;
    if ((!is_whole || old == entries_.size()) && overlaps(entries_, tail, old)) {
      Change change;
      for (std::size_t at = old; at < tail.size(); ++at) {
        entries_.push_back(tail[at]);
        change.added.push_back(tail[at].text);
      }
      return change;
    }
  }
  if (is_whole || entries_.empty()) {
    return std::nullopt;
  }
  // With erasedups, the newest entry has taken the place of its copies.
  Entries guess = without(entries_, tail.back().text);
  if (!overlaps(guess, tail, tail.size() - 1)) {
    return std::nullopt;
  }
  entries_ = std::move(guess);
  entries_.push_back(tail.back());
  return Change{.added = {tail.back().text}};
}

std::optional<ShellList::Change> ShellList::update_zsh_tail(const Entries& tail,
                                                            bool erases_duplicates) {
  const auto first = tail.empty()
                         ? entries_.end()
                         : std::ranges::lower_bound(entries_, tail[0].number, {}, &Entry::number);
  if (first == entries_.end() || *first != tail.front()) {
    return std::nullopt;
  }
  entries_.erase(first, entries_.end());
  if (erases_duplicates) {
    std::erase_if(entries_, [&](const Entry& entry) { return entry.text == tail.back().text; });
  }
  entries_.insert(entries_.end(), tail.begin(), tail.end());
  return Change{};
}

ShellList::Change ShellList::replace(Entries entries) {
  const Entries old = std::exchange(entries_, std::move(entries));
  texts_.reset();
  Change change;
  if (!std::exchange(is_known_, true)) {
    return change;
  }
  // How many of the entries are old ones in their old order, and which old ones are gone.
  std::size_t kept = 0;
  std::vector<std::string> gone;
  const bool is_trimmed =
      !old.empty() && !entries_.empty() && entries_.front().number != old.front().number;
  for (const Entry& entry : old) {
    if (kept < entries_.size() && entries_[kept].text == entry.text) {
      ++kept;
    } else if ((kept > 0 || !is_trimmed) && !contains(entry.text)) {
      gone.push_back(entry.text);
    }
  }
  const history::TextSet old_texts = texts_of(old);
  const bool has_few_new = entries_.size() - kept <= most_added;
  for (std::size_t at = kept; at < entries_.size(); ++at) {
    if (has_few_new || at + 1 == entries_.size() || !old_texts.contains(entries_[at].text)) {
      change.added.push_back(entries_[at].text);
    }
  }
  // A list that is mostly gone has been replaced, whatever the two have in common.
  constexpr std::size_t few = 10;
  if (!entries_.empty() && has_few_new && gone.size() <= std::max(kept, few)) {
    change.deleted = std::move(gone);
  } else if (!old.empty() && !contains(old.back().text)) {
    change.cleared = std::move(gone);
  }
  return change;
}

void ShellList::erase(std::string_view text) {
  entries_ = without(entries_, text);
  texts_.reset();
}

bool ShellList::contains(std::string_view text) const {
  // Most questions are about the command that has just run.
  if (!entries_.empty() && entries_.back().text == text) {
    return true;
  }
  if (!texts_) {
    texts_ = texts_of(entries_);
  }
  return texts_->contains(text);
}

}  // namespace hsh::shell
