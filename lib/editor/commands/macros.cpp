#include "editor/commands/commands.hpp"
#include "editor/editor.hpp"
#include "editor/inputrc/notation.hpp"

namespace hsh::editor {
namespace {

// With an argument, the last macro runs and the new keys are added to it.
void start_macro(Context& c) {
  Input& input = c.editor.input();
  if (input.is_recording()) {
    c.editor.abort();
    return;
  }
  input.start_recording(c.has_count);
  input.play(input.recorded());
}

void end_macro(Context& c) {
  Input& input = c.editor.input();
  if (!input.is_recording()) {
    c.editor.abort();
    return;
  }
  input.stop_recording(c.keys.size());
  input.play(input.recorded(), c.count - 1);
}

void call_macro(Context& c) {
  Input& input = c.editor.input();
  if (input.is_recording()) {
    // A macro cannot call itself, so these keys are left out of it.
    input.stop_recording(c.keys.size());
    input.start_recording(true);
    c.ding();
  } else if (input.recorded().empty()) {
    c.editor.abort();
  } else {
    input.play(input.recorded(), c.count);
  }
}

void print_macro(Context& c) {
  const std::string& keys = c.editor.input().recorded();
  if (keys.empty()) {
    c.ding();
  } else {
    c.editor.print(inputrc::escape(keys) + "\n");
  }
}

}  // namespace

void add_macro_commands(CommandTable& table) {
  table.add_all({
      {"start-kbd-macro", "Start recording keys. With an argument, add to the last macro.",
       start_macro},
      {"end-kbd-macro", "Stop recording keys.", end_macro},
      {"call-last-kbd-macro", "Type the recorded keys again.", call_macro},
      {"print-last-kbd-macro", "Print the recorded keys as an inputrc writes them.", print_macro},
  });
}

}  // namespace hsh::editor
