#include "editor/completion/word_list.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/text_file.hpp"

namespace hsh::editor {
namespace {

template <typename Visit>
void for_each_word(const std::string& words, Visit visit) {
  for (std::size_t at = 0; at < words.size();) {
    const std::string_view word(words.c_str() + at);
    visit(word);
    at += word.size() + 1;
  }
}

}  // namespace

void WordList::add(std::string_view word) {
  word = word.substr(0, word.find('\0'));
  if (!word.empty()) {
    words_.append(word).push_back('\0');
  }
  drop_duplicates();
}

void WordList::add_described(std::string_view line) {
  const std::size_t tab = line.find('\t');
  add(line.substr(0, tab));
  if (tab != std::string_view::npos) {
    descriptions_[std::string(line.substr(0, tab))] = line.substr(tab + 1);
  }
}

void WordList::add_words(std::string_view text, std::string_view break_characters) {
  std::array<bool, 256> breaks{};
  for (const char byte : std::string(break_characters) + " \t\n\r" + '\0') {
    breaks.at(static_cast<unsigned char>(byte)) = true;
  }
  drop_duplicates();
  const bool is_first = words_.empty();
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool is_no_break_space =
        text[at] == no_break_space.front() && text.substr(at).starts_with(no_break_space);
    at += is_no_break_space ? 1 : 0;
    if (!is_no_break_space && !breaks[static_cast<unsigned char>(text[at])]) {
      words_ += text[at];
    } else if (!words_.empty() && words_.back() != '\0') {
      words_ += '\0';
    }
  }
  if (!words_.empty() && words_.back() != '\0') {
    words_ += '\0';
  }
  if (is_first) {
    size_when_unique_ = words_.size();
  }
}

void WordList::remove(std::string_view word) {
  std::string kept;
  for_each_word(words_, [&](std::string_view each) {
    if (each != word) {
      kept.append(each).push_back('\0');
    }
  });
  words_ = std::move(kept);
}

// Words that are added again and again, as from a command's output, must not fill the memory. Doing
// this only when the list has doubled keeps adding linear.
void WordList::drop_duplicates() {
  constexpr std::size_t slack = std::size_t{256} * 1024;
  if (words_.size() < 2 * size_when_unique_ + slack) {
    return;
  }
  // A hash table with linear probing. A node for each word would miss the cache more.
  std::vector<const char*> seen(2 * static_cast<std::size_t>(std::ranges::count(words_, '\0')));
  std::string unique;
  for_each_word(words_, [&](std::string_view word) {
    std::size_t at = std::hash<std::string_view>()(word) % seen.size();
    while (seen[at] != nullptr && seen[at] != word) {
      at = (at + 1) % seen.size();
    }
    if (std::exchange(seen[at], word.data()) == nullptr) {
      unique.append(word).push_back('\0');
    }
  });
  words_ = std::move(unique);
  size_when_unique_ = words_.size();
}

std::vector<Candidate> WordList::starting_with(std::string_view start,
                                               const Folding& folding) const {
  std::vector<Candidate> found;
  for_each_word(words_, [&](std::string_view word) {
    if (folding.starts_with(word, start)) {
      Candidate& candidate = found.emplace_back(Candidate{std::string(word)});
      if (const auto described = descriptions_.find(candidate.text);
          described != descriptions_.end()) {
        candidate.description = described->second;
      }
    }
  });
  return found;
}

}  // namespace hsh::editor
