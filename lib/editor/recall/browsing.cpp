// Commands that move through the history.

#include <cstdlib>
#include <utility>

#include "editor/edit_state.hpp"
#include "editor/editor.hpp"
#include "editor/recall/browsing.hpp"
#include "editor/recall/commands.hpp"

namespace hsh::editor {
namespace {

// Where a move through the history starts.
history::Position starting_point(Editor& editor) {
  const history::Position shown = editor.history_cursor().position();
  return shown == history::present ? editor.state<BrowsingState>().left_entry.value_or(shown)
                                   : shown;
}

// `count` entries older, or newer if it is negative, as far as there are any.
history::Position position_after(HistoryCursor& cursor, history::Position position, int count) {
  const auto direction = count > 0 ? history::Direction::older : history::Direction::newer;
  for (int left = std::abs(count); left > 0; --left) {
    const auto next = cursor.step(position, direction);
    if (!next) {
      return count > 0 ? position : history::present;
    }
    position = *next;
  }
  return position;
}

void show_entry(Editor& editor, history::Position position) {
  Buffer& buffer = editor.buffer();
  auto& browsing = editor.state<BrowsingState>();
  if (std::exchange(browsing.left_entry, {}) && position == editor.history_cursor().position()) {
    return;
  }
  if (position == history::present && std::exchange(browsing.pauses_before_present, false)) {
    editor.ding();
    return;
  }
  editor.state<RevertStop>().undo_length.reset();
  if (!editor.continues(browsing.run)) {
    browsing.point = buffer.at_end() ? std::nullopt : std::optional(buffer.point());
  }
  editor.extend(browsing.run);
  editor.history_cursor().go_to(position, buffer);
  if (position != history::present) {
    buffer.set_mark(0);
  }
  if (editor.in_vi_command_mode() && position != history::present) {
    buffer.move_to(0);
  } else {
    buffer.move_to(buffer.size());
  }
  if (editor.settings().history_preserve_point && browsing.point) {
    buffer.move_to(buffer.boundary_at(*browsing.point));
    buffer.set_mark(buffer.size());
  }
}

void browse(Context& c, int count) {
  // A block that was only recalled is passed in one key. j and k always go by lines.
  const CommandRun run = c.editor.state<BrowsingState>().run;
  const bool is_letter = c.keys.size() == 1 && Key(c.key()).is_printing();
  const bool is_browsing = c.editor.continues(run) && !is_letter;
  if (count == 0 || (!is_browsing && move_between_lines(c.buffer, count))) {
    return;
  }
  const history::Position from = starting_point(c.editor);
  const history::Position position = position_after(c.editor.history_cursor(), from, count);
  if (position != from) {
    show_entry(c.editor, position);
  } else if (!(is_browsing && move_between_lines(c.buffer, count)) && count > 0) {
    c.ding();
  }
}

void go_to_entry(Context& c, std::optional<history::Position> position) {
  if (!position) {
    c.ding();
  } else if (*position != starting_point(c.editor)) {
    show_entry(c.editor, *position);
  }
}

void fetch_history(Context& c) {
  HistoryCursor& cursor = c.editor.history_cursor();
  if (!c.has_count) {
    go_to_entry(c, cursor.oldest());
    return;
  }
  std::optional<history::Position> wanted = c.count > 0 ? cursor.numbered(c.count) : std::nullopt;
  if (c.count < 0) {
    wanted = cursor.position();
    for (int left = c.count; left < 0 && wanted; ++left) {
      wanted = cursor.step(*wanted, history::Direction::older);
    }
  }
  go_to_entry(c, wanted || c.editor.in_vi_mode() ? wanted : cursor.oldest());
}

void operate_and_get_next(Context& c) {
  HistoryCursor& cursor = c.editor.history_cursor();
  if (!c.has_count) {
    c.editor.state<BrowsingState>().next_line = {cursor.position(), false};
  } else if (const auto position = cursor.numbered(c.count)) {
    c.editor.state<BrowsingState>().next_line = {*position, true};
  }
  c.accept();
}

// Puts the entry that operate-and-get-next has chosen on a new line.
void fetch_next_line(Editor& editor) {
  const auto next = std::exchange(editor.state<BrowsingState>().next_line, std::nullopt);
  if (!next) {
    return;
  }
  const std::optional<history::Position> position =
      next->is_exact ? next->position
                     : editor.history_cursor().step(next->position, history::Direction::newer);
  if (position) {
    show_entry(editor, *position);
  }
}

}  // namespace

void add_browsing_hooks(Hooks& hooks) {
  hooks.line_begun.push_back([](Editor& editor) {
    auto& browsing = editor.state<BrowsingState>();
    browsing.left_entry.reset();
    browsing.pauses_before_present = false;
    fetch_next_line(editor);
  });
  hooks.history_replaced.push_back([](Editor& editor) { editor.state<BrowsingState>() = {}; });
}

void add_browsing_commands(CommandTable& table) {
  table.add_all({
      {"previous-history", "Move up a line, or from the first recall the entry before.",
       [](Context& c) { browse(c, c.count); }},
      {"next-history", "Move down a line, or from the last recall the entry after.",
       [](Context& c) { browse(c, -c.count); }},
      {"beginning-of-history", "Recall the oldest entry.",
       [](Context& c) { go_to_entry(c, c.editor.history_cursor().oldest()); }},
      {"end-of-history", "Go back to the line being typed.",
       [](Context& c) { go_to_entry(c, history::present); }},
      {"fetch-history", "Recall the entry that the argument numbers, or else the oldest.",
       fetch_history},
      {"vi-fetch-history", "The same as fetch-history.", fetch_history},
      {"operate-and-get-next", "Accept the line, and start the next with the entry after this one.",
       operate_and_get_next},
  });
}

}  // namespace hsh::editor
