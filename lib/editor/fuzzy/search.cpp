#include <ctime>
#include <memory>

#include "editor/display/list_widget.hpp"
#include "editor/field.hpp"
#include "editor/fuzzy/commands.hpp"
#include "editor/fuzzy/details.hpp"
#include "editor/fuzzy/ranking.hpp"

namespace hsh::editor {
namespace {

enum class FuzzyAction { next, previous, next_page, previous_page, delete_entry, rub_out };

// The arrows select even where the user has bound them to a search.
constexpr ModeBinding<FuzzyAction> fuzzy_keymap[] = {
    {Key::down, FuzzyAction::next},
    {control('n'), FuzzyAction::next},
    {control('r'), FuzzyAction::next},
    {'\t', FuzzyAction::next},
    {Key::up, FuzzyAction::previous},
    {control('p'), FuzzyAction::previous},
    {Key('\t', Key::shift), FuzzyAction::previous},
    {Key::page_down, FuzzyAction::next_page},
    {Key::page_up, FuzzyAction::previous_page},
    {Key::del, FuzzyAction::delete_entry},
    {rubout_key, FuzzyAction::rub_out},
    {control('h'), FuzzyAction::rub_out},
    {"next-history", FuzzyAction::next},
    {"fuzzy-search-history", FuzzyAction::next},
    {"previous-history", FuzzyAction::previous},
};

// A longer line is no likely start for a search.
constexpr std::size_t longest_initial_query = 256;

// Lists the entries that match what is typed. The line itself is left alone until one is taken.
class FuzzySearch final : public FieldMode {
 public:
  // With `on_choice` the search is all that the line is for, and ends it.
  FuzzySearch(Editor& editor, std::function<void(const std::string&)> on_choice)
      : FieldMode(editor, "(search) ",
                  editor.text().size() <= longest_initial_query ? editor.text() : ""),
        on_choice_(std::move(on_choice)),
        ranking_(fuzzy::Pattern({}, editor.charset())) {
    restart(editor);
    ask_for_details(editor);
  }

  bool takes(Key key) const override {
    return FieldMode::takes(key) || action_of({{}, {}, key}, fuzzy_keymap).has_value();
  }

  void press(Editor& editor, const Keystroke& key) override {
    // Enter can be typed ahead of the search, and must give the same entry however early it comes.
    if ((key.key == '\r' || key.key == '\n') && is_ranking()) {
      editor.after_slices(
          [this, &editor] {
            work(editor);
            return !is_ranking();
          },
          [this, &editor, key] { press(editor, key); });
      return;
    }
    const std::optional<FuzzyAction> action = action_of(key, fuzzy_keymap);
    const auto page = static_cast<std::ptrdiff_t>(list_.height(editor.host().size()));
    if (action == FuzzyAction::next || action == FuzzyAction::next_page) {
      select(editor, action == FuzzyAction::next ? 1 : page);
    } else if (action == FuzzyAction::previous || action == FuzzyAction::previous_page) {
      select(editor, action == FuzzyAction::previous ? -1 : -page);
    } else if (action == FuzzyAction::delete_entry && field()->at_end()) {
      delete_selected(editor);
    } else if (action == FuzzyAction::delete_entry) {
      editor.execute({key.keys, Binding::to(editor.config().commands.find("delete-char"))});
    } else if (action == FuzzyAction::rub_out && text().empty()) {
      editor.ding();
    } else {
      FieldMode::press(editor, key);
    }
    if (text() != query_) {
      work(editor);
    }
    if (!editor.is_waiting() && on_choice_) {
      editor.finish(Outcome::accepted);
    } else if (editor.is_waiting()) {
      ask_for_details(editor);
    }
  }

