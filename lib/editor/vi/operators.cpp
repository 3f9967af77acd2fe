// [count] operator [count] motion

#include <algorithm>
#include <memory>

#include "base/limits.hpp"
#include "editor/editor.hpp"
#include "editor/text/ascii.hpp"
#include "editor/text/command_error.hpp"
#include "editor/vi/commands.hpp"
#include "editor/vi/insertion.hpp"
#include "editor/vi/moving.hpp"
#include "editor/vi/state.hpp"

namespace hsh::editor {
namespace vi {
namespace {

enum class Operator { erase, change, yank };

// Stands for the motion of dd, cc and yy.
constexpr char whole_line = '_';

// Where an operator's motion leads. To f and t, the line ends in a space.
std::optional<std::size_t> reach(Context& c, const Motion& motion) {
  if (motion.character != " " || !ascii::is_one_of(motion.key, "ft")) {
    return target_in(c.editor, motion, c.count);
  }
  return target_of({c.buffer.text() + ' ', c.buffer.charset()}, c.buffer.point(), motion, c.count);
}

// The text that an operator works on. A change goes ahead even if its motion leads nowhere.
std::optional<Span> extent(Context& c, Operator op, const Motion& motion, bool inclusive) {
  const motion::Text text = c.buffer.characters();
  const std::size_t point = c.buffer.point();
  if (motion.key == whole_line) {
    return Span{0, text.size()};
  }
  if (motion.key == 'i' || motion.key == 'a') {
    return text_object(text, point, motion, c.count);
  }
  const std::size_t target = reach(c, motion).value_or(point);
  if (target == point && op != Operator::change) {
    return std::nullopt;
  }
  Span span = between(point, target);
  if (inclusive && target >= point) {
    span.end = text.next(span.end);
  }
  // cw leaves the space after the word.
  if (op == Operator::change && ascii::lower(motion.key) == 'w' && span.end < text.size()) {
    span.end = std::max(text.skip_back(span.end, [&](std::size_t at) { return text.is_space(at); }),
                        text.next(span.begin));
  }
  return span;
}

void operate(Context& c, Operator op, const Motion& named) {
  const Motion motion = resolved(c.editor, named);
  const std::optional<Span> span = extent(c, op, motion, is_inclusive(named));
  if (!span || (span->empty() && op != Operator::change)) {
    c.ding();
    return;
  }
  const auto erase = [&] {
    // A repeated change leaves the kill ring alone, as in GNU readline.
    if (op == Operator::change && c.editor.state<State>().repeating) {
      c.buffer.erase(*span);
    } else if (!span->empty()) {
      c.kill(span->begin, span->end);
    }
    c.buffer.move_to(span->begin);
  };
  if (op == Operator::change) {
    start_insertion(c, erase);
  } else if (op == Operator::erase) {
    erase();
  } else {
    c.copy(span->begin, span->end);
  }
}

void make_operation(Context& context, Operator op, const Motion& motion) {
  make_change(context, [op, motion](Context& c) { operate(c, op, motion); });
}

// Reads the count and the motion after an operator.
class OperatorMode final : public Mode {
 public:
  OperatorMode(Context context, Operator op) : context_(std::move(context)), op_(op) {}

  Kind kind() const override { return Kind::vi_motion; }

  bool takes(Key key) const override {
    return is_count(key.ascii()) || key == context_.key() || key == 'i' || key == 'a';
  }

  void press(Editor& editor, const Keystroke& key) override {
    const char first = key.key.ascii();
    if (is_count(first)) {
      count_ = count_ * 10 + (first - '0');
      if (count_ * std::abs(context_.count) > limits::numeric_argument) {
        throw CommandError("a count may not be more than " +
                           std::to_string(limits::numeric_argument));
      }
      return;
    }
    editor.pop_mode();
    std::optional<char> name = motion_key(key);
    if (takes(key.key)) {
      name = key.key == context_.key() ? whole_line : first;
    }
    if (!name) {
      editor.ding();
      // A paste is text, here too.
      if (key.binding.runs("bracketed-paste-begin")) {
        editor.execute(key);
      }
      return;
    }
    context_.count *= static_cast<int>(std::max<long>(count_, 1));
    read_motion(editor, *name, [c = context_, op = op_](const Motion& motion) mutable {
      make_operation(c, op, motion);
    });
  }

 private:
  bool is_count(char key) const { return ascii::is_digit(key) && (key != '0' || count_ > 0); }

  Context context_;
  Operator op_;
  long count_ = 0;
};

// A capital letter works to the end of the line.
void start_operator(Context& c, Operator op) {
  if (ascii::is_upper(c.key())) {
    make_operation(c, op, {'$', {}});
  } else {
    c.editor.push_mode(std::make_unique<OperatorMode>(c, op));
  }
}

void substitute(Context& c) {
  make_operation(c, Operator::change, {ascii::is_upper(c.key()) ? whole_line : 'l', {}});
}

}  // namespace
}  // namespace vi

void add_vi_operator_commands(CommandTable& table) {
  using vi::Operator;
  table.add_all({
      {"vi-delete-to", "Kill over a motion or text object (d), or to the end (D).",
       [](Context& c) { vi::start_operator(c, Operator::erase); }},
      {"vi-change-to", "Change over a motion or text object (c), or to the end (C).",
       [](Context& c) { vi::start_operator(c, Operator::change); }},
      {"vi-yank-to", "Copy over a motion or text object (y), or to the end (Y).",
       [](Context& c) { vi::start_operator(c, Operator::yank); }},
      {"vi-subst", "Change the character at the point (s), or the whole line (S).", vi::substitute},
      {"vi-delete", "Kill the character at the point.",
       [](Context& c) {
         vi::make_operation(c, Operator::erase, {'l', {}});
       }},
      {"vi-rubout", "Kill the character before the point.",
       [](Context& c) {
         vi::make_operation(c, Operator::erase, {'h', {}});
       }},
  });
}

}  // namespace hsh::editor
