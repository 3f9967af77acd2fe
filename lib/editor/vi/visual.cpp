// vi's visual mode: motions stretch a selection, and an operator then works on it.

#include <algorithm>
#include <memory>
#include <utility>

#include "base/ascii.hpp"
#include "base/limits.hpp"
#include "editor/editor.hpp"
#include "editor/vi/commands.hpp"
#include "editor/vi/insertion.hpp"
#include "editor/vi/moving.hpp"
#include "editor/vi/operators.hpp"
#include "editor/vi/registers.hpp"

namespace hsh::editor {
namespace vi {
namespace {

// A capital of the first four takes whole lines.
constexpr ModeBinding<Operator> visual_operators[] = {
    {'d', Operator::erase},    {'D', Operator::erase},    {'x', Operator::erase},
    {'X', Operator::erase},    {'c', Operator::change},   {'C', Operator::change},
    {'s', Operator::change},   {'S', Operator::change},   {'y', Operator::yank},
    {'Y', Operator::yank},     {'u', Operator::downcase}, {'U', Operator::upcase},
    {'~', Operator::swap_case}};

// Counts as Buffer::step moves: a letter with its accents is one.
int count_clusters(std::string_view text, Charset charset) {
  int count = 0;
  for (std::size_t at = 0; at < text.size(); at = charset.next(text, at)) {
    ++count;
  }
  return count;
}

class VisualMode final : public Mode {
 public:
  VisualMode(Context context, bool is_lines)
      : c_(std::move(context)), anchor_(c_.buffer.point()), is_lines_(is_lines) {
    c_.count = 1;
  }

  bool takes(Key key) const override {
    return is_count(key.ascii()) || ascii::is_one_of(key.ascii(), "oiaprJ\"") ||
           action_of({{}, {}, key}, visual_operators).has_value();
  }

  void press(Editor& editor, const Keystroke& key) override {
    const char letter = key.key.ascii();
    if (is_count(letter)) {
      count_ = std::min(count_ * 10 + (letter - '0'), limits::numeric_argument);
      return;
    }
    const int count = std::max(std::exchange(count_, 0), 1);
    const bool is_first_key = std::exchange(is_fresh_, false);
    if (const std::optional<Operator> op = action_of(key, visual_operators)) {
      is_lines_ = is_lines_ || (ascii::is_upper(letter) && letter != 'U');
      operate(*op);
    } else if (takes(key.key)) {
      run_own_key(letter, count);
    } else if (const std::optional<char> motion = motion_key(key)) {
      move(*motion, count);
    } else if (key.binding.runs("vi-visual-mode") || key.binding.runs("vi-visual-lines")) {
      change_kind(key.binding.runs("vi-visual-lines"), is_first_key);
    } else if (key.key.is_printing()) {
      editor.ding();
    } else {
      editor.pop_mode();
      if (key.key != escape_key) {
        editor.execute(key);
      }
    }
  }

  void show(const Editor& /*editor*/, View& view) const override { view.region = selection().span; }

 private:
  bool is_count(char key) const { return ascii::is_digit(key) && (key != '0' || count_ > 0); }

  Extent selection() const {
    const Span span = between(std::min(anchor_, c_.buffer.size()), c_.buffer.point());
    return is_lines_ ? whole_lines(c_, span) : Extent{{span.begin, c_.buffer.step(span.end, 1)}};
  }

  // vv opens the editor, as v does in bash.
  void change_kind(bool to_lines, bool is_first_key) {
    if (std::exchange(is_lines_, to_lines) != to_lines) {
      return;
    }
    c_.editor.pop_mode();
    if (is_first_key && !to_lines) {
      c_.editor.run("edit-and-execute-command");
    }
  }

