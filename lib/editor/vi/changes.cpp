// The changes of vi that take no motion.

#include "base/ascii.hpp"
#include "editor/edit_state.hpp"
#include "editor/editor.hpp"
#include "editor/vi/commands.hpp"
#include "editor/vi/insertion.hpp"
#include "editor/vi/moving.hpp"
#include "editor/vi/registers.hpp"

namespace hsh::editor {
namespace vi {
namespace {

void put_lines(Context& c, const std::string& lines, bool is_after) {
  const Span line = motion::line_around(c.buffer.characters(), c.buffer.point());
  c.buffer.move_to(is_after ? line.end : line.begin);
  c.buffer.insert(repeated(is_after ? '\n' + lines : lines + '\n', c.count));
  c.buffer.move_to(is_after ? line.end + 1 : line.begin);
  c.buffer.move_to(target_in(c.editor, {'^', {}}, 1).value_or(0));
}

void put(Context& context) {
  const int distance = ascii::is_upper(context.key()) ? 0 : 1;
  const char name = chosen_register(context.editor);
  if (!read_register(context.editor, name)) {
    context.buffer.move_to(context.buffer.step(context.buffer.point(), name == '"' ? distance : 0));
    context.editor.abort();
    return;
  }
  make_change(context, [distance, name](Context& c) {
    const Register content = read_register(c.editor, name).value_or(Register{});
    if (content.is_lines) {
      put_lines(c, content.text, distance > 0);
      return;
    }
    c.buffer.move_to(target_in(c.editor, {'l', {}}, distance).value_or(0));
    c.buffer.set_mark(c.buffer.point());
    c.buffer.insert(repeated(content.text, c.count));
    c.buffer.move_to(c.buffer.step(c.buffer.point(), -1));
    c.editor.extend(c.editor.state<LastYank>().run);
  });
}

// Unless `exactly`, one blank takes the place of the next line's indentation.
void join_lines(Context& c, bool exactly) {
  const Buffer::Group group(c.buffer);
  for (int left = std::max(c.count - 1, 1); left > 0; --left) {
    const std::string& text = c.buffer.text();
    const Span line = motion::line_around(c.buffer.characters(), c.buffer.point());
    if (line.end == text.size()) {
      c.ding();
      return;
    }
    const std::size_t next =
        exactly ? line.end + 1 : std::min(text.find_first_not_of(" \t", line.end + 1), text.size());
    const bool needs_blank = !exactly && !line.empty() && !ascii::is_blank(text[line.end - 1]);
    c.buffer.replace({line.end, next}, needs_blank ? " " : "");
    c.buffer.move_to(line.end);
  }
}

// The old character goes to the kill ring.
void exchange_character(Context& c, const std::string& character) {
  const Span span{c.buffer.point(), c.buffer.step(c.buffer.point(), 1)};
  c.copy(span.begin, span.end);
  c.buffer.replace(span, character);
}

bool is_at_line_end(const Context& c) {
  return c.buffer.at_end() ||
         (c.editor.settings().block_editing && c.buffer.text()[c.buffer.point()] == '\n');
}

void replace_characters(Context& c, const std::string& character) {
  if (is_at_line_end(c) || c.count <= 0) {
    return;
  }
  const Buffer::Group group(c.buffer);
  for (int left = c.count; left > 0 && !is_at_line_end(c); --left) {
    exchange_character(c, character);
  }
  c.buffer.move_to(c.buffer.step(c.buffer.point(), -1));
}

void change_char(Context& context) {
  read_character(context.editor, [context](const std::string& character) mutable {
    if (character.front() != escape_key) {
      make_change(context, [character](Context& c) { replace_characters(c, character); });
    }
  });
}

void swap_case(Context& c) {
  const Charset charset = c.buffer.charset();
  for (int left = c.count; left > 0 && !is_at_line_end(c); --left) {
    const std::size_t at = c.buffer.point();
    const Character letter = charset.decode(c.buffer.text(), at);
    const char32_t lower = charset.to_lower(letter.code);
    const char32_t other = lower != letter.code ? lower : charset.to_upper(letter.code);
    if (letter.valid && other != letter.code) {
      const std::string_view accents = c.buffer.text({at + letter.size, c.buffer.step(at, 1)});
      exchange_character(c, charset.encode(other).append(accents));
    }
    c.buffer.move_to(c.buffer.step(at, 1));
    c.editor.keep_point_on_text();
  }
}

// Completion works on the whole of the big word at the point.
void complete_word(Context& c) {
  const motion::Text text = c.buffer.characters();
  c.buffer.move_to(text.skip(c.buffer.point(), [&](std::size_t at) { return !text.is_space(at); }));
  if (c.key() == '=') {
    c.editor.run("possible-completions");
    return;
  }
  start_insertion(c);
  c.editor.run(c.key() == '*' ? "insert-completions" : "complete");
}

void expand_tilde_and_insert(Context& c) {
  c.editor.run("tilde-expand");
  start_insertion(c);
}

}  // namespace
}  // namespace vi

void add_vi_change_commands(CommandTable& table) {
  table.add_all({
      {"vi-put", "Insert the last kill after the point (p), or before it (P).", vi::put},
      {"vi-join", "Join the next line of a block to this one, with a blank between them.",
       [](Context& c) { vi::make_change(c, [](Context& each) { vi::join_lines(each, false); }); }},
      {"vi-join-exactly", "Join the next line of a block to this one, as it is.",
       [](Context& c) { vi::make_change(c, [](Context& each) { vi::join_lines(each, true); }); }},
      {"vi-change-char", "Read a character, and put it in place of the one at the point.",
       vi::change_char},
      {"vi-change-case", "Swap the case of the character at the point, and move on.",
       [](Context& c) { vi::make_change(c, vi::swap_case); }},
      {"vi-complete", "Complete the word (\\), list its completions (=) or insert them all (*).",
       vi::complete_word},
      {"vi-tilde-expand", "Expand the word's tilde, and insert.", vi::expand_tilde_and_insert},
  });
}

}  // namespace hsh::editor
