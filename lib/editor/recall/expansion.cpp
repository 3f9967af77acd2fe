// Commands that bring parts of earlier entries into the line.

#include "history/expansion.hpp"

#include "editor/editor.hpp"
#include "editor/recall/commands.hpp"
#include "history/words.hpp"

namespace hsh::editor {
namespace {

// Where a run of yank-last-arg has got to.
struct LastArgument {
  CommandRun run;
  int word = 0;
  int entries_back = 0;
  int direction = 1;
  bool inserted = false;
};

// The expander keeps the last substitution and search, for :& and !??.
struct LineExpansion {
  history::Expander expander{history::ExpansionSettings::bash()};
};

// Inserts a word of the entry that is `entries_back` before the previous one.
bool insert_word(Context& c, int word, int entries_back) {
  HistoryCursor& cursor = c.editor.history_cursor();
  std::optional<history::Position> position = cursor.position();
  for (int left = entries_back; left >= 0 && position; --left) {
    position = cursor.step(*position, history::Direction::older);
  }
  const std::optional<std::string> text =
      position ? history::extract_words(cursor.text(*position), word, word) : std::nullopt;
  if (!text || text->empty()) {
    c.ding();
    return false;
  }
  c.buffer.set_mark(c.buffer.point());
  if (c.editor.in_vi_command_mode()) {
    c.editor.run("vi-append-mode");
    c.buffer.insert(" ");
  }
  // A word of one letter must not join the typing before it, since the next call undoes it.
  const Buffer::Group group(c.buffer);
  c.buffer.insert(*text);
  return true;
}

void yank_last_arg(Context& c) {
  auto& last = c.editor.state<LastArgument>();
  if (!c.editor.continues(last.run)) {
    last = {{}, c.has_count ? c.count : history::last_word, 0, 1, false};
  } else {
    if (last.inserted) {
      c.buffer.undo();
    }
    last.direction = c.count < 0 ? -last.direction : last.direction;
    last.entries_back = std::max(last.entries_back + last.direction, 0);
  }
  last.inserted = insert_word(c, last.word, last.entries_back);
  c.editor.extend(last.run);
}

// Expands the line up to `end`. False if it names what the history does not have.
bool expand_up_to(Context& c, std::size_t end) {
  history::Expander& expander = c.editor.state<LineExpansion>().expander;
  expander.settings.charset = c.editor.charset();
  const history::Expansion expansion =
      expander.expand(c.editor.history_cursor(), c.buffer.text({0, end}));
  if (expansion.kind == history::Expansion::Kind::error) {
    return false;
  }
  if (expansion.kind != history::Expansion::Kind::unchanged) {
    c.buffer.replace({0, end}, expansion.text);
  }
  return true;
}

void history_expand_line(Context& c) {
  if (!expand_up_to(c, c.buffer.size())) {
    c.ding();
  }
}

// The space is typed whatever happens: a `!` may mean something else to the program.
void magic_space(Context& c) {
  expand_up_to(c, c.buffer.point());
  c.buffer.insert(" ");
}

}  // namespace

void add_expansion_commands(CommandTable& table) {
  table.add_all({
      {"yank-last-arg", "Insert the last word of the previous entry; again, of the one before.",
       yank_last_arg},
      {"insert-last-argument", "The same as yank-last-arg.", yank_last_arg},
      {"yank-nth-arg", "Insert the previous entry's first argument, or the one that is numbered.",
       [](Context& c) { insert_word(c, c.count, 0); }},
      {"vi-yank-arg", "Append the previous entry's last word, or the one that is counted.",
       [](Context& c) { insert_word(c, c.has_count ? c.count - 1 : history::last_word, 0); }},
      {"history-expand-line", "Do history expansion on the line.", history_expand_line},
      {"magic-space", "Do history expansion up to the point, and insert a space.", magic_space},
  });
}

}  // namespace hsh::editor