  void move(char key, int count) {
    if (key == 'j' || key == 'k') {
      move_between_lines(c_.buffer, key == 'j' ? -count : count);
      c_.editor.keep_point_on_text();
      return;
    }
    read_motion(c_.editor, key, [this, count](const Motion& motion) {
      if (const auto target = target_in(c_.editor, resolved(c_.editor, motion), count)) {
        c_.buffer.move_to(*target);
        c_.editor.keep_point_on_text();
      } else {
        c_.ding();
      }
    });
  }

  void run_own_key(char key, int count) {
    if (key == 'o') {
      c_.buffer.move_to(std::exchange(anchor_, c_.buffer.point()));
    } else if (key == '"') {
      choose_register(c_);
    } else if (key == 'p') {
      put_over();
    } else if (key == 'r') {
      read_character(c_.editor, [this](const std::string& character) { fill_with(character); });
    } else if (key == 'J') {
      const Span span = selection().span;
      const auto lines = static_cast<int>(std::ranges::count(c_.buffer.text(span), '\n')) + 1;
      c_.editor.pop_mode();
      c_.buffer.move_to(span.begin);
      c_.editor.run("vi-join", {lines, true});
    } else {
      read_motion(c_.editor, key, [this, count](const Motion& object) { select(object, count); });
    }
  }

  void select(const Motion& object, int count) {
    const auto span = text_object(c_.buffer.characters(), c_.buffer.point(), object, count);
    if (!span || span->empty()) {
      c_.ding();
      return;
    }
    anchor_ = span->begin;
    c_.buffer.move_to(c_.buffer.step(span->end, -1));
  }

  // The change that `.` repeats takes as many characters or lines, from the point on.
  void operate(Operator op) {
    const Extent extent = selection();
    const std::string_view text = c_.buffer.text(extent.span);
    const bool is_lines = is_lines_;
    const auto size = is_lines ? static_cast<int>(std::ranges::count(text, '\n'))
                               : count_clusters(text, c_.buffer.charset());
    c_.editor.pop_mode();
    c_.buffer.move_to(extent.span.begin);
    make_change(c_, [op, is_lines, size, name = chosen_register(c_.editor)](Context& c) {
      const std::size_t point = c.buffer.point();
      const std::size_t last = target_in(c.editor, {'j', {}}, is_lines ? size : 0).value_or(point);
      operate_on(
          c, op,
          is_lines ? whole_lines(c, {point, last}) : Extent{{point, c.buffer.step(point, size)}},
          name);
    });
  }

  void put_over() {
    const std::optional<Register> content = read_register(c_.editor, chosen_register(c_.editor));
    if (!content) {
      c_.ding();
      return;
    }
    const Extent extent = selection();
    c_.editor.pop_mode();
    write_register(c_, '"', {std::string(c_.buffer.text(extent.span)), extent.is_lines}, false);
    c_.buffer.replace(extent.span, content->text);
    c_.buffer.move_to(c_.buffer.step(c_.buffer.point(), -1));
  }

  void fill_with(const std::string& character) {
    if (character.front() == escape_key) {
      return;
    }
    const Span span = selection().span;
    std::string filled;
    for (std::size_t at = span.begin; at < span.end; at = c_.buffer.step(at, 1)) {
      filled += c_.buffer.text()[at] == '\n' ? "\n" : character;
    }
    c_.editor.pop_mode();
    c_.buffer.replace(span, filled);
    c_.buffer.move_to(span.begin);
  }

  Context c_;
  // The end of the selection that motions leave alone.
  std::size_t anchor_;
  bool is_lines_;
  bool is_fresh_ = true;
  int count_ = 0;
};

}  // namespace
}  // namespace vi

void add_vi_visual_commands(CommandTable& table) {
  table.add_all({
      {"vi-visual-mode", "Select characters for an operator; again at once, open the editor.",
       [](Context& c) { c.editor.push_mode(std::make_unique<vi::VisualMode>(c, false)); }},
      {"vi-visual-lines", "Select whole lines for an operator.",
       [](Context& c) { c.editor.push_mode(std::make_unique<vi::VisualMode>(c, true)); }},
  });
}

}  // namespace hsh::editor
