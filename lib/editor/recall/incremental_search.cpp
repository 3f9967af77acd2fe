#include <deque>
#include <memory>

#include <algorithm>
#include "editor/editor.hpp"
#include "editor/recall/commands.hpp"

namespace hsh::editor {
namespace {

// What C-r C-r searches for.
struct LastIncrementalSearch {
  std::string text;
};

enum class SearchAction { older, newer, shorten, cancel, add_word, add_rest, paste, quote };

constexpr ModeBinding<SearchAction> search_keymap[] = {
    {"reverse-search-history", SearchAction::older},
    {"forward-search-history", SearchAction::newer},
    {"backward-delete-char", SearchAction::shorten},
    {rubout_key, SearchAction::shorten},
    {"abort", SearchAction::cancel},
    {control('g'), SearchAction::cancel},
    {control('w'), SearchAction::add_word},
    {control('y'), SearchAction::add_rest},
    {"bracketed-paste-begin", SearchAction::paste},
    {"quoted-insert", SearchAction::quote},
};

// Searches as the text is typed. The line itself is left alone until the search ends.
class IncrementalSearch final : public Mode {
 public:
  IncrementalSearch(Editor& editor, history::Direction direction)
      : terminators_(editor.settings().isearch_terminators),
        direction_(direction),
        position_(editor.history_cursor().position()),
        line_(editor.text()),
        match_{editor.point(), editor.point()} {}

  Kind kind() const override { return Kind::incremental_search; }

  bool takes(Key key) const override {
    return key.is_printing() || (key != escape_key && terminates(key));
  }

  void press(Editor& editor, const Keystroke& key) override {
    const std::optional<SearchAction> action = action_of(key, search_keymap);
    const bool is_typed = !terminates(key.key) && key.key.is_printing();
    const bool needs_match =
        terminates(key.key) || (!is_typed && (!action || action == SearchAction::add_word ||
                                              action == SearchAction::add_rest));
    if (has_work() && (needs_match || steps_.size() >= most_steps)) {
      editor.after_slices(
          [this, &editor] {
            work(editor);
            return !has_work();
          },
          [this, &editor, key] { press(editor, key); });
    } else if (terminates(key.key)) {
      end(editor);
    } else if (is_typed) {
      extend(editor, key.keys);
    } else if (action) {
      perform(editor, *action);
    } else {
      end(editor);
      editor.input().unread(key.keys);
    }
  }

  void show(const Editor& editor, View& view) const override {
    show_as_prompt(view, std::string("(") + (has_failed_ ? "failed " : "") +
                             (direction_ == history::Direction::older ? "reverse-" : "") +
                             "i-search)`" + editor.charset().printable(text_) + "': ");
    view.show_text(line_, match_.begin, has_failed_ ? Span{} : match_);
  }

  bool has_work() const override { return !steps_.empty(); }

  void work(Editor& editor) override {
    if (!steps_.empty() && search(editor, steps_.front())) {
      steps_.pop_front();
    }
  }

 private:
  static constexpr std::size_t most_steps = 64;

  // What one key asks for. The keys are not kept waiting for it, but the steps are done in turn.
  struct Step {
    std::string text;
    history::Direction direction = history::Direction::older;
    // Whether the present match is to be passed over.
    bool moves_on = false;
    // How far the history has been searched.
    std::optional<history::Position> reached;
  };

  bool terminates(Key key) const {
    return std::ranges::any_of(terminators_, [&](char each) { return key == each; });
  }

  void perform(Editor& editor, SearchAction action) {
    const auto add = [this, &editor](const std::string& text) { extend(editor, text); };
    switch (action) {
      case SearchAction::older:
        return go_on(editor, history::Direction::older);
      case SearchAction::newer:
        return go_on(editor, history::Direction::newer);
      case SearchAction::shorten:
        return shorten(editor);
      case SearchAction::cancel:
        return editor.pop_mode();
      case SearchAction::add_word:
      case SearchAction::add_rest:
        return extend_from_line(editor, action == SearchAction::add_rest);
      case SearchAction::paste:
        return read_paste(editor, add);
      case SearchAction::quote:
        return read_quoted_character(editor, add);
    }
  }

  void request(Editor& editor, bool moves_on) {
    steps_.push_back({text_, direction_, moves_on, {}});
    work(editor);
  }

  void extend(Editor& editor, std::string_view more) {
    check_line_size(text_.size() + more.size());
    text_ += more;
    request(editor, false);
  }

  void extend_from_line(Editor& editor, bool to_end) {
    const motion::Text line{line_, editor.charset()};
    const std::size_t from = std::min(match_.begin + text_.size(), line_.size());
    const std::size_t to =
        to_end ? line_.size() : line.skip(from, [&](auto at) { return line.is_alphanumeric(at); });
    if (from == to) {
      editor.ding();
    } else {
      extend(editor, line_.substr(from, to - from));
    }
  }

