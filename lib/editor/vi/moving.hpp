#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "editor/editor.hpp"
#include "editor/vi/motion.hpp"

namespace hsh::editor::vi {

// The key in vi of the motion that a keystroke makes, if it makes one.
std::optional<char> motion_key(const Keystroke& key);

// Completes a motion: reads the character that it needs. Escape gives up, and `then` is not called.
void read_motion(Editor& editor, char key, std::function<void(const Motion&)> then);

// A search for a character looks for the one last typed, also when ; , or . repeats it.
Motion resolved(const Editor& editor, const Motion& motion);

// As target_of, from the point, with the named marks, and with regard to the lines of a block.
std::optional<std::size_t> target_in(Editor& editor, const Motion& motion, int count,
                                     bool for_operator = false);

}  // namespace hsh::editor::vi
