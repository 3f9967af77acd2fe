#pragma once

#include <optional>
#include <string>
#include <type_traits>

#include "compat/history/boundary.hpp"
#include "compat/readline/completion.hpp"
#include "compat/readline/display.hpp"
#include "compat/readline/interface.hpp"
#include "compat/readline/undo_list.hpp"
#include "editor/editor.hpp"
#include "editor/inputrc/reader.hpp"

// Programs read and write variables such as rl_point, while the editor has a state of its own. So
// the two are matched whenever control passes between them: by `entry` when the program calls the
// library, and by `call_out` when the library calls the program. In between, only the editor
// counts, and so the adapters call one another's C++ functions, never the C ones.
namespace hsh::compat {

// The one editor behind the interface.
class Library {
 public:
  Library();

  // From the C variables to the editor, and back.
  void absorb();
  void publish();
  // Runs the program's redisplay function, to which the line is what a search shows in its place.
  void publish_view_to(rl_voidfunc_t* function);

  // Shows rl_prompt from now on.
  void follow_prompt();
  // Follows the streams and the locale. The first time, it reads the inputrc.
  void initialize();

  editor::Config config;
  Display display;
  editor::Editor editor;
  editor::inputrc::Reader reader;
  ProgramCompleter completer;
  UndoList undo_list;
  // A line has begun and not yet ended.
  bool is_reading = false;
  // What rl_maybe_save_line has put aside.
  std::optional<editor::Draft> saved_line;
  // The keys of the command that runs.
  std::string keys;

 private:
  // If not, the editor is in hsh's history, of which history_offset knows nothing.
  bool walks_own_history();
  void absorb_settings();
  void publish_settings();
  void publish_state();

  bool shows_view_ = false;
  std::string shown_prompt_;
  const char* published_prompt_ = nullptr;
  // These are as they were last seen, to tell who has changed what.
  std::string absorbed_prompt_;
  int history_offset_ = 0;
  std::optional<int> history_size_;
  history::Position position_ = history::present;
};

Library& library();

// Makes rl_line_buffer hold `size` bytes and a NUL.
void reserve_line(std::size_t size);
void set_state(unsigned long bits, bool on);

// The body of a C function. If it throws, the result is `failure`.
template <typename Result, typename Body>
Result entry(Result failure, Body body) {
  error_of([&] {
    library().absorb();
    failure = body(library());
  });
  error_of([] { library().publish(); });
  return failure;
}

// The same for a body without a result: 0, or 1 if it throws.
template <typename Body>
int entry(Body body) {
  return entry(1, [&](Library& each) {
    body(each);
    return 0;
  });
}

// Runs code of the program's, which may never return: it may leave by longjmp.
template <typename Call>
auto call_out(Call call) {
  library().publish();
  if constexpr (std::is_void_v<decltype(call())>) {
    call();
    library().absorb();
  } else {
    auto result = call();
    library().absorb();
    return result;
  }
}

inline void call_hook(rl_hook_func_t* hook) {
  if (hook != nullptr) {
    call_out(hook);
  }
}

}  // namespace hsh::compat