  void shorten(Editor& editor) {
    text_.resize(editor.charset().previous(text_, text_.size()));
    if (text_.empty()) {
      editor.ding();
    }
    request(editor, false);
  }

  // A key for the other direction only turns round. With no text, the last search's is taken.
  void go_on(Editor& editor, history::Direction direction) {
    const bool moves_on = direction == direction_ && !text_.empty();
    if (direction == direction_ && text_.empty()) {
      text_ = editor.state<LastIncrementalSearch>().text;
    }
    direction_ = direction;
    request(editor, moves_on);
  }

  // False if it has paused.
  bool search(Editor& editor, Step& step) {
    const history::Query query{step.text, false, editor.settings().search_ignore_case,
                               editor.charset()};
    if (!step.reached) {
      if (step.text.empty() || search_line(editor, query, step)) {
        has_failed_ = false;
        return true;
      }
      // What has no match beyond this entry has none when it is longer.
      if (has_failed_ && step.direction == failed_.direction &&
          step.text.starts_with(failed_.text)) {
        return true;
      }
    }
    HistoryCursor& cursor = editor.history_cursor();
    const history::Finding finding =
        cursor.find(query, step.reached.value_or(position_), step.direction, leaping_slice);
    step.reached = finding.position;
    if (finding.kind == history::Finding::Kind::paused) {
      return false;
    }
    // The line being typed comes after the newest entry.
    const bool is_over = finding.kind == history::Finding::Kind::none;
    if (!is_over ||
        (step.direction == history::Direction::newer && position_ != history::present)) {
      if (try_entry(editor, query, is_over ? history::present : finding.position, step.direction)) {
        return true;
      }
    }
    if (is_over) {
      has_failed_ = true;
      failed_ = step;
      editor.ding();
    }
    return is_over;
  }

  bool search_line(const Editor& editor, const history::Query& query, const Step& step) {
    const bool goes_back = step.direction == history::Direction::older;
    std::size_t from = match_.begin;
    if (step.moves_on) {
      if (from == (goes_back ? 0 : line_.size())) {
        return false;
      }
      from =
          goes_back ? editor.charset().previous(line_, from) : editor.charset().next(line_, from);
    }
    const std::optional<Span> match = find_match(line_, query, from, step.direction);
    match_ = match.value_or(match_);
    has_matched_ = has_matched_ || match;
    return match.has_value();
  }

  // An entry that is the same as the last match is passed over.
  bool try_entry(Editor& editor, const history::Query& query, history::Position position,
                 history::Direction direction) {
    const std::string_view entry = position == editor.history_cursor().position()
                                       ? editor.text()
                                       : editor.history_cursor().text(position);
    const std::optional<Span> match = find_match(
        entry, query, direction == history::Direction::older ? entry.size() : 0, direction);
    if (!match || (has_matched_ && entry == line_)) {
      return false;
    }
    position_ = position;
    line_ = entry;
    match_ = *match;
    has_matched_ = true;
    has_failed_ = false;
    return true;
  }

  void end(Editor& editor) {
    editor.pop_mode();
    if (!text_.empty()) {
      editor.state<LastIncrementalSearch>().text = text_;
    }
    Buffer& buffer = editor.buffer();
    if (position_ != editor.history_cursor().position()) {
      editor.history_cursor().go_to(position_, buffer);
      buffer.set_mark(0);
    } else if (has_matched_) {
      buffer.set_mark(match_.end);
    }
    // As in GNU readline, a search that ran off the oldest entry leaves the point at the start.
    const bool ran_off = has_failed_ && failed_.direction == history::Direction::older;
    buffer.move_to(ran_off ? 0 : match_.begin);
  }

  std::string terminators_;
  std::string text_;
  history::Direction direction_;
  std::deque<Step> steps_;

  // The entry that is shown, and the match in it.
  history::Position position_;
  std::string line_;
  Span match_;
  bool has_matched_ = false;
  bool has_failed_ = false;
  Step failed_;
};

void start_incremental_search(Context& c, int sign) {
  const auto direction = sign < 0 ? history::Direction::newer : history::Direction::older;
  c.editor.push_mode(std::make_unique<IncrementalSearch>(c.editor, direction));
}

}  // namespace

void add_incremental_search_commands(CommandTable& table) {
  table.add_all({
      {"reverse-search-history", "Search older entries as the text is typed.",
       [](Context& c) { start_incremental_search(c, c.count); }},
      {"forward-search-history", "Search newer entries as the text is typed.",
       [](Context& c) { start_incremental_search(c, -c.count); }},
  });
}

}  // namespace hsh::editor
