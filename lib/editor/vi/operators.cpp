// [count] operator [count] motion

#include "editor/vi/operators.hpp"

#include <algorithm>
#include <memory>

#include "base/ascii.hpp"
#include "base/limits.hpp"
#include "editor/editor.hpp"
#include "editor/text/command_error.hpp"
#include "editor/vi/commands.hpp"
#include "editor/vi/insertion.hpp"
#include "editor/vi/moving.hpp"
#include "editor/vi/registers.hpp"
#include "editor/vi/state.hpp"

namespace hsh::editor {
namespace vi {
namespace {

// Stands for the motion of dd, cc and yy.
constexpr char whole_line = '_';

// A change goes ahead even if its motion leads nowhere.
std::optional<Span> span_of(Context& c, Operator op, const Motion& motion, bool inclusive) {
  const motion::Text text = c.buffer.characters();
  const std::size_t point = c.buffer.point();
  const Span line = c.editor.line_at_point(c.buffer);
  if (motion.key == 'i' || motion.key == 'a') {
    return text_object(text, point, motion, c.count);
  }
  const std::size_t target = target_in(c.editor, motion, c.count, true).value_or(point);
  if (target == point && op != Operator::change) {
    return std::nullopt;
  }
  Span span = between(point, target);
  const bool is_word_end = motion.key == previous_word_end || motion.key == previous_bigword_end;
  if (inclusive && (target >= point || is_word_end) && span.end != line.end) {
    span.end = text.next(span.end);
  }
  if (ascii::lower(motion.key) != 'w') {
    return span;
  }
  // The last word of a block's line leaves the newline, and cw leaves the space after its word.
  if (c.count == 1 && point < line.end && span.end > line.end) {
    span.end = line.end;
  } else if (op == Operator::change && span.end < text.size()) {
    span.end = std::max(text.skip_back(span.end, [&](std::size_t at) { return text.is_space(at); }),
                        text.next(span.begin));
  }
  return span;
}

std::optional<Extent> extent_of(Context& c, Operator op, const Motion& named) {
  const Motion motion = resolved(c.editor, named);
  const std::size_t point = c.buffer.point();
  if (motion.key == whole_line) {
    const auto last = target_in(c.editor, {'j', {}}, std::max(c.count - 1, 0));
    return whole_lines(c, {point, last.value_or(point)});
  }
  if (is_linewise(motion)) {
    const std::optional<std::size_t> target = target_in(c.editor, motion, c.count);
    const Extent lines = whole_lines(c, between(point, target.value_or(point)));
    return target && lines.is_lines ? std::optional(lines) : std::nullopt;
  }
  const std::optional<Span> span = span_of(c, op, motion, is_inclusive(named));
  return span ? std::optional(Extent{*span}) : std::nullopt;
}

void make_operation(Context& context, Operator op, const Motion& motion) {
  make_change(context, [op, motion, name = chosen_register(context.editor)](Context& c) {
    const std::optional<Extent> extent = extent_of(c, op, motion);
    if (!extent || (extent->span.empty() && !extent->is_lines && op != Operator::change)) {
      c.ding();
    } else {
      operate_on(c, op, *extent, name);
    }
  });
}

std::string with_case(std::string_view text, Operator op, Charset charset) {
  std::string changed;
  for (std::size_t at = 0; at < text.size();) {
    const Character letter = charset.decode(text, at);
    const char32_t lower = charset.to_lower(letter.code);
    const bool lowers =
        op == Operator::downcase || (op == Operator::swap_case && lower != letter.code);
    changed += letter.valid ? charset.encode(lowers ? lower : charset.to_upper(letter.code))
                            : std::string(text.substr(at, letter.size));
    at += letter.size;
  }
  return changed;
}

// One of the newlines around the lines goes with them.
void erase_lines(Context& c, Span lines) {
  c.buffer.erase(lines.end < c.buffer.size() ? Span{lines.begin, lines.end + 1}
                                             : Span{c.buffer.step(lines.begin, -1), lines.end});
  c.buffer.move_to(target_in(c.editor, {'^', {}}, 1).value_or(0));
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
    if (key.key == context_.key() || key.keys == context_.keys) {
      name = whole_line;
    } else if (takes(key.key)) {
      name = first;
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

// D, C and Y work to the end of the line.
void start_operator(Context& c, Operator op) {
  if (ascii::is_upper(c.key()) && op != Operator::upcase) {
    make_operation(c, op, {'$', {}});
  } else {
    c.editor.push_mode(std::make_unique<OperatorMode>(c, op));
  }
}

void substitute(Context& c) {
  make_operation(c, Operator::change, {ascii::is_upper(c.key()) ? whole_line : 'l', {}});
}

}  // namespace

Extent whole_lines(const Context& c, Span span) {
  const motion::Text text = c.buffer.characters();
  if (c.editor.line_at_point(c.buffer).size() == text.size()) {
    return {{0, text.size()}, false};
  }
  return {{motion::line_around(text, span.begin).begin, motion::line_around(text, span.end).end},
          true};
}

void operate_on(Context& c, Operator op, Extent extent, char register_name) {
  const Span span = extent.span;
  const Register content{std::string(c.buffer.text(span)), extent.is_lines};
  if (op != Operator::erase && op != Operator::change && op != Operator::yank) {
    c.buffer.replace(span, with_case(content.text, op, c.buffer.charset()));
    c.buffer.move_to(span.begin);
    return;
  }
  // A repeated change leaves the kill ring alone, as in GNU readline.
  const bool is_repeated_change = op == Operator::change && c.editor.state<State>().repeating;
  if (!is_repeated_change && (!span.empty() || extent.is_lines)) {
    write_register(c, register_name, content, op == Operator::yank);
  }
  const auto erase = [&] {
    if (!span.empty() || is_repeated_change) {
      c.buffer.erase(span);
    }
    c.buffer.move_to(span.begin);
  };
  if (op == Operator::change) {
    start_insertion(c, erase);
  } else if (op == Operator::erase) {
    extent.is_lines ? erase_lines(c, span) : erase();
  }
}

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
      {"vi-upcase-to", "Put a motion or text object in upper case.",
       [](Context& c) { vi::start_operator(c, Operator::upcase); }},
      {"vi-downcase-to", "Put a motion or text object in lower case.",
       [](Context& c) { vi::start_operator(c, Operator::downcase); }},
      {"vi-swap-case-to", "Swap the case of a motion or text object.",
       [](Context& c) { vi::start_operator(c, Operator::swap_case); }},
      {"vi-set-register", "Read a register's name, for the next kill, copy or put.",
       vi::choose_register},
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
