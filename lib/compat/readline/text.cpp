// Changing the line, undo and the mark.

#include <algorithm>
#include <cctype>

#include "compat/readline/library.hpp"

namespace hsh::compat {
namespace {

std::size_t offset_in_line(int number) {
  return std::min(static_cast<std::size_t>(std::max(number, 0)), library().editor.text().size());
}

editor::Span span_in_line(int start, int end) {
  return editor::between(offset_in_line(start), offset_in_line(end));
}

}  // namespace
}  // namespace hsh::compat

using namespace hsh::compat;

int rl_insert_text(const char* text) {
  return entry(0, [&](Library& l) {
    l.editor.buffer().insert(view_of(text));
    return static_cast<int>(view_of(text).size());
  });
}

// Moving the point is left to the caller.
int rl_delete_text(int start, int end) {
  return entry(0, [&](Library& l) {
    const std::size_t point = l.editor.point();
    const hsh::editor::Span span = span_in_line(start, end);
    l.editor.buffer().erase(span);
    l.editor.buffer().move_to(point);
    return static_cast<int>(span.size());
  });
}

int rl_kill_text(int start, int end) {
  return entry([&](Library& l) {
    const std::size_t point = l.editor.point();
    hsh::editor::Context context{l.editor, l.editor.buffer(), 1, false, {}, {}};
    context.kill(offset_in_line(start), offset_in_line(end));
    l.editor.buffer().move_to(point);
  });
}

char* rl_copy_text(int start, int end) {
  return entry<char*>(nullptr, [&](Library& l) {
    return duplicate(l.editor.buffer().text(span_in_line(start, end)));
  });
}

void rl_replace_line(const char* text, int clear_undo) {
  // The program may have set the point for the new text already.
  const int point = rl_point;
  entry([&](Library& l) {
    hsh::editor::check_line_size(view_of(text).size());
    l.editor.buffer().overwrite(view_of(text));
    l.editor.buffer().move_to(offset_in_line(point));
    if (clear_undo != 0) {
      l.editor.buffer().clear_undo_list();
    }
  });
  rl_line_buffer[rl_end] = '\0';
}

void rl_extend_line_buffer(int size) {
  error_of([&] { reserve_line(static_cast<std::size_t>(std::max(size, 0))); });
}

int rl_begin_undo_group() {
  return entry([](Library& l) { l.editor.buffer().start_group(); });
}

int rl_end_undo_group() {
  return entry([](Library& l) { l.editor.buffer().end_group(); });
}

// The program may be halfway through changing the line, so its variables for that are left alone.
void rl_add_undo(undo_code what, int start, int end, char* text) {
  error_of([&] {
    using Kind = hsh::editor::Change::Kind;
    hsh::editor::Change change;
    change.at = static_cast<std::size_t>(std::max(start, 0));
    if (what == UNDO_INSERT) {
      change.inserted = static_cast<std::size_t>(std::max(end, start) - start);
    } else if (what == UNDO_DELETE) {
      change.removed = view_of(text);
    } else {
      change.kind = what == UNDO_BEGIN ? Kind::group_start : Kind::group_end;
    }
    Library& l = library();
    l.undo_list.absorb(l.editor.buffer());
    l.editor.buffer().record(change);
    l.undo_list.publish(l.editor.buffer());
  });
  std::free(text);
}

int rl_modifying(int start, int end) {
  return entry([&](Library& l) {
    const hsh::editor::Span span = span_in_line(start, end);
    l.editor.buffer().record({hsh::editor::Change::Kind::replacement, span.begin,
                              std::string(l.editor.buffer().text(span)), span.size()});
  });
}

int rl_do_undo() {
  return entry(0, [](Library& l) { return l.editor.buffer().undo() ? 1 : 0; });
}

void rl_free_undo_list() {
  library().editor.buffer().clear_undo_list();
  library().undo_list.publish(library().editor.buffer());
}

void rl_activate_mark() { library().editor.activate_region(); }

void rl_deactivate_mark() { library().editor.deactivate_region(); }

int rl_mark_active_p() { return library().editor.is_region_active() ? 1 : 0; }

void rl_keep_mark_active() {
  if (library().editor.is_region_active()) {
    rl_activate_mark();
  }
}

void rl_free(void* memory) { std::free(memory); }

int rl_alphabetic(int character) {
  return character >= 0 && character <= 0xff && std::isalnum(character) != 0 ? 1 : 0;
}

void rl_clear_history() {
  clear_history();
  entry([](Library& l) {
    l.editor.history_cursor().go_to(hsh::history::present, l.editor.buffer());
    l.editor.history_cursor().start_line(true);
  });
}
