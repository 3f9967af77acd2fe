// Commands that move through the history.

#include <cstdlib>
#include <utility>

#include "editor/commands/builtin.hpp"
#include "editor/editor.hpp"
#include "editor/memory.hpp"

namespace hsh::editor {
namespace {

// Where a move through the history starts.
history::Position starting_point(Editor& editor) {
  const history::Position shown = editor.recall().position();
  return shown == history::present ? editor.memory().left_entry.value_or(shown) : shown;
}

// `count` entries older, or newer if it is negative, as far as there are any.
history::Position position_after(Recall& recall, history::Position position, int count) {
  const auto direction = count > 0 ? history::Direction::older : history::Direction::newer;
  for (int left = std::abs(count); left > 0; --left) {
    const auto next = recall.step(position, direction);
    if (!next) {
      return count > 0 ? position : history::present;
    }
    position = *next;
  }
  return position;
}

void show_entry(Editor& editor, history::Position position) {
  Buffer& buffer = editor.buffer();
  auto& browsing = editor.memory().browsing;
  if (std::exchange(editor.memory().left_entry, {}) && position == editor.recall().position()) {
    return;
  }
  if (position == history::present && std::exchange(editor.memory().stops.browsing, false)) {
    editor.ding();
    return;
  }
  editor.memory().stops.reverting.reset();
  if (!editor.continues(browsing.streak)) {
    browsing.point = buffer.at_end() ? std::nullopt : std::optional(buffer.point());
  }
  editor.extend(browsing.streak);
  editor.recall().go_to(position, buffer);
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
  if (count == 0 || move_between_lines(c.buffer, count)) {
    return;
  }
  const history::Position from = starting_point(c.editor);
  const history::Position position = position_after(c.editor.recall(), from, count);
  if (position != from) {
    show_entry(c.editor, position);
  } else if (count > 0) {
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
  Recall& recall = c.editor.recall();
  if (!c.has_count) {
    go_to_entry(c, recall.oldest());
    return;
  }
  std::optional<history::Position> wanted = c.count > 0 ? recall.numbered(c.count) : std::nullopt;
  if (c.count < 0) {
    wanted = recall.position();
    for (int left = c.count; left < 0 && wanted; ++left) {
      wanted = recall.step(*wanted, history::Direction::older);
    }
  }
  go_to_entry(c, wanted || c.editor.in_vi_mode() ? wanted : recall.oldest());
}

void operate_and_get_next(Context& c) {
  Recall& recall = c.editor.recall();
  if (!c.has_count) {
    c.editor.memory().next_line = {recall.position(), false};
  } else if (const auto position = recall.numbered(c.count)) {
    c.editor.memory().next_line = {*position, true};
  }
  c.accept();
}

}  // namespace

void fetch_next_line(Editor& editor) {
  const auto next = std::exchange(editor.memory().next_line, std::nullopt);
  if (!next) {
    return;
  }
  const std::optional<history::Position> position =
      next->is_exact ? next->position
                     : editor.recall().step(next->position, history::Direction::newer);
  if (position) {
    show_entry(editor, *position);
  }
}

void add_browsing_commands(CommandTable& table) {
  table.add_all({
      {"previous-history", "Move up a line, or from the first recall the entry before.",
       [](Context& c) { browse(c, c.count); }},
      {"next-history", "Move down a line, or from the last recall the entry after.",
       [](Context& c) { browse(c, -c.count); }},
      {"beginning-of-history", "Recall the oldest entry.",
       [](Context& c) { go_to_entry(c, c.editor.recall().oldest()); }},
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
