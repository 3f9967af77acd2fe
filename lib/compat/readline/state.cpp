// Saving and restoring the state, for a command that reads a line of its own.

#include <algorithm>
#include <map>

#include "compat/readline/library.hpp"

namespace hsh::compat {
namespace {

// What struct readline_state has no room for, by the address at which it was saved.
struct Snapshot {
  editor::Draft line;
  std::string prompt;
  bool was_reading = false;
};

std::map<const void*, Snapshot>& snapshots() {
  static auto* const instance = new std::map<const void*, Snapshot>;
  return *instance;
}

template <typename Copy>
void for_each_saved_variable(readline_state& state, Copy copy) {
  copy(state.point, rl_point);
  copy(state.end, rl_end);
  copy(state.mark, rl_mark);
  copy(state.done, rl_done);
  copy(state.lastfunc, rl_last_func);
  copy(state.insmode, rl_insert_mode);
  copy(state.edmode, rl_editing_mode);
  copy(state.pendingin, rl_pending_input);
  copy(state.inf, rl_instream);
  copy(state.outf, rl_outstream);
  copy(state.catchsigs, rl_catch_signals);
  copy(state.catchsigwinch, rl_catch_sigwinch);
  copy(state.entryfunc, rl_completion_entry_function);
  copy(state.menuentryfunc, rl_menu_completion_entry_function);
  copy(state.ignorefunc, rl_ignore_some_completions_function);
  copy(state.attemptfunc, rl_attempted_completion_function);
  copy(state.wordbreakchars, rl_completer_word_break_characters);
}

}  // namespace
}  // namespace hsh::compat

using namespace hsh::compat;

int rl_save_state(readline_state* state) {
  if (state == nullptr) {
    return -1;
  }
  const int failed = entry([&](Library& l) {
    snapshots()[state] = {
        {l.editor.text(), l.editor.buffer().changes()}, l.editor.prompt(), l.is_reading};
  });
  *state = {};
  for_each_saved_variable(*state, [](auto& saved, const auto& variable) { saved = variable; });
  state->buflen = rl_line_buffer_len;
  state->buffer = rl_line_buffer;
  state->prompt = rl_prompt;
  state->rlstate = static_cast<int>(rl_readline_state);
  state->kmap = rl_get_keymap();
  state->kseq = rl_executing_keyseq;
  state->kseqlen = rl_key_sequence_length;
  state->macro = rl_executing_macro;
  // So that a copy of the structure finds the snapshot too.
  state->ul = reinterpret_cast<UNDO_LIST*>(state);
  return -failed;
}

int rl_restore_state(readline_state* state) {
  if (state == nullptr || !snapshots().contains(state->ul)) {
    return -1;
  }
  const Snapshot& snapshot = snapshots().at(state->ul);
  rl_set_prompt(snapshot.prompt.c_str());
  rl_set_keymap(state->kmap);
  const int failed = entry([&](Library& l) {
    l.editor.buffer().exchange(snapshot.line);
    l.is_reading = snapshot.was_reading;
  });
  for_each_saved_variable(*state, [](const auto& saved, auto& variable) { variable = saved; });
  rl_end = std::min(rl_end, static_cast<int>(library().editor.text().size()));
  rl_readline_state = static_cast<unsigned long>(state->rlstate);
  return -failed;
}
