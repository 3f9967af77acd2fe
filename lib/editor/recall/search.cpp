// Searches that have their whole text before they start.

#include <cstdlib>
#include <memory>

#include "editor/edit_state.hpp"
#include "editor/editor.hpp"
#include "editor/field.hpp"
#include "editor/recall/browsing.hpp"
#include "editor/recall/commands.hpp"

namespace hsh::editor {
namespace {

// The last search whose text was read first.
struct SearchState {
  std::string text;
  history::Position position = history::present;
  history::Direction vi_direction = history::Direction::older;
};

// A run of searches for the text before the point.
struct PrefixSearch {
  CommandRun run;
  std::string text;
  std::optional<std::string> last_found;
  history::Position position = history::present;

  // Of the present key: how many matches it still wants, how far it has come, and its last match.
  int left = 0;
  history::Position reached = history::present;
  std::optional<history::Position> best{};

  // Searches one slice, and returns whether the key is done.
  bool go_on(Editor& editor, const history::Query& query, history::Direction direction);
};

history::Query query_for(const Editor& editor, std::string_view text, bool at_start) {
  return {text, at_start, editor.settings().search_ignore_case, editor.charset()};
}

// Searches one slice beyond `from`.
history::Finding next_entry(Editor& editor, const history::Query& query, history::Position from,
                            history::Direction direction) {
  history::Finding finding = editor.history_cursor().find(query, from, direction, leaping_slice);
  // In vi the entry on the line counts as it has been edited.
  if (editor.in_vi_mode() && finding.kind == history::Finding::Kind::found &&
      finding.position == editor.history_cursor().position() &&
      !find_match(editor.text(), query, 0, history::Direction::newer)) {
    finding.kind = history::Finding::Kind::paused;
  }
  return finding;
}

bool PrefixSearch::go_on(Editor& editor, const history::Query& query,
                         history::Direction direction) {
  const history::Finding finding =
      left > 0 ? next_entry(editor, query, reached, direction) : history::Finding{};
  reached = finding.position;
  if (finding.kind == history::Finding::Kind::found) {
    position = reached;
    if (last_found != editor.history_cursor().text(position)) {
      last_found = editor.history_cursor().text(position);
      best = position;
      --left;
    }
  }
  return left == 0 || finding.kind == history::Finding::Kind::none;
}

// Where the query matches the line: its last match going back, its first going forward.
Span match_in_line(const Editor& editor, const history::Query& query,
                   history::Direction direction) {
  const std::size_t from = direction == history::Direction::older ? editor.text().size() : 0;
  return find_match(editor.text(), query, from, direction).value_or(Span{});
}

// The place in the history stays as it is, and undo brings the line back.
void copy_to_line(Editor& editor, history::Position position) {
  editor.history_cursor().copied_entry = editor.history_cursor().text(position);
  editor.buffer().replace({0, editor.text().size()}, editor.history_cursor().copied_entry);
}

// A leading ^ ties the text of the last search to the start of an entry.
history::Query last_query(const Editor& editor) {
  const std::string_view text = editor.state<SearchState>().text;
  return query_for(editor, text.substr(text.starts_with('^') ? 1 : 0), text.starts_with('^'));
}

// False if there is no match.
bool show_match(Editor& editor, std::optional<history::Position> found,
                history::Direction direction, bool was_typed) {
  auto& search = editor.state<SearchState>();
  const history::Query query = last_query(editor);
  Buffer& buffer = editor.buffer();
  if (!found) {
    editor.ding();
    buffer.move_to(query.text.empty() ? buffer.point() : 0);
    return false;
  }
  search.position = *found;
  editor.state<BrowsingState>().pauses_before_present =
      editor.in_vi_mode() || editor.history_cursor().position() != history::present;
  if (editor.in_vi_mode()) {
    editor.history_cursor().go_to(*found, buffer);
    buffer.move_to(0);
    buffer.set_mark(buffer.size());
    return true;
  }
  // The text was typed in the line's place, so undo passes it on the way back.
  if (was_typed) {
    buffer.replace({0, buffer.size()}, search.text);
    editor.state<RevertStop>().undo_length = buffer.changes().size();
  }
  copy_to_line(editor, *found);
  const Span match = match_in_line(editor, query, direction);
  const bool highlights = editor.settings().enable_active_region && match.begin > 0;
  buffer.move_to(highlights ? match.begin : 0);
  buffer.set_mark(highlights ? match.end : buffer.size());
  if (highlights) {
    editor.activate_region();
  }
  return true;
}

// Looks for the text of the last search. `on_failure` may be null.
void search_again(Editor& editor, history::Direction direction, bool was_typed = false,
                  void (*on_failure)(Editor&) = nullptr) {
  using Kind = history::Finding::Kind;
  const auto finding = std::make_shared<history::Finding>(
      history::Finding{Kind::none, editor.state<SearchState>().position});
  editor.after_slices(
      [=, &editor] {
        if (const history::Query query = last_query(editor); !query.text.empty()) {
          *finding = next_entry(editor, query, finding->position, direction);
        }
        return finding->kind != Kind::paused;
      },
      [=, &editor] {
        const auto found =
            finding->kind == Kind::found ? std::optional(finding->position) : std::nullopt;
        if (!show_match(editor, found, direction, was_typed) && on_failure != nullptr) {
          on_failure(editor);
        }
      });
}

void go_back_to_new_line(Editor& editor) {
  if (editor.history_cursor().position() != history::present) {
    editor.state<BrowsingState>().left_entry = editor.history_cursor().position();
  }
  editor.history_cursor().go_to(history::present, editor.buffer());
  editor.buffer().move_to(0);
}

class SearchMode final : public FieldMode {
 public:
  SearchMode(const Editor& editor, char label, history::Direction direction)
      : FieldMode(editor, {label}), direction_(direction) {}
  Kind kind() const override { return Kind::search; }

