#include <memory>

#include "editor/display/list_widget.hpp"
#include "editor/field.hpp"
#include "editor/fuzzy/commands.hpp"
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
  explicit FuzzySearch(Editor& editor)
      : FieldMode(editor, "(search) ",
                  editor.text().size() <= longest_initial_query ? editor.text() : ""),
        ranking_(fuzzy::Pattern({}, editor.charset())) {
    restart(editor);
  }

  bool takes(Key key) const override {
    return FieldMode::takes(key) || action_of({{}, {}, key}, fuzzy_keymap).has_value();
  }

  void press(Editor& editor, const Keystroke& key) override {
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
  }

  void show(const Editor& editor, View& view) const override {
    FieldMode::show(editor, view);
    const Size screen = editor.host().size();
    view.list = list_.rows(ranking_.size(), screen, [&](std::size_t rank) {
      const std::string& entry = ranking_[rank];
      return fitted_row(entry, ranking_.pattern().matches(entry), screen, editor.charset());
    });
  }

  // A paste changes the text with no key pressed here.
  bool has_work() const override { return text() != query_ || !ranking_.is_complete(); }

  void work(Editor& editor) override {
    if (text() != query_) {
      list_ = ListWidget();
      restart(editor);
    } else {
      ranking_.advance(history_of(editor), search_slice);
    }
  }

 private:
  static history::Source& history_of(Editor& editor) {
    history::Source* source = editor.history_cursor().source();
    return source != nullptr ? *source : editor.history_cursor();
  }

  void restart(Editor& editor) {
    query_ = text();
    ranking_ = fuzzy::Ranking(fuzzy::Pattern(query_, editor.charset()));
    ranking_.advance(history_of(editor), search_slice);
  }

  void select(const Editor& editor, std::ptrdiff_t distance) {
    list_.move(distance, ranking_.size(), editor.host().size(), !ranking_.is_complete());
  }

  const std::string& selected() const { return ranking_[list_.selected(ranking_.size())]; }

  // Enter can be typed ahead of the search, and must give the same entry however early it comes.
  void enter(Editor& editor) override {
    while (has_work()) {
      work(editor);
    }
    if (ranking_.size() == 0) {
      editor.ding();
    } else {
      editor.buffer().replace({0, editor.buffer().size()}, selected());
    }
  }

  // Unlike Enter, this takes the entry that is shown: the user must have seen what is deleted.
  void delete_selected(Editor& editor) {
    if (ranking_.size() > 0 && text() == query_ && editor.history_cursor().forget(selected())) {
      restart(editor);
    } else {
      editor.ding();
    }
  }

  // The text that the ranking is for.
  std::string query_;
  fuzzy::Ranking ranking_;
  ListWidget list_;
};

}  // namespace

void add_fuzzy_commands(CommandTable& table) {
  table.add({"fuzzy-search-history", "Choose an entry from a list that narrows as you type.",
             [](Context& c) { c.editor.push_mode(std::make_unique<FuzzySearch>(c.editor)); }});
}

}  // namespace hsh::editor
