#include "editor/vi/insertion.hpp"

#include <algorithm>
#include <utility>

#include "base/ascii.hpp"
#include "editor/edit_state.hpp"
#include "editor/editor.hpp"
#include "editor/vi/commands.hpp"
#include "editor/vi/moving.hpp"
#include "editor/vi/state.hpp"

namespace hsh::editor {
namespace vi {
namespace {

// The last unbroken stretch of text that the changes from `first` on have put in.
std::string inserted_text(const Buffer& buffer, std::size_t first) {
  Span span;
  for (std::size_t index = first; index < buffer.changes().size(); ++index) {
    const Change& change = buffer.changes()[index];
    if (change.kind != Change::Kind::replacement) {
      continue;
    }
    const std::size_t removed_end = change.at + change.removed.size();
    if (change.at > span.end || removed_end < span.begin) {
      span = {change.at, change.at};
    }
    span = {std::min(span.begin, change.at),
            std::max(span.end, removed_end) - change.removed.size() + change.inserted};
  }
  return std::string(buffer.text(span));
}

void step_back(Context& c) { c.buffer.move_to(target_in(c.editor, {'h', {}}, 1).value_or(0)); }

// The count of an insertion is not kept: the next `.` inserts once, unless it has its own count.
void reset_count(Context& c) { c.editor.state<State>().last_count = {}; }

// A command that moves the point as `key` does, and starts to insert.
std::function<void(Context&)> inserting_after(char key) {
  return [key](Context& context) {
    make_change(context, [key](Context& c) {
      const int distance = key == '\0' ? 0 : 1;
      c.buffer.move_to(target_in(c.editor, {key == '\0' ? 'l' : key, {}}, distance).value_or(0));
      reset_count(c);
      start_insertion(c, {}, c.count);
    });
  };
}

// I goes to the line's start in readline, and in zsh, whose blocks are indented, to its first word.
void insert_at_start(Context& c) {
  const bool is_block = c.editor.line_at_point(c.buffer).size() < c.buffer.size();
  inserting_after(is_block ? '^' : '0')(c);
}

void open_line(Context& context) {
  make_change(context, [is_above = ascii::is_upper(context.key())](Context& c) {
    const Span line = motion::line_around(c.buffer.characters(), c.buffer.point());
    start_insertion(c, [&] {
      c.buffer.move_to(is_above ? line.begin : line.end);
      c.buffer.insert("\n");
      c.buffer.move_to(is_above ? line.begin : line.end + 1);
    });
  });
}

void replace_mode(Context& c) {
  auto& vi = c.editor.state<State>();
  reset_count(c);
  if (!vi.repeating) {
    start_insertion(c);
    vi.overwritten.emplace();
    return;
  }
  const std::string text = repeated(vi.last_insertion, c.count);
  Span span{c.buffer.point(), c.buffer.point()};
  for (std::size_t at = 0; at < text.size(); at = c.buffer.charset().next(text, at)) {
    span.end = c.buffer.step(span.end, 1);
  }
  c.buffer.replace(span, text);
  step_back(c);
}

void movement_mode(Context& c) {
  auto& vi = c.editor.state<State>();
  end_insertion(c.editor);
  step_back(c);
  c.editor.config().keymap = &c.editor.config().vi_command();
  // What was typed before the first Escape is the line that undo goes back to.
  if (!std::exchange(vi.has_left_insertion, true) &&
      c.editor.history_cursor().position() == history::present) {
    c.buffer.clear_undo_list();
  }
}

void vi_editing_mode(Context& c) {
  c.editor.state<OverwriteMode>().is_on = false;
  c.editor.config().set_editing_mode(EditingMode::vi);
}

void repeat_change(Context& c) {
  auto& vi = c.editor.state<State>();
  if (!vi.last_change) {
    c.ding();
    return;
  }
  if (c.has_count) {
    vi.last_count = c.argument();
  }
  c.count = vi.last_count.count;
  c.has_count = vi.last_count.given;
  vi.repeating = true;
  // A copy, since the change may replace itself.
  std::function<void(Context&)>(vi.last_change)(c);
  vi.repeating = false;
}

// Stops between words and punctuation, as C-w does in vi.
void rub_out_word(Context& c) {
  if (c.buffer.point() == 0) {
    c.ding();
    return;
  }
  const auto start =
      target_of(c.buffer.characters(), c.buffer.point(), {'b', {}}, std::max(c.count, 1));
  c.kill(c.buffer.point(), start.value_or(0));
}

void end_of_file_or_accept(Context& c) {
  c.editor.finish(c.buffer.empty() ? Outcome::end_of_input : Outcome::accepted);
}

void start_line(Editor& editor) {
  auto& vi = editor.state<State>();
  vi.named_marks = {};
  vi.overwritten.reset();
  vi.insertion_start.reset();
  vi.has_left_insertion = false;
  vi.repeating = false;
  if (editor.in_vi_mode()) {
    editor.config().keymap = &editor.config().vi_insert();
  }
}

}  // namespace

void make_change(Context& c, const std::function<void(Context&)>& change) {
  auto& vi = c.editor.state<State>();
  vi.last_change = change;
  vi.last_count = c.argument();
  change(c);
}

void start_insertion(Context& c, const std::function<void()>& prepare, int times) {
  auto& vi = c.editor.state<State>();
  end_insertion(c.editor);
  const std::string again = vi.repeating ? repeated(vi.last_insertion, times) : "";
  check_line_size(c.buffer.size() + again.size());
  vi.group_start = c.buffer.changes().size();
  c.buffer.start_group();
  if (prepare) {
    prepare();
  }
  if (vi.repeating) {
    c.buffer.insert(again);
    c.buffer.end_group();
    if (!prepare) {
      step_back(c);
    }
    return;
  }
  vi.insertion_start = c.buffer.changes().size();
  c.editor.config().keymap = &c.editor.config().vi_insert();
}

void end_insertion(Editor& editor) {
  auto& vi = editor.state<State>();
  Buffer& buffer = editor.buffer();
  vi.overwritten.reset();
  if (const auto start = std::exchange(vi.insertion_start, std::nullopt)) {
    vi.last_insertion = inserted_text(buffer, *start);
    buffer.end_groups_from(vi.group_start);
  } else if (editor.config().keymap == &editor.config().vi_insert() && !vi.has_left_insertion &&
             buffer.is_modified()) {
    // The line began in insert mode, as if with i. What counts is its last step of undo.
    vi.last_insertion = inserted_text(buffer, buffer.changes().size() - 1);
    vi.last_change = inserting_after('\0');
    vi.last_count = {};
  }
}

void overstrike(Context& c) {
  auto& overwritten = c.editor.state<State>().overwritten;
  for (int left = c.count; left > 0; --left) {
    const Span span{c.buffer.point(), c.buffer.step(c.buffer.point(), 1)};
    if (overwritten) {
      overwritten->emplace_back(c.buffer.text(span));
    }
    // In this order, undo leaves the point before the character.
    c.buffer.insert(c.character());
    c.buffer.erase({c.buffer.point(), c.buffer.point() + span.size()});
  }
}

void take_back_overstrike(Context& c) {
  auto& overwritten = c.editor.state<State>().overwritten;
  if (!overwritten || overwritten->empty()) {
    c.ding();
    return;
  }
  const std::size_t start = c.buffer.step(c.buffer.point(), -1);
  c.buffer.replace({start, c.buffer.point()}, overwritten->back());
  c.buffer.move_to(start);
  overwritten->pop_back();
}

}  // namespace vi

void add_vi_hooks(Hooks& hooks) {
  hooks.line_begun.push_back(vi::start_line);
  hooks.line_finished.push_back(vi::end_insertion);
  hooks.cancelled.push_back([](Editor& editor) { editor.state<vi::State>().repeating = false; });
}

void add_vi_insertion_commands(CommandTable& table) {
  table.add_all({
      {"vi-editing-mode", "Switch to vi mode.", vi::vi_editing_mode},
      {"vi-movement-mode", "Leave insert mode for command mode.", vi::movement_mode},
      {"vi-insertion-mode", "Insert before the point.", vi::inserting_after('\0')},
      {"vi-append-mode", "Insert after the point.", vi::inserting_after('l')},
      {"vi-insert-beg", "Insert at the start of the line.", vi::insert_at_start},
      {"vi-open-line", "Insert on a new line below (o) or above (O).", vi::open_line},
      {"vi-append-eol", "Insert at the end of the line.", vi::inserting_after('$')},
      {"vi-replace", "Type over the text.",
       [](Context& c) { vi::make_change(c, vi::replace_mode); }},
      {"vi-overstrike", "Put the character typed in place of the one at the point.",
       vi::overstrike},
      {"vi-overstrike-delete", "After vi-replace, bring back the character last typed over.",
       vi::take_back_overstrike},
      {"vi-redo", "Repeat the last change.", vi::repeat_change},
      {"vi-undo", "The same as undo.", [](Context& c) { c.editor.run("undo", c.argument()); }},
      {"vi-unix-word-rubout", "Kill back to the start of a word or of punctuation.",
       vi::rub_out_word},
      {"vi-eof-maybe", "Accept the line, or if it is empty end the input.",
       vi::end_of_file_or_accept},
  });
}

}  // namespace hsh::editor
