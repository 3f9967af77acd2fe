#include "editor/vi/moving.hpp"

#include <algorithm>
#include <array>

#include "base/ascii.hpp"
#include "editor/editor.hpp"
#include "editor/vi/commands.hpp"
#include "editor/vi/state.hpp"

namespace hsh::editor {
namespace vi {
namespace {

struct MotionCommand {
  std::string_view name;
  // The motions that it makes: the one that its key names, or else the first.
  std::string_view keys;
  // Empty for a command that emacs mode defines.
  std::string_view summary;
};

constexpr auto motion_commands = std::to_array<MotionCommand>({
    {"backward-char", "h", ""},
    {"forward-char", "l", ""},
    {"beginning-of-line", "0", ""},
    {"end-of-line", "$", ""},
    {"backward-word", "b", ""},
    {"forward-word", "e", ""},
    {"vi-next-word", "wW", "Move to the next word (w) or big word (W)."},
    {"vi-prev-word", "bB", "Move back to the start of a word (b) or big word (B)."},
    {"vi-end-word", "eE", "Move to the end of a word (e) or big word (E)."},
    {"vi-forward-word", "w", "Move to the next word."},
    {"vi-forward-bigword", "W", "Move to the next big word."},
    {"vi-backward-word", "b", "Move back to the start of a word."},
    {"vi-backward-bigword", "B", "Move back to the start of a big word."},
    {"vi-end-bigword", "E", "Move to the end of a big word."},
    {"vi-fword", "w", "The same as vi-forward-word."},
    {"vi-fWord", "W", "The same as vi-forward-bigword."},
    {"vi-bword", "b", "The same as vi-backward-word."},
    {"vi-bWord", "B", "The same as vi-backward-bigword."},
    {"vi-eword", "e", "Move to the end of a word."},
    {"vi-eWord", "E", "The same as vi-end-bigword."},
    {"vi-first-print", "^", "Move to the first character that is not blank."},
    {"vi-back-to-indent", "^", "The same as vi-first-print."},
    {"vi-column", "|", "Move to the column that the count gives."},
    {"vi-match", "%", "Move to the matching bracket."},
    {"vi-char-search", "fFtT;,", "Move to a character (f, F) or up to it (t, T), or repeat (; ,)."},
    {"vi-goto-mark", "`", "Read a letter, and move to that mark."},
    {"shell-backward-word", "B", ""},
    {"shell-forward-word", "E", ""},
    {"vi-backward-word-end", "qQ", "Move back to the end of a word (ge) or big word (gE)."},
    {"vi-last-print", "z", "Move to the last character that is not blank."},
    {"vi-first-line", "g", "Move to the first line of a block, or the one that is counted."},
    {"previous-history", "k", ""},
    {"next-history", "j", ""},
    {"vi-fetch-history", "G", ""},
});

char motion_for(const MotionCommand& command, char key) {
  if (ascii::is_one_of(key, command.keys)) {
    return key;
  }
  return command.keys.size() == 2 && ascii::is_upper(key) ? command.keys[1] : command.keys[0];
}

std::optional<std::size_t>* mark_named(Editor& editor, const std::string& name) {
  auto& named_marks = editor.state<State>().named_marks;
  return ascii::is_lower(name.front())
             ? &named_marks.at(static_cast<std::size_t>(name.front() - 'a'))
             : nullptr;
}

void make_motion(Context& c, char key) {
  read_motion(c.editor, key, [c](const Motion& motion) mutable {
    const std::optional<std::size_t> target =
        target_in(c.editor, resolved(c.editor, motion), c.count);
    if (target) {
      c.buffer.move_to(*target);
    } else {
      c.ding();
    }
  });
}

void set_named_mark(Context& c) {
  read_character(c.editor, [c](const std::string& name) mutable {
    if (auto* mark = mark_named(c.editor, name)) {
      *mark = c.buffer.point();
    } else {
      c.ding();
    }
  });
}

}  // namespace

std::optional<char> motion_key(const Keystroke& key) {
  const auto* command = std::ranges::find_if(
      motion_commands, [&](const MotionCommand& each) { return key.binding.runs(each.name); });
  if (command == motion_commands.end()) {
    return std::nullopt;
  }
  return motion_for(*command, key.keys.back());
}

void read_motion(Editor& editor, char key, std::function<void(const Motion&)> then) {
  std::optional<Motion>& last_find = editor.state<State>().last_find;
  if (ascii::is_one_of(key, "fFtT`ia")) {
    read_character(editor, [&last_find, key, then = std::move(then)](const std::string& character) {
      if (character.front() == escape_key) {
        return;
      }
      const Motion motion{key, character};
      if (ascii::is_one_of(key, "fFtT")) {
        last_find = motion;
      }
      then(motion);
    });
  } else {
    then({key, {}});
  }
}

Motion resolved(const Editor& editor, const Motion& motion) {
  const std::optional<Motion>& last_find = editor.state<State>().last_find;
  if (!last_find || !ascii::is_one_of(motion.key, "fFtT;,")) {
    return motion;
  }
  // A letter's other case goes the other way.
  const auto reversed = static_cast<char>(last_find->key ^ 0x20);
  const char key = motion.key == ';' ? last_find->key : motion.key == ',' ? reversed : motion.key;
  return {key, last_find->character};
}

std::optional<std::size_t> target_in(Editor& editor, const Motion& motion, int count,
                                     bool for_operator) {
  const Buffer& buffer = editor.buffer();
  if (stays_on_line(motion)) {
    const Span line = editor.line_at_point(buffer);
    // To an operator's f and t, the line ends in a space.
    const bool adds_space = for_operator && motion.character == " " && ascii::is_lower(motion.key);
    const std::string spaced = adds_space ? std::string(buffer.text(line)) + ' ' : "";
    const std::optional<std::size_t> target =
        target_of({adds_space ? spaced : buffer.text(line), buffer.charset()},
                  buffer.point() - line.begin, motion, count);
    return target ? std::optional(line.begin + *target) : std::nullopt;
  }
  if (motion.key != '`') {
    return target_of(buffer.characters(), buffer.point(), motion, count);
  }
  if (motion.character == "`") {
    return buffer.mark();
  }
  const auto* mark = mark_named(editor, motion.character);
  if (mark == nullptr || !*mark) {
    return std::nullopt;
  }
  return buffer.boundary_at(**mark);
}

}  // namespace vi

void add_vi_motion_commands(CommandTable& table) {
  for (const vi::MotionCommand& command : vi::motion_commands) {
    if (!command.summary.empty()) {
      table.add_all({{command.name, command.summary, [&command](Context& c) {
                        vi::make_motion(c, vi::motion_for(command, c.key()));
                      }}});
    }
  }
  table.add({"vi-set-mark", "Read a letter, and set that mark at the point.", vi::set_named_mark});
}

}  // namespace hsh::editor
