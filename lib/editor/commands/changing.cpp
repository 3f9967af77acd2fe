#include <algorithm>
#include <cstdlib>
#include <utility>

#include "base/ascii.hpp"
#include "editor/commands/commands.hpp"
#include "editor/completion/files.hpp"
#include "editor/edit_state.hpp"
#include "editor/editor.hpp"
#include "editor/vi/insertion.hpp"
#include "editor/vi/state.hpp"

namespace hsh::editor {
namespace {

// A field is always in insert mode.
bool is_overwriting(const Context& c) {
  return c.is_on_line() && c.editor.state<OverwriteMode>().is_on;
}

bool is_in_vi_replace_mode(const Context& c) {
  return c.is_on_line() && c.editor.state<vi::State>().overwritten;
}

void self_insert(Context& c) {
  if (c.count <= 0) {
    return;
  }
  const std::string text = repeated(c.character(), c.count);
  if (is_in_vi_replace_mode(c)) {
    vi::overstrike(c);
  } else if (is_overwriting(c)) {
    c.buffer.replace({c.buffer.point(), c.buffer.step(c.buffer.point(), c.count)}, text);
  } else {
    c.buffer.insert(text);
    if (c.bound != nullptr) {
      c.buffer.type(c.editor.take_text(*c.bound));
    }
  }
  if (c.editor.settings().blink_matching_paren && c.is_on_line() &&
      ascii::is_one_of(c.key(), ")]}")) {
    c.editor.blink_bracket();
  }
}

// With a negative count, that many characters are quoted, one after another.
void quoted_insert(Context& c) {
  read_quoted_character(c.editor, [c](const std::string& character) mutable {
    c.buffer.insert(repeated(character, c.count < 0 ? 1 : c.count));
    if (++c.count < 0) {
      quoted_insert(c);
    }
  });
}

void paste(Context& c) {
  read_paste(c.editor, [c](const std::string& text) mutable {
    const std::size_t start = c.buffer.point();
    c.buffer.insert(text);
    c.buffer.set_mark(start);
    c.editor.activate_region();
  });
}

void rub_out_in_overwrite_mode(Context& c, int count) {
  const Span span{c.buffer.step(c.buffer.point(), -count), c.buffer.point()};
  if (count > 1 || c.has_count) {
    c.copy(span.end, span.begin);
  }
  const auto columns = static_cast<std::size_t>(c.buffer.charset().columns(c.buffer.text(span)));
  c.buffer.replace(span, std::string(c.buffer.at_end() ? 0 : columns, ' '));
  c.buffer.move_to(span.begin);
}

// Backward if `count` is negative. With an argument, the text is killed.
void delete_characters(Context& c, int count) {
  const std::size_t from = c.buffer.point();
  const std::size_t to = c.buffer.step(from, count);
  if (to == from) {
    c.ding();
  } else if (count < 0 && is_in_vi_replace_mode(c)) {
    vi::take_back_overstrike(c);
  } else if (count < 0 && is_overwriting(c)) {
    rub_out_in_overwrite_mode(c, -count);
  } else if (std::abs(count) > 1 || c.has_count) {
    c.kill(from, to);
  } else {
    c.buffer.erase(between(from, to));
  }
}

void delete_horizontal_space(Context& c) {
  const motion::Text text = c.buffer.characters();
  const auto is_blank = [&](std::size_t at) { return ascii::is_blank(text.bytes[at]); };
  const Span span{text.skip_back(c.buffer.point(), is_blank),
                  text.skip(c.buffer.point(), is_blank)};
  if (!span.empty()) {
    c.buffer.erase(span);
  }
}

void transpose_chars(Context& c) {
  Buffer& buffer = c.buffer;
  if (c.count == 0) {
    return;
  }
  if (buffer.point() == 0 || buffer.step(0, 1) == buffer.size()) {
    c.ding();
    return;
  }
  const std::size_t end = buffer.at_end() ? buffer.step(buffer.point(), -1) : buffer.point();
  const Span dragged{buffer.step(end, -1), end};
  const int count = buffer.at_end() ? 1 : std::max(c.count, 0);
  const std::string character(buffer.text(dragged));
  const Buffer::Group group(buffer);
  buffer.erase(dragged);
  buffer.move_to(buffer.step(dragged.begin, count));
  buffer.insert(character);
}

void transpose(Context& c, motion::Motion end_of, motion::Motion start_of) {
  const motion::Text text = c.buffer.characters();
  if (c.count == 0) {
    return;
  }
  Span second;
  second.end = motion::repeat(text, c.buffer.point(), c.count, end_of, start_of);
  second.begin = start_of(text, second.end);
  Span first;
  first.begin = motion::repeat(text, second.begin, -c.count, end_of, start_of);
  first.end = end_of(text, first.begin);
  if (first.begin == second.begin || second.begin < first.end) {
    c.ding();
    return;
  }
  const std::string one(c.buffer.text(first));
  const std::string other(c.buffer.text(second));
  const Buffer::Group group(c.buffer);
  c.buffer.replace(second, one);
  c.buffer.replace(first, other);
  c.buffer.move_to(second.end);
}

enum class LetterCase { upper, lower, capital };

void change_case(Context& c, LetterCase wanted) {
  const motion::Text text = c.buffer.characters();
  const Span span = between(c.buffer.point(), motion::repeat(text, c.buffer.point(), c.count,
                                                             motion::word_end, motion::word_start));
  if (span.empty()) {
    return;
  }
  std::string changed;
  bool in_word = false;
  for (std::size_t at = span.begin; at < span.end;) {
    const Character letter = text.charset.decode(text.bytes, at);
    const bool is_letter = text.charset.is_alphanumeric(letter);
    if (!is_letter) {
      changed += text.bytes.substr(at, letter.size);
    } else if (wanted == LetterCase::upper || (wanted == LetterCase::capital && !in_word)) {
      changed += text.charset.encode(text.charset.to_upper(letter.code));
    } else {
      changed += text.charset.encode(text.charset.to_lower(letter.code));
    }
    in_word = is_letter;
    at += letter.size;
  }
  c.buffer.replace(span, changed);
}

void overwrite_mode(Context& c) {
  bool& overwriting = c.editor.state<OverwriteMode>().is_on;
  overwriting = c.has_count ? c.count > 0 : !overwriting;
}

void insert_comment(Context& c) {
  const std::string& comment = c.editor.settings().comment_begin;
  if (c.has_count && c.buffer.text().starts_with(comment)) {
    c.buffer.erase({0, comment.size()});
  } else {
    // Every line of a block is made a comment, or the later ones would still run.
    std::string commented = comment;
    for (const char byte : c.buffer.text()) {
      commented += byte;
      commented += byte == '\n' ? comment : "";
    }
    c.buffer.replace({0, c.buffer.size()}, commented);
  }
  c.accept();
}

void tilde_expand(Context& c) {
  const motion::Text text = c.buffer.characters();
  const auto in_word = [&](std::size_t at) { return !text.is_space(at); };
  std::size_t start = text.skip_back(c.buffer.point(), in_word);
  if (text.bytes.substr(c.buffer.point()).starts_with('~')) {
    start = c.buffer.point();
  }
  const Span word{start, text.skip(start, in_word)};
  if (c.buffer.text(word).starts_with('~')) {
    c.buffer.replace(word, expand_tilde(c.buffer.text(word)));
  }
}

void undo_or_redo(Context& c, bool (Buffer::*step)()) {
  for (int left = c.count; left > 0; --left) {
    if (!(c.buffer.*step)()) {
      c.ding();
      return;
    }
  }
}

void revert_line(Context& c) {
  if (!c.buffer.is_modified()) {
    c.ding();
    return;
  }
  const std::size_t stop = std::exchange(c.editor.state<RevertStop>().undo_length, {}).value_or(0);
  c.buffer.undo_back_to(stop < c.buffer.changes().size() ? stop : 0);
  if (c.editor.in_vi_mode()) {
    c.buffer.move_to(0);
    c.buffer.set_mark(0);
  }
}

}  // namespace

void add_changing_commands(CommandTable& table) {
  table.add_all_for_fields({
      {"self-insert", "Insert the character typed.", self_insert},
      {"quoted-insert", "Insert the next character, whatever it is bound to.", quoted_insert},
      {"tab-insert", "Insert a tab.", [](Context& c) { c.buffer.insert(repeated("\t", c.count)); }},
      {"bracketed-paste-begin", "Insert a paste as text, without running any of its keys.", paste},
      {"delete-char", "Delete the character at the point. With an argument, kill.",
       [](Context& c) { delete_characters(c, c.count); }},
      {"backward-delete-char", "Delete the character before the point. With an argument, kill.",
       [](Context& c) { delete_characters(c, -c.count); }},
      {"forward-backward-delete-char",
       "Delete the character at the point, or at the end of the line the one before.",
       [](Context& c) { delete_characters(c, c.buffer.at_end() ? -c.count : c.count); }},
      {"delete-horizontal-space", "Delete the spaces and tabs around the point.",
       delete_horizontal_space},
      {"transpose-chars", "Drag the character before the point over the next.", transpose_chars},
      {"transpose-words", "Drag the word before the point past the next.",
       [](Context& c) { transpose(c, motion::word_end, motion::word_start); }},
      {"shell-transpose-words", "Drag the shell word before the point past the next.",
       [](Context& c) { transpose(c, motion::shell_word_end, motion::shell_word_start); }},
      {"upcase-word", "Put the rest of the word in upper case.",
       [](Context& c) { change_case(c, LetterCase::upper); }},
      {"downcase-word", "Put the rest of the word in lower case.",
       [](Context& c) { change_case(c, LetterCase::lower); }},
      {"capitalize-word", "Capitalize the rest of the word.",
       [](Context& c) { change_case(c, LetterCase::capital); }},
      {"tilde-expand", "Replace the tilde that starts the word by a home directory.", tilde_expand},
      {"undo", "Undo the last change to this line.",
       [](Context& c) { undo_or_redo(c, &Buffer::undo); }},
      {"redo", "Make the change that was last undone again.",
       [](Context& c) { undo_or_redo(c, &Buffer::redo); }},
  });
  table.add_all({
      {"overwrite-mode", "Switch between inserting and overwriting, for this line.",
       overwrite_mode},
      {"insert-comment", "Make the line a comment and accept it. With an argument, toggle.",
       insert_comment},
      {"revert-line", "Undo all changes to this line.", revert_line},
  });
}

void add_changing_hooks(Hooks& hooks) {
  hooks.line_begun.push_back([](Editor& editor) {
    editor.state<OverwriteMode>() = {};
    editor.state<RevertStop>() = {};
  });
}

}  // namespace hsh::editor
