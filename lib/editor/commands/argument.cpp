#include <memory>

#include "base/ascii.hpp"
#include "base/limits.hpp"
#include "editor/commands/commands.hpp"
#include "editor/editor.hpp"
#include "editor/text/command_error.hpp"

namespace hsh::editor {
namespace {

// Reads a numeric argument, and gives it to the command that follows.
class ArgumentMode final : public Mode {
 public:
  Kind kind() const override { return Kind::argument; }
  bool takes(Key key) const override { return continues_with(key.ascii()); }

  void press(Editor& editor, const Keystroke& key) override {
    const char last = key.keys.back();
    if (key.binding.runs("universal-argument")) {
      multiply();
    } else if (takes(key.key) || (key.binding.runs("digit-argument") && continues_with(last))) {
      add(last);
    } else if (key.binding.runs("digit-argument")) {
      // A minus after digits is a key like any other.
      editor.pop_mode();
      editor.execute({{last}, editor.keymap().find({&last, 1}), last}, argument());
    } else {
      editor.pop_mode();
      editor.execute(key, argument());
    }
  }

  void show(const Editor& /*editor*/, View& view) const override {
    show_as_prompt(view, "(arg: " + std::to_string(argument().count) + ") ");
  }

  void add(char key) {
    if (ascii::is_digit(key)) {
      set((has_digits_ ? size_ * 10 : 0) + (key - '0'));
      has_digits_ = true;
    } else if (key == '-') {
      size_ = 1;
      is_negative_ = true;
    }
  }

  // After digits it ends the argument instead, so that a digit can be the command.
  void multiply() {
    if (has_digits_) {
      is_closed_ = true;
    } else {
      set(size_ * 4);
    }
  }

 private:
  bool continues_with(char key) const {
    return !is_closed_ && (ascii::is_digit(key) || (key == '-' && !has_digits_));
  }

  void set(int size) {
    if (size > limits::numeric_argument) {
      throw CommandError("a numeric argument may not be more than " +
                         std::to_string(limits::numeric_argument));
    }
    size_ = size;
  }

  Argument argument() const { return {is_negative_ ? -size_ : size_, has_digits_ || is_negative_}; }

  int size_ = 1;
  bool is_negative_ = false;
  bool has_digits_ = false;
  bool is_closed_ = false;
};

void digit_argument(Context& c) {
  auto mode = std::make_unique<ArgumentMode>();
  mode->add(c.key());
  c.editor.push_mode(std::move(mode));
}

void universal_argument(Context& c) {
  auto mode = std::make_unique<ArgumentMode>();
  mode->multiply();
  c.editor.push_mode(std::move(mode));
}

}  // namespace

void add_argument_commands(CommandTable& table) {
  table.add_all_for_fields({
      {"digit-argument", "Start a numeric argument with this digit or minus sign.", digit_argument},
      {"vi-arg-digit", "Start a count with this digit.", digit_argument},
      {"universal-argument", "Start an argument of four, multiply it by four, or end its digits.",
       universal_argument},
  });
}

}  // namespace hsh::editor
