// What GNU readline's own commands are made of, which programs use for theirs.

#include <algorithm>
#include <utility>

#include "base/ascii.hpp"
#include "base/limits.hpp"
#include "compat/readline/input.hpp"
#include "compat/readline/library.hpp"
#include "editor/vi/motion.hpp"

using namespace hsh::compat;

int rl_maybe_save_line() {
  return entry([](Library& l) {
    if (!l.saved_line) {
      l.saved_line = {l.editor.text(), l.editor.buffer().changes()};
    }
  });
}

int rl_maybe_unsave_line() {
  return entry([](Library& l) {
    if (!l.saved_line) {
      l.editor.ding();
      return;
    }
    hsh::editor::Buffer& buffer = l.editor.buffer();
    buffer.exchange(*std::exchange(l.saved_line, std::nullopt));
    buffer.move_to(buffer.size());
  });
}

int rl_maybe_replace_line() {
  return entry([](Library& l) {
    if (const HIST_ENTRY* current = current_history();
        current != nullptr && l.editor.buffer().is_modified()) {
      free_history_entry(
          replace_history_entry(where_history(), l.editor.text().c_str(), current->data));
    }
  });
}

int rl_discard_argument() {
  rl_numeric_arg = 1;
  rl_explicit_arg = 0;
  return entry([](Library& l) {
    if (l.editor.is_in(hsh::editor::Mode::Kind::argument)) {
      l.editor.pop_mode();
    }
    l.display.message.reset();
    l.editor.ding();
  });
}

int rl_vi_check() {
  return entry([](Library& l) {
    if (hsh::editor::Buffer& buffer = l.editor.buffer(); buffer.at_end()) {
      buffer.move_to(buffer.step(buffer.point(), -1));
    }
  });
}

// An opening bracket has a positive number, and its partner the negative of that.
int rl_vi_bracktype(int character) {
  constexpr std::string_view brackets = "()[]{}";
  const auto* found = std::ranges::find(brackets, character);
  const auto index = static_cast<int>(found - brackets.begin());
  return found == brackets.end() ? 0 : (index / 2 + 1) * (index % 2 == 0 ? 1 : -1);
}

// Reads a motion, and leaves the point and the mark at the two ends of what it passes over.
int rl_vi_domove(int /*key*/, int* motion) {
  return entry(-1, [&](Library& l) {
    int key = key_for_command();
    int count = 0;
    for (; key >= (count > 0 ? '0' : '1') && key <= '9'; key = key_for_command()) {
      count = std::min(count * 10 + key - '0', hsh::limits::numeric_argument);
    }
    store(motion, key);
    hsh::editor::vi::Motion wanted{static_cast<char>(key), {}};
    if (hsh::ascii::is_one_of(wanted.key, "fFtT")) {
      wanted.character = static_cast<char>(key_for_command());
    } else if (!hsh::ascii::is_one_of(wanted.key, "hlwWbBeE0^$|%")) {
      return -1;
    }
    hsh::editor::Buffer& buffer = l.editor.buffer();
    const std::size_t start = buffer.point();
    const auto target = target_of(buffer.characters(), start, wanted, std::max(count, 1));
    if (!target) {
      return -1;
    }
    buffer.move_to(std::min(start, *target));
    buffer.set_mark(buffer.step(std::max(start, *target), is_inclusive(wanted) ? 1 : 0));
    return 0;
  });
}

void rl_vi_start_inserting(int key, int count, int /*sign*/) { rl_vi_insertion_mode(count, key); }

// NOLINTNEXTLINE(bugprone-reserved-identifier)
int _rl_find_next_mbchar(char* text, int start, int count, int skips_marks) {
  const std::string_view all = view_of(text);
  const hsh::Charset charset = hsh::Charset::of_locale();
  auto at = std::min(static_cast<std::size_t>(std::max(start, 0)), all.size());
  for (; count > 0 && at < all.size(); --count) {
    at = skips_marks != 0
             ? charset.next(all, at)
             : at + static_cast<std::size_t>(std::max(std::mblen(&all[at], all.size() - at), 1));
  }
  return static_cast<int>(at);
}
