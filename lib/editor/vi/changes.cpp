// The changes of vi that take no motion.

#include "editor/edit_state.hpp"
#include "editor/editor.hpp"
#include "editor/text/ascii.hpp"
#include "editor/vi/commands.hpp"
#include "editor/vi/insertion.hpp"

namespace hsh::editor {
namespace vi {
namespace {

void put(Context& context) {
  const int distance = ascii::is_upper(context.key()) ? 0 : 1;
  if (context.editor.kills().empty()) {
    context.buffer.move_to(context.buffer.step(context.buffer.point(), distance));
    context.editor.abort();
    return;
  }
  make_change(context, [distance](Context& c) {
    c.buffer.move_to(c.buffer.step(c.buffer.point(), distance));
    c.buffer.set_mark(c.buffer.point());
    c.buffer.insert(repeated(c.editor.kills().current(), c.count));
    c.buffer.move_to(c.buffer.step(c.buffer.point(), -1));
    c.editor.extend(c.editor.state<LastYank>().run);
  });
}

// The old character goes to the kill ring.
void exchange_character(Context& c, const std::string& character) {
  const Span span{c.buffer.point(), c.buffer.step(c.buffer.point(), 1)};
  c.copy(span.begin, span.end);
  c.buffer.replace(span, character);
}

void replace_characters(Context& c, const std::string& character) {
  if (c.buffer.at_end() || c.count <= 0) {
    return;
  }
  const Buffer::Group group(c.buffer);
  for (int left = c.count; left > 0 && !c.buffer.at_end(); --left) {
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
  for (int left = c.count; left > 0 && !c.buffer.at_end(); --left) {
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
