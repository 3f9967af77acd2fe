#include <algorithm>

#include "editor/commands/commands.hpp"
#include "editor/edit_state.hpp"
#include "editor/editor.hpp"

namespace hsh::editor {
namespace {

// In emacs mode, a kill leaves the mark where the text was.
void kill_to(Context& c, std::size_t target) {
  c.kill(c.buffer.point(), target);
  if (!c.editor.in_vi_mode()) {
    c.buffer.set_mark(c.buffer.point());
  }
}

void kill_back_to(Context& c, std::size_t target) {
  if (c.buffer.point() == 0) {
    c.ding();
  } else {
    kill_to(c, target);
  }
}

// At the edge of a block's line, it is the newline that is killed.
void kill_line(Context& c, int direction) {
  const Span line = c.editor.line_at_point(c.buffer);
  if (direction < 0) {
    kill_back_to(c, std::min(line.begin, c.buffer.step(c.buffer.point(), -1)));
  } else if (!c.buffer.at_end()) {
    kill_to(c, std::max(line.end, c.buffer.step(c.buffer.point(), 1)));
  } else if (!c.editor.in_vi_mode()) {
    c.buffer.set_mark(c.buffer.point());
  }
}

void kill_whole_line(Context& c) {
  c.buffer.move_to(0);
  kill_to(c, c.buffer.size());
}

void kill_words(Context& c, int count, motion::Motion forward, motion::Motion backward) {
  const std::size_t target =
      motion::repeat(c.buffer.characters(), c.buffer.point(), count, forward, backward);
  if (target != c.buffer.point()) {
    kill_to(c, target);
  } else if (!c.editor.in_vi_mode()) {
    c.buffer.set_mark(target);
  }
}

void rub_out(Context& c, motion::Motion start) {
  kill_back_to(c, motion::repeat(c.buffer.characters(), c.buffer.point(), std::max(c.count, 1),
                                 start, start));
}

void copy_words(Context& c, int count) {
  const motion::Text text = c.buffer.characters();
  const std::size_t far =
      motion::repeat(text, c.buffer.point(), count, motion::word_end, motion::word_start);
  const std::size_t near = motion::repeat(text, far, -count, motion::word_end, motion::word_start);
  c.copy(near, far);
}

// In a field it only rings the bell, since Editor::abort would end the field too.
void fail_to_yank(Context& c) {
  if (c.is_on_line()) {
    c.editor.abort();
  } else {
    c.ding();
  }
}

void yank(Context& c) {
  if (c.editor.kills().empty()) {
    fail_to_yank(c);
    return;
  }
  c.buffer.set_mark(c.buffer.point());
  c.buffer.insert(c.editor.kills().current());
  c.editor.extend(c.editor.state<LastYank>().run);
}

// vi leaves the point on the last character of what it puts.
void yank_pop(Context& c, bool after_put) {
  KillRing& kills = c.editor.kills();
  const std::size_t end = c.buffer.step(c.buffer.point(), after_put ? 1 : 0);
  if (!c.editor.continues(c.editor.state<LastYank>().run) || kills.empty() ||
      !c.buffer.text({0, end}).ends_with(kills.current())) {
    fail_to_yank(c);
    return;
  }
  c.buffer.erase({end - kills.current().size(), end});
  kills.rotate();
  yank(c);
  if (after_put) {
    c.buffer.move_to(c.buffer.step(c.buffer.point(), -1));
  }
}

}  // namespace

void add_killing_commands(CommandTable& table) {
  table.add_all_for_fields({
      {"kill-line", "Kill to the end of the line.", [](Context& c) { kill_line(c, c.count); }},
      {"backward-kill-line", "Kill back to the start of the line.",
       [](Context& c) { kill_line(c, c.count < 0 ? 1 : -1); }},
      {"unix-line-discard", "Kill back to the start of the line, whatever the argument.",
       [](Context& c) { kill_back_to(c, 0); }},
      {"kill-whole-line", "Kill the whole line.", kill_whole_line},
      {"kill-word", "Kill to the end of the word.",
       [](Context& c) { kill_words(c, c.count, motion::word_end, motion::word_start); }},
      {"backward-kill-word", "Kill back to the start of the word.",
       [](Context& c) { kill_words(c, -c.count, motion::word_end, motion::word_start); }},
      {"shell-kill-word", "Kill to the end of the shell word.",
       [](Context& c) {
         kill_words(c, c.count, motion::shell_word_end, motion::shell_word_start);
       }},
      {"shell-backward-kill-word", "Kill back to the start of the shell word.",
       [](Context& c) {
         kill_words(c, -c.count, motion::shell_word_end, motion::shell_word_start);
       }},
      {"unix-word-rubout", "Kill back to white space.",
       [](Context& c) { rub_out(c, motion::field_start); }},
      {"unix-filename-rubout", "Kill back to white space or a slash.",
       [](Context& c) { rub_out(c, motion::component_start); }},
      {"kill-region", "Kill the text between the point and the mark.",
       [](Context& c) { c.kill(c.buffer.point(), c.buffer.mark()); }},
      {"copy-region-as-kill", "Copy the text between the point and the mark to the kill ring.",
       [](Context& c) { c.copy(c.buffer.point(), c.buffer.mark()); }},
      {"copy-forward-word", "Copy the word at or after the point to the kill ring.",
       [](Context& c) { copy_words(c, c.count); }},
      {"copy-backward-word", "Copy the word before the point to the kill ring.",
       [](Context& c) { copy_words(c, -c.count); }},
      {"yank", "Insert the last kill.", yank},
      {"yank-pop", "After a yank, replace its text by the kill before.",
       [](Context& c) { yank_pop(c, false); }},
      {"vi-yank-pop", "After vi-put, replace its text by the kill before.",
       [](Context& c) { yank_pop(c, true); }},
  });
}

}  // namespace hsh::editor
