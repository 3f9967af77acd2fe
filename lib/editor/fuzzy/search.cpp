#include <algorithm>
#include <memory>

#include "editor/commands/builtin.hpp"
#include "editor/commands/field.hpp"
#include "editor/fuzzy/ranking.hpp"

namespace hsh::editor {
namespace {

// The part of an entry that a row can show. It starts later if that brings the match into sight.
ListRow fuzzy_row(std::string_view entry, std::vector<Span> matches, std::size_t columns,
                  Charset charset) {
  constexpr std::string_view ellipsis = "...";
  // No screen shows more than this in a row, even of characters that take four bytes.
  const std::size_t most_bytes = 4 * columns + 16;
  std::size_t start = 0;
  if (!matches.empty() &&
      (matches.back().end > most_bytes ||
       charset.columns(entry.substr(0, matches.back().end)) + 4 > static_cast<int>(columns))) {
    start = matches.front().begin;
    for (std::size_t context = columns / 8; context > 0; --context) {
      start = charset.previous(entry, start);
    }
  }
  ListRow row{start > 0 ? std::string(ellipsis) : "", std::move(matches), false};
  for (Span& match : row.matches) {
    match = {match.begin - start + row.text.size(), match.end - start + row.text.size()};
  }
  row.text += entry.substr(start, most_bytes);
  return row;
}

// Lists the entries that match what is typed. The line itself is left alone until one is taken.
class FuzzySearch final : public FieldMode {
 public:
  explicit FuzzySearch(Editor& editor)
      : FieldMode("(search) "), ranking_(fuzzy::Pattern({}, editor.charset())) {
    constexpr std::size_t longest_start = 256;
    text_ = editor.text().size() <= longest_start ? editor.text() : "";
    restart(editor);
  }

  void press(Editor& editor, const Keystroke& key) override {
    const Binding& binding = key.binding;
    const auto is = [&](char byte) { return key.keys.size() == 1 && key.keys.front() == byte; };
    const bool is_sequence = key.keys.size() > 1 && key.keys.front() == escape_key;
    // The arrows choose even where the user has bound them to a search.
    const auto is_cursor_key = [&](const char* end) {
      return is_sequence && key.keys.size() > 2 && key.keys.substr(2) == end;
    };
    if (is(control('n')) || is(control('r')) || is('\t') || is_cursor_key("B") ||
        binding.runs("next-history") || binding.runs("fuzzy-search-history")) {
      choose(editor, chosen_ + 1);
    } else if (is(control('p')) || is_cursor_key("A") || binding.runs("previous-history")) {
      choose(editor, chosen_ - std::min<std::size_t>(chosen_, 1));
    } else if (is_cursor_key("6~")) {
      choose(editor, chosen_ + height(editor));
    } else if (is_cursor_key("5~")) {
      choose(editor, chosen_ - std::min(chosen_, height(editor)));
    } else if (is_sequence && (is_cursor_key("3~") || binding.runs("delete-char"))) {
      forget_chosen(editor);
    } else if (text_.empty() && (is(rubout_key) || is(control('h')))) {
      editor.ding();
    } else {
      FieldMode::press(editor, key);
      if (text_ != query_) {
        work(editor);
      }
    }
  }

  void show(const Editor& editor, View& view) const override {
    FieldMode::show(editor, view);
    const auto columns = static_cast<std::size_t>(std::max(editor.host().size().columns, 1));
    const std::size_t chosen = std::min(chosen_, last_rank());
    const std::size_t first = first_shown(editor);
    for (std::size_t rank = first; rank < std::min(first + height(editor), ranking_.size());
         ++rank) {
      const std::string& entry = ranking_[rank];
      view.list.push_back(
          fuzzy_row(entry, ranking_.pattern().matches(entry), columns, editor.charset()));
      view.list.back().chosen = rank == chosen;
    }
  }

  // A paste changes the text with no key pressed here.
  bool has_work() const override { return text_ != query_ || !ranking_.is_complete(); }

  void work(Editor& editor) override {
    if (text_ != query_) {
      chosen_ = 0;
      first_ = 0;
      restart(editor);
    } else {
      ranking_.advance(history_of(editor), search_slice);
    }
  }

 private:
  static history::Source& history_of(Editor& editor) {
    history::Source* source = editor.recall().source();
    return source != nullptr ? *source : editor.recall();
  }

  static std::size_t height(const Editor& editor) {
    constexpr int most_rows = 10;
    return static_cast<std::size_t>(std::clamp(editor.host().size().rows - 2, 1, most_rows));
  }

  std::size_t last_rank() const { return std::max<std::size_t>(ranking_.size(), 1) - 1; }

  // The list scrolls no more than it must to show the chosen entry.
  std::size_t first_shown(const Editor& editor) const {
    const std::size_t chosen = std::min(chosen_, last_rank());
    return std::clamp(first_, chosen - std::min(chosen, height(editor) - 1), chosen);
  }

  void restart(Editor& editor) {
    query_ = text_;
    ranking_ = fuzzy::Ranking(fuzzy::Pattern(query_, editor.charset()));
    ranking_.advance(history_of(editor), search_slice);
  }

  void choose(const Editor& editor, std::size_t rank) {
    chosen_ = ranking_.is_complete() ? std::min(rank, last_rank()) : rank;
    first_ = first_shown(editor);
  }

  // Enter can be typed ahead of the search, and must give the same entry however early it comes.
  void enter(Editor& editor) override {
    while (has_work()) {
      work(editor);
    }
    if (ranking_.size() == 0) {
      editor.ding();
    } else {
      editor.buffer().replace({0, editor.buffer().size()},
                              ranking_[std::min(chosen_, last_rank())]);
    }
  }

  // Unlike Enter, this takes the entry that is shown: the user must have seen what is deleted.
  void forget_chosen(Editor& editor) {
    chosen_ = std::min(chosen_, last_rank());
    if (ranking_.size() > 0 && text_ == query_ && editor.recall().forget(ranking_[chosen_])) {
      restart(editor);
    } else {
      editor.ding();
    }
  }

  // The text that the ranking is for.
  std::string query_;
  fuzzy::Ranking ranking_;
  std::size_t chosen_ = 0;
  std::size_t first_ = 0;
};

}  // namespace

void add_fuzzy_commands(CommandTable& table) {
  table.add({"fuzzy-search-history", "Choose an entry from a list that narrows as you type.",
             [](Context& c) { c.editor.push_mode(std::make_unique<FuzzySearch>(c.editor)); }});
}

}  // namespace hsh::editor