 private:
  // With no text, the last search goes on.
  void enter(Editor& editor) override {
    if (!text().empty()) {
      auto& search = editor.state<SearchState>();
      search.text = text();
      search.position = editor.history_cursor().position();
    }
    search_again(editor, direction_, !text().empty(),
                 editor.in_vi_mode() ? nullptr : go_back_to_new_line);
  }

  history::Direction direction_;
};

void start_search(Context& c, char label, history::Direction direction) {
  c.editor.push_mode(std::make_unique<SearchMode>(c.editor, label, direction));
}

void vi_search(Context& c) {
  const bool forward = c.key() == '?';
  c.editor.state<SearchState>().vi_direction =
      forward ? history::Direction::newer : history::Direction::older;
  start_search(c, forward ? '?' : '/', c.editor.state<SearchState>().vi_direction);
}

void vi_search_again(Context& c) {
  const bool was_back = c.editor.state<SearchState>().vi_direction == history::Direction::older;
  const bool goes_back = was_back == (c.key() != 'N');
  search_again(c.editor, goes_back ? history::Direction::older : history::Direction::newer);
}

// Older entries if `count` is positive. Of equal entries in a row, only the first counts.
void search_for_line_start(Context& c, int count, bool at_start) {
  Editor& editor = c.editor;
  auto& search = editor.state<PrefixSearch>();
  if (!editor.continues(search.run)) {
    if (count == 0 || move_between_lines(c.buffer, count)) {
      return;
    }
    search = {{},
              std::string(c.buffer.text({0, c.buffer.point()})),
              {},
              editor.history_cursor().position()};
  }
  editor.extend(search.run);
  if (search.text.empty()) {
    editor.run("previous-history", {count, c.has_count});
    return;
  }
  const auto direction = count > 0 ? history::Direction::older : history::Direction::newer;
  const history::Query query = query_for(editor, search.text, at_start);
  search.left = std::abs(count);
  search.reached = search.position;
  search.best.reset();
  editor.after_slices([=, &editor, &search] { return search.go_on(editor, query, direction); },
                      [=, &editor, &search] {
                        search.best ? copy_to_line(editor, *search.best) : editor.ding();
                        const Span match = match_in_line(editor, query, direction);
                        editor.buffer().move_to(at_start      ? match.end
                                                : search.best ? match.begin
                                                              : search.text.size());
                        editor.buffer().set_mark(editor.buffer().size());
                      });
}

}  // namespace

void add_search_hooks(Hooks& hooks) {
  hooks.history_replaced.push_back(
      [](Editor& editor) { editor.state<SearchState>().position = history::present; });
}

void add_search_commands(CommandTable& table) {
  using history::Direction;
  table.add_all({
      {"non-incremental-reverse-search-history", "Read a text, and find an older entry with it.",
       [](Context& c) { start_search(c, ':', Direction::older); }},
      {"non-incremental-forward-search-history", "Read a text, and find a newer entry with it.",
       [](Context& c) { start_search(c, ':', Direction::newer); }},
      {"non-incremental-reverse-search-history-again", "Find an older entry with the last text.",
       [](Context& c) { search_again(c.editor, Direction::older); }},
      {"non-incremental-forward-search-history-again", "Find a newer entry with the last text.",
       [](Context& c) { search_again(c.editor, Direction::newer); }},
      {"history-search-backward", "Find an older entry that starts with the text before the point.",
       [](Context& c) { search_for_line_start(c, c.count, true); }},
      {"history-search-forward", "Find a newer entry that starts with the text before the point.",
       [](Context& c) { search_for_line_start(c, -c.count, true); }},
      {"history-substring-search-backward", "Find an older entry with the text before the point.",
       [](Context& c) { search_for_line_start(c, c.count, false); }},
      {"history-substring-search-forward", "Find a newer entry with the text before the point.",
       [](Context& c) { search_for_line_start(c, -c.count, false); }},
      {"vi-search", "Read a text, and recall an older (/) or newer (?) entry with it.", vi_search},
      {"vi-search-again", "Repeat the last search (n), or reverse it (N).", vi_search_again},
  });
}

}  // namespace hsh::editor