  void show(const Editor& editor, View& view) const override {
    FieldMode::show(editor, view);
    const Size screen = editor.host().size();
    const std::int64_t now = std::time(nullptr);
    view.list = list_.rows(ranking_.size(), screen, [&](std::size_t rank) {
      const std::string& entry = ranking_[rank];
      ListRow row = fitted_row(entry, ranking_.pattern().matches(entry), screen, editor.charset());
      const std::optional<history::Entry>& selected = ranking_.entry(rank);
      if (const history::Entry* known = selected ? &*selected : details_.find(entry)) {
        row.details = (filters_.chooses_programs() ? known->program + "  " : "") +
                      fuzzy::details_of(*known, now);
      }
      return row;
    });
    const bool is_stuck = text().empty() || (view.list.empty() && ranking_.is_complete());
    const std::string hint = !filters_.mistake.empty() || !is_stuck
                                 ? filters_.mistake
                                 : std::string(history::filter_names);
    if (has_filters_ && !hint.empty()) {
      view.list.push_back({.text = hint, .faces = {{{0, hint.size()}, {Face::dim}}}});
    }
  }

  // A paste changes the text with no key pressed here.
  bool has_work() const override { return is_ranking() || details_.has_work(); }
  void work(Editor& editor) override {
    if (text() != query_) {
      list_ = ListWidget();
      restart(editor);
    } else if (!ranking_.is_complete()) {
      advance(editor);
    } else {
      details_.work(search_slice);
      return;
    }
    ask_for_details(editor);
  }

 private:
  static history::Source& history_of(Editor& editor) {
    history::Source* source = editor.history_cursor().source();
    return source != nullptr ? *source : editor.history_cursor();
  }

  bool is_ranking() const { return text() != query_ || !ranking_.is_complete(); }

  void restart(Editor& editor) {
    history::Source& source = history_of(editor);
    query_ = text();
    has_filters_ = source.has_context();
    filters_ = has_filters_
                   ? history::Filters::parse(query_, source.directory(), std::time(nullptr))
                   : history::Filters{{}, query_, {}};
    selection_ = filters_.all.empty() ? nullptr : source.select(filters_);
    ranking_ = fuzzy::Ranking(fuzzy::Pattern(filters_.words, editor.charset()));
    advance(editor);
  }

  void advance(Editor& editor) {
    if (selection_) {
      ranking_.advance(*selection_, search_slice);
    } else {
      ranking_.advance(history_of(editor), search_slice);
    }
  }

  // For the rows that are shown. A selection brings the details with it.
  void ask_for_details(Editor& editor) {
    if (!has_filters_ || selection_ || !ranking_.is_complete()) {
      return;
    }
    std::set<std::string_view> texts;
    list_.rows(ranking_.size(), editor.host().size(), [&](std::size_t rank) {
      texts.insert(ranking_[rank]);
      return ListRow{};
    });
    details_.ask(history_of(editor), texts);
  }

  void select(const Editor& editor, std::ptrdiff_t distance) {
    list_.move(distance, ranking_.size(), editor.host().size(), !ranking_.is_complete());
  }

  const std::string& selected() const { return ranking_[list_.selected(ranking_.size())]; }

  void enter(Editor& editor) override {
    if (ranking_.size() == 0) {
      editor.ding();
    } else if (on_choice_) {
      on_choice_(selected());
    } else {
      editor.buffer().replace({0, editor.buffer().size()}, selected());
    }
  }

  // Unlike Enter, this takes the entry that is shown: the user must have seen what is deleted.
  void delete_selected(Editor& editor) {
    // The entry may be another program's, which has its own search.
    if (ranking_.size() > 0 && text() == query_ && !filters_.chooses_programs() &&
        editor.history_cursor().forget(selected())) {
      restart(editor);
    } else {
      editor.ding();
    }
  }

  std::function<void(const std::string&)> on_choice_;
  // The text that the ranking is for.
  std::string query_;
  bool has_filters_ = false;
  history::Filters filters_;
  // Null without filters.
  std::unique_ptr<history::Selection> selection_;
  fuzzy::DetailFinder details_;
  fuzzy::Ranking ranking_;
  ListWidget list_;
};

}  // namespace

void open_fuzzy_search(Editor& editor, std::function<void(const std::string&)> on_choice) {
  editor.push_mode(std::make_unique<FuzzySearch>(editor, std::move(on_choice)));
}

void add_fuzzy_commands(CommandTable& table) {
  table.add({"fuzzy-search-history", "Choose an entry from a list that narrows as you type.",
             [](Context& c) { open_fuzzy_search(c.editor, {}); }});
}

}  // namespace hsh::editor
