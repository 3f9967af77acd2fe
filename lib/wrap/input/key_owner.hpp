#pragma once

#include <termios.h>

#include <optional>
#include <string>
#include <string_view>

#include "wrap/options/options.hpp"

// Who gets the user's keys, and what a terminal in canonical mode would have made of them.
namespace hsh::wrap {

enum class KeyOwner { editor, command };

struct CommandState {
  termios settings{};
  bool is_on_alternate_screen = false;
  // Only looked for with -N.
  bool has_children = false;
};

KeyOwner owner_of_keys(const CommandState& command, const Options& options);

// The bytes besides Enter that hand a line to the command: VEOL, VEOL2, and VEOF if it has printed
// no prompt. At a prompt C-d is the editor's.
std::string line_terminators(const termios& settings, bool has_prompt);

// What a command that reads single keys would have got of `keys`, had they been typed before it
// left canonical mode. Empty if the edited `text` is as good: the keys are that text and the
// terminal's own erasing, or a paste.
std::string keys_typed_ahead(std::string_view keys, std::string_view text, const termios& settings);
// Without each VERASE and the character before it, as long as the line has only text and tabs. A
// Tab that was erased must not complete when the keys are used again.
std::string without_erased(std::string_view keys, const termios& settings);
// That, and with Enter as the terminal would have queued it.
std::string as_cooked(std::string_view keys, const termios& settings);
// The keys that put `text` on the line, whatever is in it.
std::string keys_for(const std::string& text);

}  // namespace hsh::wrap
