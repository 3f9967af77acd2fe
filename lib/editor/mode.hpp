#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include <optional>
#include "editor/display/view.hpp"
#include "editor/keymap.hpp"

namespace hsh::editor {

class Editor;

// What receives the keys while a command waits for them. Editor::push_mode starts one, and it ends
// itself with Editor::pop_mode, after which it still lives until its function returns. The end of
// the line ends it without notice.
class Mode {
 public:
  enum class Kind { other, argument, incremental_search, search, vi_motion, completion, paste };

  virtual ~Mode() = default;
  virtual Kind kind() const { return Kind::other; }

  // Whether a key comes at once, with no binding. Other keys come as whole sequences, resolved
  // through the editor's keymap; Escape comes alone after a short wait.
  virtual bool takes(Key key) const { return key.is_printing(); }
  // The same for an escape sequence that nothing is bound to, which otherwise rings the bell.
  virtual bool takes_unbound(Key /*key*/) const { return false; }
  // Whether it takes even the keys of which the terminal would make a signal.
  virtual bool quotes() const { return false; }
  virtual void press(Editor& editor, const Keystroke& key) = 0;

  // For a mode of the kind `paste`, which takes waiting keys in bulk and gets no press. False if it
  // needs more.
  virtual bool absorb(Editor& /*editor*/) { return false; }
  // The bytes that it has absorbed so far.
  virtual std::string unused() const { return {}; }

  // The text that editing commands work on while this mode lasts, if that is not the line.
  virtual Buffer* field() { return nullptr; }

  // Changes what the editor would show without this mode.
  virtual void show(const Editor& /*editor*/, View& /*view*/) const {}

  // Work that is done in short slices while no key waits.
  virtual bool has_work() const { return false; }
  virtual void work(Editor& /*editor*/) {}
};

// One row of a mode's keymap: a key, or any key that the user has bound to a command.
template <typename Action>
struct ModeBinding {
  constexpr ModeBinding(Key pressed, Action result) : key(pressed), action(result) {}
  constexpr ModeBinding(const char* name, Action result) : command(name), action(result) {}

  Key key;
  const char* command = nullptr;
  Action action;
};

// The action of the first row that a keystroke matches.
template <typename Action, std::size_t size>
std::optional<Action> action_of(const Keystroke& stroke,
                                const ModeBinding<Action> (&keymap)[size]) {
  for (const ModeBinding<Action>& row : keymap) {
    if (row.command != nullptr ? stroke.binding.runs(row.command) : stroke.key == row.key) {
      return row.action;
    }
  }
  return std::nullopt;
}

// What a terminal sends around a bracketed paste.
constexpr std::string_view paste_start = "\033[200~";
constexpr std::string_view paste_end = "\033[201~";

// Waits for one character. A paste gives its first, and a key that is no character gives Escape.
void read_character(Editor& editor, std::function<void(const std::string&)> then);

// Waits for one character, whatever it means to the terminal.
void read_quoted_character(Editor& editor, std::function<void(const std::string&)> then);

// For a mode that gets a key bound to bracketed-paste-begin: waits for the rest of the paste.
void read_paste(Editor& editor, std::function<void(const std::string&)> then);

// Shows `message` in place of the last line of the prompt.
void show_as_prompt(View& view, std::string_view message);

}  // namespace hsh::editor
