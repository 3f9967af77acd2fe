#include <algorithm>
#include <array>
#include <cstdlib>

#include "editor/commands/commands.hpp"
#include "editor/editor.hpp"

namespace hsh::editor {
namespace {

// Takes the suggestion up to where `motion` leads in it, or all of it. False if there is none.
bool take_suggestion(Context& c, motion::Motion motion = nullptr) {
  if (c.count <= 0 || !c.buffer.at_end()) {
    return false;
  }
  std::string rest = c.editor.suggestion();
  if (motion != nullptr && !rest.empty()) {
    const std::string whole = c.buffer.text() + rest;
    const std::size_t end =
        motion::repeat({whole, c.buffer.charset()}, c.buffer.size(), c.count, motion, motion);
    rest.resize(end - c.buffer.size());
  }
  c.buffer.insert(rest);
  return !rest.empty();
}

void move_by_characters(Context& c, int count) {
  const std::size_t from = c.buffer.point();
  // h and l stay on their line.
  const Span reach =
      c.editor.in_vi_command_mode() ? c.editor.line_at_point(c.buffer) : Span{0, c.buffer.size()};
  c.buffer.move_to(std::clamp(c.buffer.step(from, count), reach.begin, reach.end));
  if (count != 0 && c.buffer.point() == from) {
    c.ding();
  }
}

void forward_char(Context& c) {
  if (!take_suggestion(c)) {
    move_by_characters(c, c.count);
  }
}

void move_by_bytes(Context& c, int count) {
  const auto target = static_cast<std::ptrdiff_t>(c.buffer.point()) + count;
  c.buffer.move_to(static_cast<std::size_t>(std::max<std::ptrdiff_t>(target, 0)));
  if (static_cast<std::ptrdiff_t>(c.buffer.point()) != target) {
    c.ding();
  }
}

void move_by(Context& c, int count, motion::Motion forward, motion::Motion backward) {
  if (count <= 0 || !take_suggestion(c, forward)) {
    c.buffer.move_to(
        motion::repeat(c.buffer.characters(), c.buffer.point(), count, forward, backward));
  }
}

// As in zsh, emacs goes on to the next line of a block if the point is at this one's edge already.
void beginning_of_line(Context& c) {
  if (!c.editor.in_vi_command_mode()) {
    c.buffer.move_to(c.buffer.step(c.buffer.point(), -1));
  }
  c.buffer.move_to(c.editor.line_at_point(c.buffer).begin);
}

void end_of_line(Context& c) {
  if (take_suggestion(c)) {
    return;
  }
  if (!c.editor.in_vi_command_mode()) {
    c.buffer.move_to(c.buffer.step(c.buffer.point(), 1));
  }
  c.buffer.move_to(c.editor.line_at_point(c.buffer).end);
}

void move_by_screen_rows(Context& c, int rows) {
  const motion::Text text = c.buffer.characters();
  std::size_t at = c.buffer.point();
  for (int columns = c.editor.host().size().columns; columns > 0;) {
    const std::size_t next = rows < 0 ? text.previous(at) : text.next(at);
    if (next == at) {
      break;
    }
    columns -= text.charset.columns(c.buffer.text(between(at, next)));
    at = next;
  }
  c.buffer.move_to(at);
}

void search_character(Context& c, int count) {
  read_character(c.editor, [c, count](const std::string& character) mutable {
    // As far as there are such characters, the point follows them.
    for (int left = std::abs(count); left > 0; --left) {
      const auto found =
          motion::find(c.buffer.characters(), c.buffer.point(), character, count < 0 ? -1 : 1);
      if (!found) {
        c.ding();
        return;
      }
      c.buffer.move_to(*found);
    }
  });
}

void set_mark(Context& c) {
  if (!c.has_count) {
    c.buffer.set_mark(c.buffer.point());
  } else if (c.count >= 0 && static_cast<std::size_t>(c.count) <= c.buffer.size()) {
    c.buffer.set_mark(c.buffer.step(0, c.count));
  }
}

void exchange_point_and_mark(Context& c) {
  const std::size_t mark = c.buffer.mark();
  c.buffer.set_mark(c.buffer.point());
  c.buffer.move_to(mark);
  c.editor.activate_region();
}

// For terminals whose arrows send a prefix of their own, and then a letter.
void arrow_key_prefix(Context& c) {
  read_character(c.editor, [c](const std::string& letter) mutable {
    constexpr std::array commands{"previous-history", "next-history", "forward-char",
                                  "backward-char"};
    const std::size_t index = std::string_view("ABCDabcd").find(letter);
    c.editor.run(index == std::string_view::npos ? "" : commands.at(index % 4), c.argument());
  });
}

}  // namespace

void add_moving_commands(CommandTable& table) {
  table.add_all_for_fields({
      {"beginning-of-line", "Move to the start of the line.", beginning_of_line},
      {"end-of-line", "Move to the end of the line, or there take the suggestion.", end_of_line},
      {"forward-char", "Move forward a character, or at the end take the suggestion.",
       forward_char},
      {"backward-char", "Move back a character.",
       [](Context& c) { move_by_characters(c, -c.count); }},
      {"forward-byte", "Move forward a byte.", [](Context& c) { move_by_bytes(c, c.count); }},
      {"backward-byte", "Move back a byte.", [](Context& c) { move_by_bytes(c, -c.count); }},
      {"forward-word", "Move to the end of a word, or at the end take a word of the suggestion.",
       [](Context& c) { move_by(c, c.count, motion::word_end, motion::word_start); }},
      {"backward-word", "Move back to the start of a word.",
       [](Context& c) { move_by(c, -c.count, motion::word_end, motion::word_start); }},
      {"shell-forward-word", "Move to the end of a shell word.",
       [](Context& c) { move_by(c, c.count, motion::shell_word_end, motion::shell_word_start); }},
      {"shell-backward-word", "Move back to the start of a shell word.",
       [](Context& c) { move_by(c, -c.count, motion::shell_word_end, motion::shell_word_start); }},
      {"previous-screen-line", "Move to the same column of the row above.",
       [](Context& c) { move_by_screen_rows(c, -1); }},
      {"next-screen-line", "Move to the same column of the row below.",
       [](Context& c) { move_by_screen_rows(c, 1); }},
      {"character-search", "Read a character, and move forward to it.",
       [](Context& c) { search_character(c, c.count); }},
      {"character-search-backward", "Read a character, and move back to it.",
       [](Context& c) { search_character(c, -c.count); }},
      {"set-mark", "Set the mark at the point, or at the position that the argument gives.",
       set_mark},
      {"exchange-point-and-mark", "Swap the point and the mark.", exchange_point_and_mark},
  });
  table.add(
      {"arrow-key-prefix", "Read A, B, C or D, and act as that arrow key.", arrow_key_prefix});
}

}  // namespace hsh::editor
