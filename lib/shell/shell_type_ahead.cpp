// What becomes of the keys and lines that are typed while the shell is busy.

#include <algorithm>
#include <utility>

#include "shell/shell_handler.hpp"
#include "wrap/input/key_owner.hpp"

namespace hsh::shell {

bool ShellHandler::put_off_key() {
  const bool puts_off = !is_asking() && parts().can_retype();
  retypes_ = retypes_ || puts_off;
  return puts_off;
}

// The row gets the running program's editor, which does not put a Tab off by itself.
bool ShellHandler::takes_as_typed_ahead(std::string_view keys) {
  const bool is_ahead = state_ == State::running && !parts().pty.has_waiting_reader(true);
  retypes_ = retypes_ || (is_ahead && keys.find('\t') != std::string_view::npos);
  return is_ahead;
}

// The shell's own editor would get only now what was typed ahead.
void ShellHandler::return_typed_ahead() {
  const auto first =
      std::ranges::find_if(entries_, [](const wrap::Line& line) { return !line.keys.empty(); });
  std::string keys;
  for (auto line = first; line != entries_.end(); ++line) {
    keys += line->ends_input     ? "\004"
            : line->keys.empty() ? wrap::keys_for(line->text) + '\r'
                                 : line->keys;
  }
  entries_.erase(first, entries_.end());
  returned_.keys += keys;
  returned_.retypes = true;
}

// What was typed after a command that is still running is for that command, should it read.
void ShellHandler::pass_entries_on() {
  for (wrap::Line& line : std::exchange(entries_, {})) {
    line.is_echoed = true;
    submit(std::move(line));
  }
}

// bash saves no history if SIGHUP finds it in a hook. So it may reach a prompt that is about to
// come, but must run nothing there.
bool ShellHandler::puts_off_hang_up() {
  lines_.clear();
  entries_.clear();
  returned_ = {};
  retypes_ = false;
  return is(Shell::Kind::bash) && commands_ && holds_keys();
}

bool ShellHandler::drop_held_lines() {
  if (state_ == State::running) {
    entries_.clear();
  }
  return state_ == State::running;
}

}  // namespace hsh::shell
